namespace MinMaxDsl.Core.Tests.VectorMath;

/// <summary>Seeded arguments that crowd where elementary functions go wrong.</summary>
internal static class Arguments
{
    private static readonly double[] Landmarks =
    [
        0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-300, 1e-160, 1e-140, 1e-17, 1e-8,
        0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 10, 20, Math.PI / 4, Math.PI / 2, Math.PI,
        308.25471555991675, 323.60724533877976, 709, 709.782712893384, 710.4758600739439, 745.1332191019411, 750,
        1022, 1023, 1024, 1074, 1075, 2098, int.MaxValue, 1e12, 1L << 51, 1L << 52, 1L << 53, 1e22, 1e150, 1e155, 1e307,
        double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    /// <summary>Every pair of landmarks, their neighbours and their negatives.</summary>
    public static IReadOnlyList<(double X, double Y)> Special { get; } = Pairs(
        [.. Landmarks.SelectMany(x => new[] { x, Math.BitIncrement(x), Math.BitDecrement(x) }).SelectMany(x => new[] { x, -x })]);

    public static (double X, double Y)[] Random(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Pair(random))];
    }

    private static (double X, double Y)[] Pairs(double[] values) => [.. values.SelectMany(x => values.Select(y => (x, y)))];

    private static (double X, double Y) Pair(Random random)
    {
        var x = Draw(random);
        return random.Next(8) switch
        {
            // A power anywhere in the range, however close to 1 its base.
            0 or 1 => (x, Within(random, 760) / Math.Log(Math.Abs(x))),
            2 => (x, x * Within(random, 3)),
            3 => (x * random.Next(1000) / 2, x),
            _ => (x, Draw(random)),
        };
    }

    private static double Draw(Random random) => random.Next(10) switch
    {
        0 => Quiet(BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue))),
        1 => Within(random, 1),
        2 => Within(random, 4),
        3 => Within(random, 0.1),
        4 => Within(random, 1100),
        5 => Math.ScaleB(Within(random, 1), random.Next(-60, 60)),
        6 => NearOne(random),
        7 => Math.Round(Math.ScaleB(Within(random, 1), random.Next(45))) * (Math.PI / 2),
        8 => random.Next(-160, 160) / 4.0,
        _ => Landmarks[random.Next(Landmarks.Length)] * NearOne(random) * ((2 * random.Next(2)) - 1),
    };

    private static double NearOne(Random random) => 1 + Math.ScaleB(Within(random, 1), -random.Next(53));

    // No arithmetic produces a signalling NaN, and C libraries disagree on what to make of one.
    private static double Quiet(double x) => double.IsNaN(x) ? double.NaN : x;

    private static double Within(Random random, double limit) => limit * ((2 * random.NextDouble()) - 1);
}
