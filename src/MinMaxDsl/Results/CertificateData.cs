namespace MinMaxDsl.Results;

/// <summary>The contents of a <see cref="Certificate"/>. <see cref="Missed"/> holds the numbers of outputs.</summary>
internal sealed record CertificateData(CertificateStatus Status, Assessment Assessment, IReadOnlyList<double> WorstCaseBounds, IReadOnlyList<string> Notes)
{
    public double Lower { get; init; } = double.NegativeInfinity;

    public double Upper { get; init; } = double.PositiveInfinity;

    public StopReason StopReason { get; init; } = StopReason.ProofInconclusive;

    /// <summary>Whether the bounds are only on designs that are no worse than this one in the other objectives.</summary>
    public bool IsCapped { get; init; }

    public bool IsFeasibilityProven { get; init; }

    public IReadOnlyList<int> Missed { get; init; } = [];

    public Assessment? BetterDesign { get; init; }

    public long Boxes { get; init; }

    public TimeSpan Elapsed { get; init; }
}
