using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>Math.NET's Nelder-Mead simplex as a local sub-optimiser. It needs no gradients, and restarts while that helps.</summary>
public sealed record MathNetNelderMead : ISubOptimizer
{
    // All are empirical. A restart has helped if it improved the objective by this many times the tolerance.
    private const double SignificantImprovement = 100;
    private const double SimplexSize = 0.1;
    private const int IterationsPerAxis = 200;

    /// <summary>A simplex has converged when its values differ by this fraction. The default is 1e-12.</summary>
    public double Tolerance { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 1e-12;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        int n = problem.Dimension;
        if (n == 0)
        {
            return;
        }

        // The simplex knows no bounds. It moves in angles, whose cosines fold all of space smoothly into the box.
        var merit = new Merit();
        var objective = ObjectiveFunction.Value(angles => merit.Of(problem.Evaluate(angles.Map(ToCoordinate).ToArray())));
        Sample start;
        do
        {
            start = problem.Best;
            try
            {
                var angles = CreateVector.Dense(start.Point).Map(ToAngle);
                NelderMeadSimplex.Minimum(objective, angles, CreateVector.Dense(n, SimplexSize), Tolerance, IterationsPerAxis * n);
            }
            catch (MaximumIterationsException)
            {
                // A simplex that has flattened does better afresh.
            }
        }
        while (ClearlyBeats(problem.Best, start));
    }

    private static double ToCoordinate(double angle) => (1 - Math.Cos(angle)) / 2;

    private static double ToAngle(double coordinate) => Math.Acos(1 - (2 * coordinate));

    private bool ClearlyBeats(Sample sample, Sample other)
    {
        double margin = double.IsFinite(other.Objective) ? SignificantImprovement * Tolerance * Math.Abs(other.Objective) : 0;
        return sample.Beats(other with { Objective = other.Objective - margin });
    }
}
