namespace MinMaxDsl.Problems;

/// <summary>The members of the GF family, with their reference answers.</summary>
internal static class GfFamily
{
    private const double RastriginPeak = 40.35329019383896;

    // Filippi and Vasile count a run as a success if the value, the design and the scenario are each within this.
    private const double PublishedTolerance = 0.1;

    private static readonly int[] RastriginSizes = [1, 2, 5, 10];

    private static readonly (int Size, double WorstCase)[] Pinholes =
    [
        (1, 1.225901706934681),
        (2, 2.6264698955231225),
        (5, 6.558859949996986),
        (10, 13.294472744528136),
        (20, 26.633357660942693),
        (40, 53.3111274994055),
        (50, 66.65001241863689),
    ];

    public static Benchmark[] Pairs() =>
    [
        .. Pairs("MWP8", GfHost.Mwp8, 1, new(
            Own: (0, [5]),
            Shifted: (6.0025, [2.55]),
            Cusp: (0.01657621510643912, [4.8712513491]))),
        .. Pairs("MWP9", GfHost.Mwp9, 1, new(
            Own: (3, [0]),
            Shifted: (3, [0]),
            Cusp: (3.0138772295687284, [0.1387722957]))),
        .. Pairs("MWP10", GfHost.Mwp10, 1, new(
            Own: (0.09779430278156873, [10]),
            Shifted: (0.1097755654424977, [7.193447767]),
            Cusp: (0.09904117915892258, [9.8911917223]))),
        .. Pairs("MWP11", GfHost.Mwp11, 1, new(
            Own: (0.04248811234829376, [7.0441463338]),
            Shifted: (0.061529332766973324, []),
            Cusp: (0.04409664964017174, [7.3552762806]))),
        .. Pairs("GFf1-1", GfHost.Rastrigin, 1, new(
            Own: (35.35329019383896, [0]),
            Shifted: (44.30789143532597, [-2.984855701]),
            Cusp: (36.34824925093225, [-0.9949586377]))),
        .. Pairs("GFf1-2", GfHost.Rastrigin, 2, new(
            Own: (75.70658038767792, [0, 0]),
            Shifted: (89.53811295804728, [-2.0375822472, -3.0324177528]),
            Cusp: (76.70153944477121, [0.9949586377, 0]))),
    ];

    public static Benchmark[] Scalable() =>
    [
        .. RastriginSizes.Select(n => Entry($"GFf1-{n}", new GfRastrigin(n), n * RastriginPeak - 5, new double[n])),
        .. Pinholes.Select(entry => Entry($"GFf2-{entry.Size}", new GfSaddle(entry.Size), 0, Repeat(5, entry.Size))),
        .. Pinholes.Select(entry => Entry($"GFf2-{entry.Size}+GFc8", new GfPinhole(entry.Size), entry.WorstCase, Repeat(6, entry.Size))),
    ];

    private static IEnumerable<Benchmark> Pairs(string name, GfHost host, int size, Optima optima)
    {
        foreach (var constraint in Enum.GetValues<GfConstraint>())
        {
            var (value, design) = constraint switch
            {
                GfConstraint.C1q or GfConstraint.C2q => optima.Shifted,
                GfConstraint.C7 => optima.Cusp,
                _ => optima.Own,
            };
            yield return Entry($"{name}+GFc{constraint.ToString()[1..]}", new GfPair(host, constraint, size), value, design) with
            {
                // Missing the cusp by 1e-10 understates the constraint by this much.
                ConstraintTolerance = constraint == GfConstraint.C7 ? 1e-3 : 1e-6,
                Twin = Twin(host, constraint, design),
            };
        }
    }

    private static double[] Twin(GfHost host, GfConstraint constraint, double[] design) => (host, constraint) switch
    {
        (GfHost.Rastrigin, GfConstraint.C7) => [.. design.Select(x => -x)],
        (GfHost.Rastrigin, _) => [.. design.AsEnumerable().Reverse()],
        _ => [],
    };

    private static double[] Repeat(double value, int count) => [.. Enumerable.Repeat(value, count)];

    private static Benchmark Entry(string name, IProblem problem, double worstCase, double[] design)
        => new(name, problem, worstCase, design) { Tolerance = PublishedTolerance, PointTolerance = PublishedTolerance };

    /// <summary>A host's own optimum, and those under the only constraints that cut it off: the shifted half-spaces and the cusp.</summary>
    private sealed record Optima(
        (double Value, double[] Design) Own,
        (double Value, double[] Design) Shifted,
        (double Value, double[] Design) Cusp);
}
