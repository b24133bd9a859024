using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Decides when to end the exchange. Where worst cases move with the design, no finite archive closes the gap.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class StallCriterion(int dimension) : ISolverState
{
    // The idle iterations allowed: two more for each variable, up to a limit.
    private const int BaseIdleLimit = 12;
    private const int MaxExtraIdle = 40;

    // An iteration that excludes a distant basin is hardly idle, so only one in five of those counts.
    private const int ExclusionsPerIdle = 5;

    // Descents that keep returning say more than idle iterations do, above all once the gap is small.
    private const double SmallGapInTolerances = 1e3;
    private const int MaxReturnsAtSmallGap = 3;
    private const int MaxReturns = 20;

    private int returns;
    private double smallestGap = double.PositiveInfinity;

    /// <summary>The iterations since the incumbent improved or the gap halved.</summary>
    public int IdleIterations { get; private set; }

    public int ExcludedBasins { get; private set; }

    /// <summary>Counts an iteration, and returns whether the exchange has stalled.</summary>
    public bool Count(IterationResult result)
    {
        bool isIdle = true;
        if (result.Outcome == IterationOutcome.BasinExcluded)
        {
            ExcludedBasins++;
            isIdle = ExcludedBasins % ExclusionsPerIdle == 0;
        }

        if (result.HasImproved || result.Gap < smallestGap / 2)
        {
            IdleIterations = 0;
            smallestGap = result.Gap;
        }
        else if (isIdle)
        {
            IdleIterations++;
        }

        bool hasReturned = result.Outcome == IterationOutcome.ReturnedToIncumbent;
        if (result.HasImproved)
        {
            returns = 0;
        }
        else if (hasReturned)
        {
            returns++;
        }

        int idleLimit = BaseIdleLimit + Math.Min(2 * dimension, MaxExtraIdle);
        int returnLimit = result.Gap < SmallGapInTolerances * result.Tolerance ? MaxReturnsAtSmallGap : MaxReturns;
        return IdleIterations >= idleLimit || (hasReturned && returns >= returnLimit);
    }

    /// <summary>Starts counting afresh, since the incumbent is not what it seemed.</summary>
    public void Renew()
    {
        IdleIterations = 0;
        returns = 0;
    }

    /// <summary>Forgets everything, for a search with another goal or another working box.</summary>
    public void Reset()
    {
        Renew();
        smallestGap = double.PositiveInfinity;
        ExcludedBasins = 0;
    }

    public void Transfer(StateCodec codec)
    {
        returns = codec.Transfer(returns);
        smallestGap = codec.Transfer(smallestGap);
        IdleIterations = codec.Transfer(IdleIterations);
        ExcludedBasins = codec.Transfer(ExcludedBasins);
    }
}
