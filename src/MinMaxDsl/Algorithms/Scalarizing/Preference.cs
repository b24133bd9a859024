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
    /// <summary>Rises smaller than this share of a range end the exchange (empirical).</summary>
    public const double Accuracy = 1e-6;

    // How far a search, and then a restored design, may exceed an ε-constraint (empirical).
    private const double SearchSlack = 0.1 * Accuracy;
    private const double RestoredSlack = 2 * Accuracy;

    private double Epsilon => Weights[0];

    /// <summary>What an objective's values are multiplied by, once the ideal has been subtracted.</summary>
    public double Factor(int objective) => (Kind == Scalarization.EpsilonConstraint ? 1 : Weights[objective]) / Ranges[objective];

    public double Term(int objective, double value) => double.IsFinite(value) ? Factor(objective) * (value - Ideal[objective]) : value;

    public FunctionRole RoleOf(int objective) => Kind switch
    {
        Scalarization.EpsilonConstraint when objective == 1 => FunctionRole.Constraint(Epsilon, Epsilon + SearchSlack, 1),
        Scalarization.Chebyshev when Factor(objective) == 0 => FunctionRole.Finite,
        _ => FunctionRole.Objective,
    };

    public Score Rank(double[] objectives)
    {
        double first = Term(0, objectives[0]);
        double second = Term(1, objectives[1]);
        if (Math.Max(first, second) == double.PositiveInfinity)
        {
            return Score.Unusable;
        }

        return Kind switch
        {
            Scalarization.EpsilonConstraint => new(Math.Max(second - Epsilon - RestoredSlack, 0), first),
            Scalarization.WeightedSum => new(0, first + second),
            _ when Weights[0] == 0 => new(0, second),
            _ when Weights[1] == 0 => new(0, first),
            _ => new(0, Math.Max(first, second)),
        };
    }
}
