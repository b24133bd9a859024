using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;

namespace MinMaxDsl;

/// <summary>Hands plain functions to the minimisers of Math.NET.</summary>
public static class MathNetExtensions
{
    /// <summary>The function for Math.NET, with a gradient that is computed only when a minimiser reads it.</summary>
    /// <param name="function">The worst-case or nominal form of a problem with one objective.</param>
    /// <param name="penalty">
    /// What each unit of excess over a limit adds to the objective. Math.NET takes no constraints, so a problem that has any needs this.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The problem has several objectives, or constraints and no penalty, or the penalty is not positive and finite.
    /// </exception>
    public static IObjectiveFunction ToObjectiveFunction(this PlainFunction function, double? penalty = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        Argument.Require(penalty, penalty is null or (> 0 and < double.PositiveInfinity), "positive and finite", nameof(penalty));
        if (function.Info.ObjectiveCount != 1)
        {
            throw new ArgumentException($"Math.NET minimises one objective, which {function.Info.Name} does not have.", nameof(function));
        }

        if (function.ConstraintCount > 0 && penalty is null)
        {
            string fault = $"{function.Info.Name} has constraints and Math.NET takes none; give a penalty for each unit of excess.";
            throw new ArgumentException(fault, nameof(penalty));
        }

        double weight = penalty ?? 0;
        return ObjectiveFunction.Gradient(
            point => PenalizedValue(function, point.ToArray(), weight),
            point => PenalizedGradient(function, point.ToArray(), weight));
    }

    // f + weight Σ max(c[i], 0)
    private static double PenalizedValue(PlainFunction function, double[] design, double weight)
        => function.Objective(design) + function.Constraints(design).Sum(excess => weight * Math.Max(excess, 0));

    private static Vector<double> PenalizedGradient(PlainFunction function, double[] design, double weight)
    {
        var gradient = CreateVector.Dense(function.Gradient(design));
        double[] excesses = function.Constraints(design);
        if (!Array.Exists(excesses, excess => excess > 0))
        {
            return gradient;
        }

        double[][] constraintGradients = function.ConstraintGradients(design);
        for (int i = 0; i < constraintGradients.Length; i++)
        {
            if (excesses[i] > 0)
            {
                gradient += weight * CreateVector.Dense(constraintGradients[i]);
            }
        }

        return gradient;
    }
}
