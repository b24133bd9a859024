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

    // Keeps the sum of two values finite.
    private const double MaxMultiple = 1e300;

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

        var merit = new Merit();
        Sample start;
        do
        {
            start = problem.Best;
            try
            {
                var angles = CreateVector.Dense(start.Point).Map(ToAngle);
                var objective = CreateObjective(problem, merit);
                NelderMeadSimplex.Minimum(objective, angles, CreateVector.Dense(n, SimplexSize), Tolerance, IterationsPerAxis * n);
            }
            catch (MaximumIterationsException)
            {
                // A simplex that has flattened does better afresh.
            }
        }
        while (ClearlyBeats(problem.Best, start));
    }

    // The simplex knows no bounds. It moves in angles, whose cosines fold all of space smoothly into the box.
    // Math.NET adds 1e-10 to the size of the values in its stopping test, so they are given as multiples of the first that is not zero.
    private static IObjectiveFunction CreateObjective(SubProblem problem, Merit merit)
    {
        double unit = 0;
        return ObjectiveFunction.Value(angles =>
        {
            double value = merit.Of(problem.Evaluate(angles.Map(ToCoordinate).ToArray()));
            unit = unit > 0 ? unit : Math.Abs(value);
            return unit > 0 ? Math.Clamp(value / unit, -MaxMultiple, MaxMultiple) : 0;
        });
    }

    private static double ToCoordinate(double angle) => (1 - Math.Cos(angle)) / 2;

    private static double ToAngle(double coordinate) => Math.Acos(1 - (2 * coordinate));

    private bool ClearlyBeats(Sample sample, Sample other)
    {
        double margin = double.IsFinite(other.Objective) ? SignificantImprovement * Tolerance * Math.Abs(other.Objective) : 0;
        return sample.Beats(other with { Objective = other.Objective - margin });
    }
}
