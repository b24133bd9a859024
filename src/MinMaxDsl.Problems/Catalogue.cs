namespace MinMaxDsl.Problems;

/// <summary>The benchmark problems, with their reference answers.</summary>
public static class Catalogue
{
    /// <summary>MWP1 to MWP13 and the vibration absorber, as collected by Antoniou and Papa (2021).</summary>
    /// <remarks>Where a printed formula contradicts its published optimum, the formula here is the one that has that optimum.</remarks>
    public static IReadOnlyList<Benchmark> Classic { get; } =
    [
        new("MWP1", new Mwp1(), -1.6833333333333333, [-0.4833333333, -0.3166666667]),
        new("MWP2", new Mwp2(), 1.4038830201988257, [1.6954151963, 0]),
        new("MWP3", new Mwp3(), -2.468775304637306, [-1.1806742778, 0.9128256382]),
        new("MWP4", new Mwp4(), -0.13483394288454773, [0.4181282995, 0.4181282995]),
        new("MWP5", new Mwp5(), 1.3452991452991454, [0.1111111111, 0.1538461538, 0.2]),
        new("MWP6", new Mwp6(), 4.542969682225801, [-0.2315602443, 0.2228109128, -0.6755202572, -0.0837693136]),
        new("MWP7", new Mwp7(), -6.3509153582430855, [1.4252083288, 1.6612294891, 1.2585294531, -0.9744126604, -0.7348507974]),
        new("MWP8", new Mwp8(), 0, [5]),
        new("MWP9", new Mwp9(), 3, [0]),
        new("MWP10", new Mwp10(), 0.09779430278156873, [10]),
        new("MWP11", new Mwp11(), 0.04248811234829376, [7.0441463338]),
        new("MWP12", new Mwp12(), 0.25, [0.5, 0.25]),
        new("MWP13", new Mwp13(), 1, [1, 1]),
        new("Absorber", new VibrationAbsorber(), 2.622519672121189, [0.1988396409, 0.861924205]),
    ];

    /// <summary>The constraints GFc1 to GFc7 of Filippi and Vasile (2021), each on six objectives.</summary>
    /// <remarks>
    /// Several printed formulas are ill-posed and the bounds are unpublished.
    /// These are our readings, so results compare only loosely with theirs.
    /// </remarks>
    public static IReadOnlyList<Benchmark> GfPairs { get; } = GfFamily.Pairs();

    /// <summary>GFf1, GFf2 and GFf2 under GFc8, with up to 50 variables a side, as we read Filippi and Vasile (2021).</summary>
    public static IReadOnlyList<Benchmark> GfScalable { get; } = GfFamily.Scalable();

    /// <summary>Problems in which the objective trades against a constraint, two of them with no feasible design.</summary>
    public static IReadOnlyList<Benchmark> Relaxation { get; } =
    [
        new("Infeasible", new NeverFeasible(), 5, [4, 3]) { Relaxation = 3 },
        new("ConcaveFront", new ConcaveFront(), 1 + 2 * Math.Sqrt(3), [Math.Sqrt(0.75), 0.5]),
        new("BrokenFront", new BrokenFront(), 64.27800392, [-5.12]) { Relaxation = 1 },
    ];

    /// <summary>Worst-case design problems from approximation, circuits, finance and robust optimisation.</summary>
    public static IReadOnlyList<Benchmark> Field { get; } =
    [
        new("Watson", new Watson(), 0.1944660113, [-0.75, -0.6180339888]) { Tolerance = 1e-5 },
        new("ScaledWatson", new ScaledWatson(), 1.944660113e8, [-7.5e-10, -6.180339888e8]) { Tolerance = 1e4, ConstraintTolerance = 1e-15 },
        new("Oscillating", new Oscillating(), 6.77458e-5, [0.5034292867, 0.5034292867, 0.4933497551]) { Tolerance = 1e-7 },
        new("ExpFit", new ExpFit(), 4.52055119e-5, [1.0000447503, 1.0000383465, 0.4991969826, 0.1664246561, 0.0437936964, 0.0087381910])
        {
            Tolerance = 5e-8,
        },
        new("Transformer", new Transformer(), 0.19729063, [1, 1, 1, 1.6347071, 3.1622777, 6.1173037]) { Tolerance = 1e-5 },
        new("Disc", new Disc(), 4.2827854, [-0.1812870557, 0.2915740020]) { Tolerance = 1e-3 },
        new("Portfolio150", new Portfolio(150), 1.1708896493, []) { Tolerance = 1e-5 },
        LopsidedOfSize(5),
        LopsidedOfSize(20),
        new("Chips", new Chips(), 17601, [617, 1133]) { Tolerance = 0 },
        new("Spike", new Spike(), 0.516299338, [0.5869501629, 0.0953193803, -0.4419449013]) { Tolerance = 1e-4 },
        new("NoSliver", new Sliver(0.4), double.NaN, [-100, 0.03482086]) { Relaxation = 472.4224, ConstraintTolerance = 1e-3 },
        new("Sliver", new Sliver(0.1), 9661.62153, [-98.15673502, 0.05514796192]) { Tolerance = 0.1, ConstraintTolerance = 1e-4 },
    ];

    /// <summary>Every problem with one objective.</summary>
    public static IReadOnlyList<Benchmark> All { get; } = [.. Classic, .. GfPairs, .. GfScalable, .. Relaxation, .. Field];

    private static Benchmark LopsidedOfSize(int size)
    {
        double[] design = [.. Enumerable.Range(0, size).Select(i => i < 3 ? -0.1752011936 : 1)];
        return new($"Lopsided{size}", new Lopsided(size), 7.1432935366, design) { Tolerance = 1e-3 };
    }
}
