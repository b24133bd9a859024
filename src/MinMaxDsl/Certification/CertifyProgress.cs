namespace MinMaxDsl;

/// <summary>Where a proof stands. Its bounds are already valid.</summary>
public sealed record CertifyProgress
{
    /// <inheritdoc cref="Certificate.Lower"/>
    public double Lower { get; init; }

    /// <inheritdoc cref="Certificate.Upper"/>
    public double Upper { get; init; }

    /// <inheritdoc cref="Certificate.Boxes"/>
    public long Boxes { get; init; }

    /// <summary>The time since the proof began.</summary>
    public TimeSpan Elapsed { get; init; }
}
