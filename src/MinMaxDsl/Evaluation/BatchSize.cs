namespace MinMaxDsl.Evaluation;

/// <summary>How many points to hold at once. A probe along each of n axes would otherwise take n² numbers.</summary>
internal static class BatchSize
{
    // All are empirical. The coordinates stay in the cache, but a batch is never too short for vector code and threads.
    private const int MaxCoordinates = 1 << 17;
    private const int MinPoints = 32;
    private const int MaxValues = 1 << 22;

    /// <summary>The most points of a dimension.</summary>
    public static int ForPoints(int dimension) => Math.Max(MaxCoordinates / Math.Max(dimension, 1) / MinPoints, 1) * MinPoints;

    /// <summary>The most points that have so many values each.</summary>
    public static int ForValues(int rows) => Math.Max(MaxValues / Math.Max(rows, 1), 1);

    public static int For(int dimension, int rows) => Math.Min(ForPoints(dimension), ForValues(rows));
}
