using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>How hard the default solver searches for designs. All figures are empirical.</summary>
internal static class MasterEffort
{
    private const int ManyVariables = 20;

    // A finite set of at most this many designs is enumerated by a thorough search.
    private const int MaxEnumerated = 65536;

    // The cuts times the dimension up to which a large problem gets the full effort.
    private const double FullEffortWork = 8192;
    private const double MinSampleShare = 0.125;
    private const int ThinnedPatternRounds = 2;

    /// <summary>A routine search, whose strength starts at 1.</summary>
    public static SearchEffort Routine(ExchangeContext context, int strength)
    {
        int dimension = Math.Max(context.Model.Designs.Dimension, 1);
        var wanted = new SearchEffort(
            Samples: Math.Min(16 * dimension, 128) * strength,
            LocalStarts: (dimension <= ManyVariables ? 2 : 1) * strength,
            ScanPoints: strength > 1 ? 32 : 0,
            DeGenerations: 0);
        var effort = ForSize(wanted, context).Within(context.EvaluationsPerSearch / context.Archive.Cuts.Count, dimension);

        // A descent from afar meets most of the cuts, so it waits until a thorough search has shown that it pays.
        return strength == 1 && ShareOfEffort(context) < 1 ? effort with { Samples = 0, LocalStarts = 0 } : effort;
    }

    /// <summary>The search that must fail before the method ends. It may take half of what is left.</summary>
    public static SearchEffort Thorough(ExchangeContext context)
    {
        var designs = context.Model.Designs;
        int dimension = Math.Max(designs.Dimension, 1);

        // Calling a problem infeasible takes the largest sample.
        var wanted = new SearchEffort(
            Samples: context.Ranking.SeeksFeasibility ? OracleEffort.LargestSample(context.Model.Info) : Math.Min(512 * dimension, 2048),
            LocalStarts: dimension <= ManyVariables ? Math.Min(12 * dimension, 32) : 6,
            ScanPoints: 64,
            DeGenerations: 40,
            CmaEsEvaluations: 20_000 * dimension);

        double points = context.Budget.Remaining / 2.0 / context.Archive.Cuts.Count;
        var effort = ForSize(wanted, context).Within(points, dimension);
        return designs.Count <= Math.Min(MaxEnumerated, points) ? effort with { Samples = (int)designs.Count } : effort;
    }

    private static double ShareOfEffort(ExchangeContext context)
        => context.Model.IsLarge ? Math.Min(FullEffortWork / context.Archive.Cuts.Count / context.Model.Designs.Dimension, 1) : 1;

    private static SearchEffort ForSize(SearchEffort effort, ExchangeContext context)
    {
        double share = ShareOfEffort(context);
        if (share == 1)
        {
            return effort;
        }

        // Moves of two or three variables seldom get along a kink in many dimensions, but discrete variables depend on them.
        return effort.Thinned(share) with
        {
            Samples = (int)(effort.Samples * Math.Max(share, MinSampleShare)),
            MaxPatternRounds = context.Model.Designs.HasDiscrete ? int.MaxValue : ThinnedPatternRounds,
        };
    }
}
