using MinMaxDsl.Scaling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Replaces the incumbent by the same design with its tiniest variables at zero, if that removes a residue.</summary>
/// <remarks>Where all the terms of an output vanish at the optimum, no tolerance is left for what rounding leaves of them.</remarks>
internal static class ZeroRounding
{
    // About what a local search resolves of a variable's range, without exact gradients.
    private const double ResolvedFraction = 1e-7;

    public static void Apply(ExchangeContext context)
    {
        var incumbent = context.Pool.Incumbent;
        double[] lastTried = incumbent.Design;
        foreach (double fraction in (ReadOnlySpan<double>)[DesignScaling.TinyFraction, ResolvedFraction])
        {
            double[] design = DesignScaling.RoundToZero(context.Model, incumbent.Design, fraction);
            if (design.SequenceEqual(lastTried) || design.SequenceEqual(incumbent.Design))
            {
                continue;
            }

            lastTried = design;
            var rounded = context.Oracle.CreateCandidate(design);
            if (IsReplacement(context, rounded, incumbent))
            {
                context.Pool.Replace(rounded, fraction);
                return;
            }
        }
    }

    private static bool IsReplacement(ExchangeContext context, Candidate rounded, Candidate incumbent)
    {
        rounded.BorrowTolerances(incumbent);
        context.Archive.CrossCheck(rounded);
        if (!RemovesResidue(context, rounded, incumbent))
        {
            return false;
        }

        context.Exchange.Examine(rounded, context.EvaluationsPerSearch);
        return rounded.IsAccepted(context.Model) && RemovesResidue(context, rounded, incumbent);
    }

    // Either it does away with most of the objective, or it does as well as an incumbent that rounding keeps outside a limit.
    private static bool RemovesResidue(ExchangeContext context, Candidate rounded, Candidate incumbent)
    {
        var ranking = context.Ranking;
        return incumbent.IsAccepted(context.Model)
            ? ranking.Rank(rounded).Beats(ranking.Rank(incumbent), Math.Abs(incumbent.Worst[0]) / 2)
            : !ranking.Rank(incumbent).Beats(ranking.Rank(rounded), ranking.Tolerance(incumbent));
    }
}
