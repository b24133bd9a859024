namespace MinMaxDsl.Algorithms;

/// <summary>Our choices where the papers are silent or fragile. The benchmark turns each off to measure what it is worth.</summary>
[Flags]
internal enum Departures
{
    None = 0,

    /// <summary>An MP-AIDEA child takes at least one coordinate from its mutant.</summary>
    ForcedCrossover = 1,

    /// <summary>A child's CR is learnt from a gain of 1% of the phase's first spread, not from a gain of 3.</summary>
    RelativeGain = 2,

    /// <summary>The table of CR and F has at most 11 by 11 entries.</summary>
    CappedTable = 4,

    /// <summary>The objective decides between equally infeasible agents.</summary>
    ObjectiveBreaksTies = 8,

    /// <summary>The memetic loop may stop while its designs and scenarios still move.</summary>
    ValuesOnly = 16,

    /// <summary>It may not stop while restoration still finds a worse case than the archive held.</summary>
    ClosedGap = 32,

    /// <summary>Relaxation waits for a second minimisation that finds nothing feasible.</summary>
    SecondChance = 64,

    /// <summary>The limits are relaxed by a little more than the least excess.</summary>
    Margin = 128,

    /// <summary>The Gaussian model of worst cases has a least variance.</summary>
    Diagonal = 256,

    /// <summary>A child's lower level holds its parent's scenario.</summary>
    ParentScenario = 512,

    All = 1023,
}
