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
}
