using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>What became of a challenger.</summary>
internal enum IterationOutcome
{
    Other,

    /// <summary>Descent from it led straight back to the leader.</summary>
    Returned,

    /// <summary>It broke a constraint, in a basin far from the leader's.</summary>
    RuledOut,
}

/// <summary>Decides when to stop challenging. Where worst cases move with the design, no finite archive closes the gap, so nothing else would.</summary>
internal sealed class StallCriterion(int dimension)
{
    private int returns;
    private double smallestGap = double.PositiveInfinity;

    /// <summary>The rounds since the leader gained or the gap halved.</summary>
    public int IdleRounds { get; private set; }

    public int BasinsRuledOut { get; private set; }

    /// <summary>Counts a round, and returns whether patience has run out.</summary>
    /// <param name="fate">What became of the challenger.</param>
    /// <param name="hasGained">Whether the leader improved.</param>
    /// <param name="gap">How much the archive promised.</param>
    /// <param name="tolerance">The least gain that matters.</param>
    public bool Count(IterationOutcome fate, bool hasGained, double gap, double tolerance)
    {
        // A round that rules out a distant basin is hardly idle.
        bool isIdle = fate != IterationOutcome.RuledOut || ++BasinsRuledOut % 5 == 0;
        (IdleRounds, smallestGap) = hasGained || gap < 0.5 * smallestGap ? (0, gap) : (IdleRounds + (isIdle ? 1 : 0), smallestGap);

        // Challengers that keep sliding back say more than idle rounds do, above all once little is left to gain.
        returns = hasGained ? 0 : returns + (fate == IterationOutcome.Returned ? 1 : 0);
        return IdleRounds >= 12 + Math.Min(2 * dimension, 40) || (fate == IterationOutcome.Returned && returns >= (gap < 1e3 * tolerance ? 3 : 20));
    }

    /// <summary>Starts counting afresh, since the leader is not what it seemed.</summary>
    public void Renew() => (IdleRounds, returns) = (0, 0);

    public void Transfer(StateCodec state)
        => (returns, smallestGap, IdleRounds, BasinsRuledOut) = (state.Transfer(returns), state.Transfer(smallestGap), state.Transfer(IdleRounds), state.Transfer(BasinsRuledOut));
}
