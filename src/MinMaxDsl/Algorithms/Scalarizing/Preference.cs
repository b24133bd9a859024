using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Scalarizing;

/// <summary>One scalar problem: how two objectives are scaled, weighted and combined.</summary>
/// <param name="Kind">The scalarisation.</param>
/// <param name="Weights">Two weights that sum to 1. An objective of weight 0 is ignored, except as an ε-constraint.</param>
/// <param name="Ideal">The value of each objective that is scaled to 0.</param>
/// <param name="Ranges">The distance from there to the nadir.</param>
internal sealed record Preference(Scalarization Kind, double[] Weights, double[] Ideal, double[] Ranges)
{
    /// <summary>Rises smaller than this share of a range end the exchange.</summary>
    public const double Accuracy = 1e-6;

    /// <summary>What an objective's values are multiplied by, once the ideal has been subtracted.</summary>
    public double Factor(int l) => (Kind == Scalarization.EpsilonConstraint ? 1 : Weights[l]) / Ranges[l];

    public double Term(int l, double value) => double.IsFinite(value) ? Factor(l) * (value - Ideal[l]) : value;

    public FunctionRole RowOf(int l) => Kind == Scalarization.EpsilonConstraint && l == 1 ? FunctionRole.Constraint(Weights[0], Weights[0] + (0.1 * Accuracy), 1)
        : Factor(l) == 0 && Kind == Scalarization.Chebyshev ? FunctionRole.Constraint(double.MaxValue, double.MaxValue, 1) : FunctionRole.Objective;

    public Score Judge(double[] values)
    {
        double first = Term(0, values[0]), second = Term(1, values[1]);
        return Math.Max(first, second) == double.PositiveInfinity ? Score.Unusable : Kind switch
        {
            Scalarization.EpsilonConstraint => new(Math.Max(second - Weights[0] - (2 * Accuracy), 0), first),
            Scalarization.WeightedSum => new(0, first + second),
            _ => new(0, Weights[0] == 0 ? second : Weights[1] == 0 ? first : Math.Max(first, second)),
        };
    }
}
