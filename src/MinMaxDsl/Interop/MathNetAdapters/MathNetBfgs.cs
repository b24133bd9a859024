using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>Math.NET's bounded BFGS as a local sub-optimiser, with the generated gradients where there are any.</summary>
/// <remarks>BFGS needs one smooth function, so ties between worst cases, and constraints, go through the method of multipliers.</remarks>
public sealed record MathNetBfgs : ISubOptimizer
{
    // All are empirical. The multipliers have settled when their residual is this share of the tolerance.
    private const double ResidualShare = 0.01;
    private const int MaxRounds = 20;
    private const int BaseIterations = 100, IterationsPerAxis = 20;
    private const double StepTolerance = 1e-14;
    private const double ProgressTolerance = 1e-16;

    /// <summary>The size of gradient, relative to that near the start, at which it stops. The default is 1e-8.</summary>
    public double Tolerance { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 1e-8;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var lagrangian = new AugmentedLagrangian(new(problem));
        if (problem.Dimension == 0)
        {
            return;
        }

        double[] point = problem.Start;
        for (int round = 0; round < MaxRounds; round++)
        {
            point = MinimizeLagrangian(lagrangian, point);
            if (lagrangian.UpdateMultipliers(point) <= ResidualShare * Tolerance)
            {
                return;
            }
        }
    }

    private static bool MeansNoProgress(Exception failure)
        => failure is OptimizationException or ArgumentException or MathNet.Numerics.NonConvergenceException;

    private double[] MinimizeLagrangian(AugmentedLagrangian lagrangian, double[] start)
    {
        int n = start.Length;
        double[] best = start;
        double bestValue = double.PositiveInfinity;
        bool isEvaluating = false;
        var objective = ObjectiveFunction.Gradient(x =>
        {
            double[] point = x.ToArray();
            double[] gradient = new double[n];
            isEvaluating = true;
            double value = lagrangian.Evaluate(point, gradient);
            isEvaluating = false;
            if (value < bestValue)
            {
                best = Array.ConvertAll(point, coordinate => Math.Clamp(coordinate, 0, 1));
                bestValue = value;
            }

            return (value, CreateVector.Dense(gradient));
        });
        try
        {
            var minimizer = new BfgsBMinimizer(Tolerance, StepTolerance, ProgressTolerance, BaseIterations + (IterationsPerAxis * n));
            minimizer.FindMinimum(objective, CreateVector.Dense(n, 0.0), CreateVector.Dense(n, 1.0), CreateVector.DenseOfArray(start));
        }
        catch (Exception failure) when (!isEvaluating && MeansNoProgress(failure))
        {
            // This is how Math.NET says that it can make no more progress.
        }

        return best;
    }
}
