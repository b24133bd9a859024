using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>What the <see cref="FrontTracer"/> does next. A round runs from <see cref="SearchGlobally"/> to <see cref="Review"/>.</summary>
internal enum TracerPhase
{
    Start,
    SearchGlobally,
    FillGaps,
    Breed,
    Review,
    Verify,
}

/// <summary>All that one step of the <see cref="FrontTracer"/> hands to the next, besides what its parts keep.</summary>
internal sealed class FrontTracerState : ISolverState
{
    public TracerPhase Phase { get; set; }

    /// <summary>The first design, or the first feasible one. Unlike other members, it has not been taken down to the front.</summary>
    public Candidate? InitialDesign { get; set; }

    public int Rounds { get; set; }

    /// <summary>The rounds in a row that changed little.</summary>
    public int IdleRounds { get; set; }

    /// <summary>The verifications of the whole front that found a fault.</summary>
    public int FailedVerifications { get; set; }

    /// <summary>The rounds in a row whose global searches gained little.</summary>
    public int FailedGlobalSearches { get; set; }

    /// <summary>On a tight budget, the round before which no global search is made.</summary>
    public int NextGlobalSearch { get; set; }

    /// <summary>The designs of this round that gained more than <see cref="MinGain"/>.</summary>
    public int Admitted { get; set; }

    /// <summary>The largest gain of this round.</summary>
    public double MaxGain { get; set; }

    /// <summary>The least gain for which a design is worth a place.</summary>
    public double MinGain { get; set; }

    public void Transfer(StateCodec codec)
    {
        Phase = (TracerPhase)codec.Transfer((int)Phase);
        InitialDesign = codec.Transfer(InitialDesign);
        Rounds = codec.Transfer(Rounds);
        IdleRounds = codec.Transfer(IdleRounds);
        FailedVerifications = codec.Transfer(FailedVerifications);
        FailedGlobalSearches = codec.Transfer(FailedGlobalSearches);
        NextGlobalSearch = codec.Transfer(NextGlobalSearch);
        Admitted = codec.Transfer(Admitted);
        MaxGain = codec.Transfer(MaxGain);
        MinGain = codec.Transfer(MinGain);
    }
}
