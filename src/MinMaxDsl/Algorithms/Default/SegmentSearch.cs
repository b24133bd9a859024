using MinMaxDsl.Exchange;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>A line search on the true worst case, from the incumbent towards a design that the master promised in vain.</summary>
/// <remarks>
/// Where each cut excludes only a sliver of designs, as beside a resonance, the exchange stalls however poor the incumbent is. So this
/// backtracks until a step gains, and then bisects. Discrete variables stay as they are.
/// </remarks>
/// <param name="context">The search.</param>
/// <param name="refuted">The promised design, in the unit box.</param>
/// <param name="promisedGain">How much it was to gain.</param>
internal sealed class SegmentSearch(ExchangeContext context, double[] refuted, double promisedGain) : IMasterSolver
{
    // These are empirical.
    private const double BacktrackDivisor = 8;
    private const double MinGainInTolerances = 10;
    private const double MinFraction = 1e-14;

    private readonly double[] origin = context.Pool.Incumbent.Point;

    // The longest step that has gained, and the shortest that has not, as fractions of the way.
    private double good;
    private double bad = 1;
    private (Candidate Design, double Fraction)? last;

    public Candidate? Propose()
    {
        var incumbent = context.Pool.Incumbent;
        if (last is var (design, tried))
        {
            (good, bad) = design == incumbent ? (tried, bad) : (good, tried);
        }

        double gainLeft = (bad - good) * promisedGain;
        if (gainLeft < MinGainInTolerances * context.Ranking.Tolerance(incumbent) || bad - good < MinFraction)
        {
            return null;
        }

        double fraction = good == 0 ? bad / BacktrackDivisor : (good + bad) / 2;
        var axes = context.Model.Designs.Axes;
        double[] point = [.. origin.Select((x, j) => axes[j].IsDiscrete ? x : x + (fraction * (refuted[j] - x)))];
        last = (context.Pool.CreateNearIncumbent(context.SafeDesign(point)), fraction);
        return last.Value.Design;
    }
}
