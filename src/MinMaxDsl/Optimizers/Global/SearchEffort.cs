namespace MinMaxDsl.Optimizers;

/// <summary>How hard one global search tries.</summary>
/// <param name="Samples">The points of the first sample.</param>
/// <param name="LocalStarts">The most local searches to start from it.</param>
/// <param name="ScanPoints">The points of a scan along one axis; 0 for no scans.</param>
/// <param name="DeGenerations">The generations of differential evolution; 0 for none.</param>
/// <param name="CmaEsEvaluations">The points that an evolution strategy may add, if the landscape proves to have many basins.</param>
internal readonly record struct SearchEffort(int Samples, int LocalStarts, int ScanPoints, int DeGenerations, double CmaEsEvaluations = 0)
{
    public static int DePopulation(int dimension) => Math.Clamp(8 * dimension, 16, 64);

    /// <summary>Roughly how many points the search will visit.</summary>
    public double EstimatedPoints(int dimension)
        => Samples + (LocalStarts * 10.0 * (dimension + 1)) + (dimension > 1 ? 1.5 * ScanPoints * dimension : 0) + (DeGenerations * DePopulation(dimension));

    /// <summary>The same mix of methods, cut down to about this many points if it would take more.</summary>
    public SearchEffort Within(double points, int dimension)
    {
        double share = Math.Max(points, 0) / EstimatedPoints(dimension);
        if (share >= 1)
        {
            return this with { CmaEsEvaluations = Math.Min(CmaEsEvaluations, points - EstimatedPoints(dimension)) };
        }

        // Scans and evolution are useless when tiny. Local searches pay first, so they shrink last.
        int scan = (int)(ScanPoints * share), generations = (int)(DeGenerations * share);
        int starts = (int)Math.Clamp(points / (30.0 * (dimension + 1)), 1, LocalStarts);
        return new((int)Math.Max(Samples * share * 0.7, Math.Clamp(points / 2, 1, 4 + (2 * dimension))), starts, scan < 6 ? 0 : scan, generations < 10 ? 0 : generations);
    }
}
