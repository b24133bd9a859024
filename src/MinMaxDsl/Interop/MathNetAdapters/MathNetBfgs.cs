using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>Math.NET's bounded BFGS as a local sub-optimiser, with the generated gradients where there are any.</summary>
/// <remarks>BFGS needs one smooth function, so ties between worst cases, and constraints, go through the method of multipliers.</remarks>
public sealed record MathNetBfgs : ISubOptimizer
{
    private const int MostRounds = 20;

    /// <summary>The size of slope, relative to that near the start, at which it stops. The default is 1e-8.</summary>
    public double Tolerance { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 1e-8;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var lagrangian = new AugmentedLagrangian(new(problem));
        double[] point = problem.Start;
        for (int round = 0; round < MostRounds && problem.Dimension > 0; round++)
        {
            point = Descend(lagrangian, point);
            if (lagrangian.Update(point) <= 0.01 * Tolerance)
            {
                return;
            }
        }
    }

    private double[] Descend(AugmentedLagrangian lagrangian, double[] start)
    {
        var (best, least, isEvaluating) = (start, double.PositiveInfinity, false);
        var cost = ObjectiveFunction.Gradient(x =>
        {
            double[] point = x.ToArray(), gradient = new double[x.Count];
            isEvaluating = true;
            double value = lagrangian.Evaluate(point, gradient);
            isEvaluating = false;
            (best, least) = value < least ? (Array.ConvertAll(point, coordinate => Math.Clamp(coordinate, 0, 1)), value) : (best, least);
            return (value, CreateVector.Dense(gradient));
        });
        try
        {
            new BfgsBMinimizer(Tolerance, 1e-14, 1e-16, 100 + (20 * start.Length))
                .FindMinimum(cost, CreateVector.Dense(start.Length, 0.0), CreateVector.Dense(start.Length, 1.0), CreateVector.DenseOfArray(start));
        }
        catch (Exception failure) when (!isEvaluating && failure is OptimizationException or ArgumentException or MathNet.Numerics.NonConvergenceException)
        {
            // This is how Math.NET says that it can make no more progress.
        }

        return best;
    }
}
