using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>
/// A smooth local method applied to the maximum itself, kinks and all, as the authors of MP-AIDEA apply theirs. It ignores constraints.
/// </summary>
internal sealed class KinkedBfgs : ISubOptimizer
{
    public void Minimize(SubProblem problem)
    {
        int n = problem.Dimension;
        double[] values = new double[problem.ObjectiveCount + problem.ConstraintCount];
        double[] gradients = new double[values.Length * n];
        var cost = ObjectiveFunction.Gradient(x =>
        {
            double largest = problem.Evaluate(x.ToArray(), values, gradients).Objective;
            int active = Math.Max(Array.IndexOf(values, largest), 0);
            return (largest, CreateVector.Dense(gradients.AsSpan(active * n, n).ToArray()));
        });
        try
        {
            var bfgs = new BfgsBMinimizer(1e-10, 1e-12, 1e-14);
            bfgs.FindMinimum(cost, CreateVector.Dense(n, 0.0), CreateVector.Dense(n, 1.0), CreateVector.Dense(problem.Start));
        }
        catch (OptimizationException) when (problem.Remaining > 0)
        {
            // A line search that fails on a kink ends the search, and the best point stands.
        }
    }
}
