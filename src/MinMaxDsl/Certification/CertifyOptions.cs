namespace MinMaxDsl;

/// <summary>The settings of <c>Certify</c>. Reaching a limit only leaves the bounds wider.</summary>
public sealed record CertifyOptions
{
    /// <summary>The gap to close, as a fraction of the objective's size. The design's own worst case is proven ten times as tightly. The default is 1e-6.</summary>
    /// <remarks>
    /// An objective counts as zero if it changes by more than its value when the variables change by a thousandth of this fraction.
    /// That change is then the gap.
    /// </remarks>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>How long to go on. The default is 30 seconds; <see cref="Timeout.InfiniteTimeSpan"/> is no limit.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The most boxes to examine. Unlike a time limit, it gives the same certificate on every run. There is no limit by default.</summary>
    public long? MaxBoxes { get; init; }

    /// <summary>Roughly the most bytes to keep open boxes in. The default is 512 MB.</summary>
    public long MaxMemory { get; init; } = 512L << 20;

    /// <summary>Chooses the samples of the searches that look for worse scenarios and better designs.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Called on the certifying thread every few thousand boxes, and at the end.</summary>
    public Action<CertifyProgress>? Progress { get; init; }

    /// <summary>Stops the proof, which then returns the bounds so far.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <inheritdoc cref="SearchOptions.ChecksGeneratedCode"/>
    internal bool ChecksGeneratedCode { get; init; } = true;

    internal void Validate()
    {
        SearchOptions.Require(Tolerance is > 0 and < 1, nameof(Tolerance), Tolerance, "above 0 and below 1");
        SearchOptions.Require(TimeLimit > TimeSpan.Zero || TimeLimit == Timeout.InfiniteTimeSpan, nameof(TimeLimit), TimeLimit, "positive");
        SearchOptions.Require(MaxBoxes is null or > 0, nameof(MaxBoxes), MaxBoxes, "positive");
        SearchOptions.Require(MaxMemory > 0, nameof(MaxMemory), MaxMemory, "positive");
    }
}
