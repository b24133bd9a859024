using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>What the <see cref="DefaultSolver"/> does next.</summary>
internal enum DefaultPhase
{
    /// <summary>Choose the first design and working box.</summary>
    Locate,

    /// <summary>Scale the outputs, and descend from the starting design.</summary>
    Start,

    /// <summary>One iteration of scenario exchange.</summary>
    Exchange,

    /// <summary>A thorough search for worse scenarios of the incumbent.</summary>
    Verify,

    /// <summary>One iteration with a thorough search for better designs.</summary>
    ThoroughExchange,
}

/// <summary>All that one step of the <see cref="DefaultSolver"/> hands to the next, besides what its parts keep.</summary>
internal sealed class DefaultSolverState : ISolverState
{
    public DefaultPhase Phase { get; set; }

    /// <summary>The steps in the present working box.</summary>
    public int Steps { get; set; }

    /// <summary>The master problems in a row in which no feasible design was found, while none was known.</summary>
    public int InfeasibleMasters { get; set; }

    /// <summary>The strength of a routine master search. It doubles whenever a thorough one finds what routine ones missed.</summary>
    public int MasterStrength { get; set; } = 1;

    /// <summary>Whether a thorough master search has failed to beat the incumbent.</summary>
    public bool HasSearchedThoroughly { get; set; }

    /// <summary>Whether the last verification was cut down to fit the budget.</summary>
    public bool WasTruncated { get; set; }

    /// <summary>Whether the exchange last ended by stalling, while the master still promised more.</summary>
    public bool HasStalled { get; set; }

    public void Transfer(StateCodec codec)
    {
        Phase = (DefaultPhase)codec.Transfer((int)Phase);
        Steps = codec.Transfer(Steps);
        InfeasibleMasters = codec.Transfer(InfeasibleMasters);
        MasterStrength = codec.Transfer(MasterStrength);
        HasSearchedThoroughly = codec.Transfer(HasSearchedThoroughly);
        WasTruncated = codec.Transfer(WasTruncated);
        HasStalled = codec.Transfer(HasStalled);
    }
}
