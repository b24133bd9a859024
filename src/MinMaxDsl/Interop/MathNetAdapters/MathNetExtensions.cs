using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Interop;

namespace MinMaxDsl;

/// <summary>Hands plain functions to the minimisers of Math.NET.</summary>
public static class MathNetExtensions
{
    /// <summary>The function for Math.NET, with a gradient that is computed only when a minimiser reads it.</summary>
    /// <param name="function">The worst-case or nominal form of a problem with one objective.</param>
    /// <param name="penalty">What each unit of excess over a limit adds to the objective. Math.NET takes no constraints, so a problem that has any needs this.</param>
    /// <exception cref="ArgumentException">The problem has several objectives, or constraints and no penalty, or the penalty is not positive and finite.</exception>
    public static IObjectiveFunction ToObjectiveFunction(this PlainFunction function, double? penalty = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        SearchOptions.Require(penalty is null or (> 0 and < double.PositiveInfinity), nameof(penalty), penalty, "positive and finite");
        if (function.Info.ObjectiveCount != 1)
        {
            throw new ArgumentException($"Math.NET minimises one objective, which {function.Info.Name} does not have.", nameof(function));
        }

        if (function.ConstraintCount > 0 && penalty is null)
        {
            throw new ArgumentException($"{function.Info.Name} has constraints and Math.NET takes none; give a penalty for each unit of excess.", nameof(penalty));
        }

        double weight = penalty ?? 0;
        return ObjectiveFunction.Gradient(
            point => function.Objective(point.ToArray()) + function.Constraints(point.ToArray()).Sum(excess => weight * Math.Max(excess, 0)),
            point => Gradient(function, point.ToArray(), weight));
    }

    private static Vector<double> Gradient(PlainFunction function, double[] design, double weight)
    {
        var gradient = CreateVector.Dense(function.Gradient(design));
        double[] excesses = function.Constraints(design);
        double[][] slopes = Array.Exists(excesses, excess => excess > 0) ? function.ConstraintGradients(design) : [];
        for (int i = 0; i < slopes.Length; i++)
        {
            gradient = excesses[i] > 0 ? gradient + (weight * CreateVector.Dense(slopes[i])) : gradient;
        }

        return gradient;
    }
}
