namespace MinMaxDsl.Optimizers;

/// <summary>How hard one global search tries.</summary>
/// <param name="Samples">The points of the first sample.</param>
/// <param name="LocalStarts">The most local searches to start from it.</param>
/// <param name="ScanPoints">The points of a scan along one axis; 0 for no scans.</param>
/// <param name="DeGenerations">The generations of differential evolution; 0 for none.</param>
/// <param name="CmaEsEvaluations">The points that CMA-ES may add, if the program proves to have many basins.</param>
internal readonly record struct SearchEffort(int Samples, int LocalStarts, int ScanPoints, int DeGenerations, double CmaEsEvaluations = 0)
{
    // All are empirical.
    private const int DeMembersPerAxis = 8;
    private const int MinDePopulation = 16, MaxDePopulation = 64;
    private const double TypicalLocalIterations = 10;
    private const double TypicalScanRounds = 1.5;

    // When the effort is cut, each local search is allowed this many iterations, and the sample shrinks further to pay for them.
    private const double ReservedLocalIterations = 30;
    private const double SampleCut = 0.7;
    private const int MinSamples = 4, MinSamplesPerAxis = 2;
    private const int MinScanPoints = 6;
    private const int MinDeGenerations = 10;

    // A search that is thinned keeps at least one in so many of its local searches.
    private const double MaxStartDivisor = 4;

    /// <summary>The widest trust region that a local search starts with. A narrow one keeps it in its basin, but costs steps.</summary>
    public double MaxStartRadius { get; init; } = 0.1;

    /// <summary>A finite space of up to this many points is worth enumerating, however small the sample.</summary>
    public int MaxEnumerated { get; init; }

    /// <summary>The most rounds of a pattern search, beside its own limit.</summary>
    public int MaxPatternRounds { get; init; } = int.MaxValue;

    public static int DePopulation(int dimension) => Math.Clamp(DeMembersPerAxis * dimension, MinDePopulation, MaxDePopulation);

    /// <summary>Roughly how many points the search will evaluate. An iteration of a local search takes n + 1.</summary>
    public double EstimatedPoints(int dimension)
    {
        double localSearches = LocalStarts * TypicalLocalIterations * (dimension + 1);
        double scans = dimension > 1 ? TypicalScanRounds * ScanPoints * dimension : 0;
        return Samples + localSearches + scans + (DeGenerations * DePopulation(dimension));
    }

    /// <summary>The same sample with a share of all that follows it, for a program whose size makes that costly.</summary>
    public SearchEffort Thinned(double share)
    {
        if (share >= 1)
        {
            return this;
        }

        int scanPoints = (int)(ScanPoints * share);
        int generations = (int)(DeGenerations * share);
        return this with
        {
            LocalStarts = (int)Math.Ceiling(LocalStarts * Math.Max(share, 1 / MaxStartDivisor)),
            ScanPoints = scanPoints < MinScanPoints ? 0 : scanPoints,
            DeGenerations = generations < MinDeGenerations ? 0 : generations,
            CmaEsEvaluations = CmaEsEvaluations * share,
            MaxStartRadius = 1,
        };
    }

    /// <summary>The same mix of methods, cut down to about this many points if it would take more.</summary>
    public SearchEffort Within(double points, int dimension)
    {
        double estimate = EstimatedPoints(dimension);
        double share = Math.Max(points, 0) / estimate;
        if (share >= 1)
        {
            return this with { CmaEsEvaluations = Math.Min(CmaEsEvaluations, points - estimate) };
        }

        // Scans and evolution are useless when tiny. Local searches pay first, so they shrink last.
        int scanPoints = (int)(ScanPoints * share);
        int generations = (int)(DeGenerations * share);
        double minSamples = Math.Clamp(points / 2, 1, MinSamples + (MinSamplesPerAxis * dimension));
        return new(
            Samples: (int)Math.Max(Samples * share * SampleCut, minSamples),
            LocalStarts: (int)Math.Clamp(points / (ReservedLocalIterations * (dimension + 1)), 1, LocalStarts),
            ScanPoints: scanPoints < MinScanPoints ? 0 : scanPoints,
            DeGenerations: generations < MinDeGenerations ? 0 : generations);
    }
}
