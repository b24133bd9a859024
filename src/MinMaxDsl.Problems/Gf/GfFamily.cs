namespace MinMaxDsl.Problems;

/// <summary>The members of the GF family, with their reference answers.</summary>
internal static class GfFamily
{
    private const double RastriginPeak = 40.35329019383896;

    // Filippi and Vasile count a run as a success if the value, the design and the scenario are each within this.
    private const double Published = 0.1;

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
        .. Pairs("MWP8", GfHost.Mwp8, 1, (0.0, [5.0]), (6.0025, [2.55]), (0.01657621510643912, [4.8712513491])),
        .. Pairs("MWP9", GfHost.Mwp9, 1, (3.0, [0.0]), (3.0, [0.0]), (3.0138772295687284, [0.1387722957])),
        .. Pairs("MWP10", GfHost.Mwp10, 1, (0.09779430278156873, [10.0]), (0.1097755654424977, [7.193447767]), (0.09904117915892258, [9.8911917223])),
        .. Pairs("MWP11", GfHost.Mwp11, 1, (0.04248811234829376, [7.0441463338]), (0.061529332766973324, []), (0.04409664964017174, [7.3552762806])),
        .. Pairs("GFf1-1", GfHost.Rastrigin, 1, (35.35329019383896, [0.0]), (44.30789143532597, [-2.984855701]), (36.34824925093225, [-0.9949586377])),
        .. Pairs("GFf1-2", GfHost.Rastrigin, 2, (75.70658038767792, [0.0, 0.0]), (89.53811295804728, [-2.0375822472, -3.0324177528]), (76.70153944477121, [0.9949586377, 0.0])),
    ];

    public static Benchmark[] Scalable() =>
    [
        .. RastriginSizes.Select(n => Entry($"GFf1-{n}", new GfRastrigin(n), n * RastriginPeak - 5, new double[n])),
        .. Pinholes.Select(entry => Entry($"GFf2-{entry.Size}", new GfSaddle(entry.Size), 0, [.. Enumerable.Repeat(5.0, entry.Size)])),
        .. Pinholes.Select(entry => Entry($"GFf2-{entry.Size}+GFc8", new GfPinhole(entry.Size), entry.WorstCase, [.. Enumerable.Repeat(6.0, entry.Size)])),
    ];

    // Only the shifted half-spaces and the cusp cut off the host's own optimum.
    private static IEnumerable<Benchmark> Pairs(string name, GfHost host, int size, (double, double[]) own, (double, double[]) shifted, (double, double[]) cusp)
    {
        foreach (var constraint in Enum.GetValues<GfConstraint>())
        {
            var (value, design) = constraint is GfConstraint.C1q or GfConstraint.C2q ? shifted : constraint == GfConstraint.C7 ? cusp : own;
            yield return Entry($"{name}+GFc{constraint.ToString()[1..]}", new GfPair(host, constraint, size), value, design) with
            {
                // Missing the cusp by 1e-10 understates the constraint by this much.
                ConstraintTolerance = constraint == GfConstraint.C7 ? 1e-3 : 1e-6,
                Twin = host != GfHost.Rastrigin ? [] : constraint == GfConstraint.C7 ? [.. design.Select(x => -x)] : [.. design.AsEnumerable().Reverse()],
            };
        }
    }

    private static Benchmark Entry(string name, IProblem problem, double worstCase, double[] design)
        => new(name, problem, worstCase, design) { Tolerance = Published, PointTolerance = Published };
}
