using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>One number to minimise: the largest scaled excess of the objectives over a reference point (Pascoletti and Serafini 1984).</summary>
/// <param name="Host">The search.</param>
/// <param name="Reference">The reference point.</param>
/// <param name="Scales">The span of each objective.</param>
internal sealed record ReferencePointScalarization(FrontSearchContext Host, double[] Reference, double[] Scales)
{
    // Rows that are set aside must still be numbers.
    private static readonly FunctionRole Aside = FunctionRole.Constraint(double.MaxValue, double.MaxValue, 1);

    /// <summary>If set, only this objective is minimised.</summary>
    public int? Only { get; init; }

    /// <summary>Whether the other objectives may not rise above the reference.</summary>
    public bool HoldsOthers { get; init; }

    /// <summary>Whether the objectives are set aside in favour of the largest excess over a limit.</summary>
    public bool SeeksFeasibility { get; init; }

    /// <summary>The least gain that is worth a step.</summary>
    public double Precision => SeeksFeasibility ? 1e-4 * Host.Host.Tolerance
        : Math.Min((HoldsOthers ? 1e4 : Only is null ? 100 : 0.01) * Math.Max(Host.Host.Tolerance, Host.IsHurried ? 3e-6 : 0), 3e-3);

    /// <summary>A criterion's row is its value, less the offset, times the weight.</summary>
    public (double Offset, double Weight) Transform(Criterion criterion)
        => criterion.IsObjective ? (Reference[criterion.Index], 1 / Scales[criterion.Index]) : (0, SeeksFeasibility ? 1 / Host.Unit(criterion) : 1);

    public FunctionRole RowOf(Criterion criterion, Candidate near)
    {
        if (criterion.IsObjective)
        {
            return SeeksFeasibility ? Aside : Only is null || Only == criterion.Index ? FunctionRole.Objective : HoldsOthers ? FunctionRole.Constraint(0, 1e-7, 1) : Aside;
        }

        // Aiming a little inside leaves room for the last digits that the final attack adds.
        double unit = Host.Unit(criterion);
        double margin = Math.Min(100 * near.Tolerances[criterion.Index], 1e-4 * unit);
        return SeeksFeasibility ? FunctionRole.Objective : ConstraintRows.Of(criterion, near, Host.Relaxation * unit, margin, unit);
    }

    /// <summary>How well a design does, as far as is known. The sum of its objectives breaks ties.</summary>
    public Score Judge(Candidate candidate)
    {
        double largest = double.NegativeInfinity, sum = 0;
        for (int l = 0; l < Scales.Length; l++)
        {
            double excess = (candidate.Worst[l] - Reference[l]) / Scales[l];
            (largest, sum) = (Only is null || Only == l ? Math.Max(largest, excess) : largest, sum + excess);
        }

        return new(Host.Violation(candidate), largest + (1e-4 * sum));
    }
}
