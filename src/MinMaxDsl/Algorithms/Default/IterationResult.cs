namespace MinMaxDsl.Algorithms.Default;

/// <summary>What became of the design that a master problem proposed.</summary>
internal enum IterationOutcome
{
    Inconclusive,

    /// <summary>Descent from it led straight back to the incumbent.</summary>
    ReturnedToIncumbent,

    /// <summary>It broke a constraint, in a basin far from the incumbent's.</summary>
    BasinExcluded,
}

/// <summary>How an <see cref="ExchangeIteration"/> went.</summary>
internal readonly record struct IterationResult
{
    public IterationOutcome Outcome { get; init; }

    /// <summary>The master's design in the unit box, if it promised to beat the incumbent.</summary>
    public double[]? Promised { get; init; }

    public bool WasPromising => Promised is not null;

    /// <summary>Whether the incumbent was infeasible, and the master found no feasible design either.</summary>
    public bool IsInfeasible { get; init; }

    public bool HasImproved { get; init; }

    /// <summary>How much less than the incumbent's objective the master promised; infinite if that has no meaning.</summary>
    public double Gap { get; init; }

    /// <summary>The least improvement that matters.</summary>
    public double Tolerance { get; init; }
}
