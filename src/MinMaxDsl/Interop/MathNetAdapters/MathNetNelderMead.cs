using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>Math.NET's Nelder-Mead simplex as a local sub-optimiser. It needs no gradients, and restarts for as long as that helps.</summary>
public sealed record MathNetNelderMead : ISubOptimizer
{
    /// <summary>A simplex has converged when its values differ by this fraction. The default is 1e-12.</summary>
    public double Tolerance { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 1e-12;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var merit = new Merit();

        // The simplex knows no bounds. It moves in angles, whose cosines fold all of space smoothly into the box.
        var cost = ObjectiveFunction.Value(angles => merit.Of(problem.Evaluate(angles.Map(angle => (1 - Math.Cos(angle)) / 2).ToArray())));
        for (bool hasGained = problem.Dimension > 0; hasGained;)
        {
            var last = problem.Best;
            try
            {
                var start = CreateVector.Dense(last.Point).Map(x => Math.Acos(1 - (2 * x)));
                NelderMeadSimplex.Minimum(cost, start, CreateVector.Dense(problem.Dimension, 0.1), Tolerance, 200 * problem.Dimension);
            }
            catch (MaximumIterationsException)
            {
                // A simplex that has flattened does better afresh.
            }

            hasGained = problem.Best.Beats(last with { Objective = double.IsFinite(last.Objective) ? last.Objective - (100 * Tolerance * Math.Abs(last.Objective)) : last.Objective });
        }
    }
}
