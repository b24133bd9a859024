namespace MinMaxDsl.Vectors.Tests;

public class MaskingTests
{
    private static readonly Bodies Guarded = new(
        "readonly double[] _table = [1, 2, 4]; readonly double[] _empty = []; readonly double[]? _missing = null; readonly int _zero = 0;",
        "int i = (int)u; return i >= 0 && i < _table.Length ? _table[i] : x;",
        "int i = (int)u; return i != 0 ? 7 / i : x;",
        "return u is > 5 and < 6 ? _empty[0] : x;",
        "return u is > 5 and < 6 ? _missing![0] : x;",
        "return _missing is null ? u : _missing[0] * x;",
        "return u is > 5 and < 6 ? 1 / _zero : x;",
        "for (int i = 0; i < _empty.Length; i++) u += _empty[0] * x; return u;",
        "if (u is > 0.01 and < 9) { while (u < 10) u *= 2; } return u + x;",
        "if (u > 2) throw new ArgumentException(\"Too large.\"); return _table[(int)x];",
        "return double.IsNaN(u) ? x : Math.Sign(u);");

    public static TheoryData<string> Cases => Guarded.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void OnlyActiveLanesThrowOrLoop(string body) => Batches.Check(Guarded[body]);

    [Fact]
    public void ForeignCodeRunsOnceForEachPointThatReachesIt()
    {
        var problem = Build.Of(Bodies.Source("return u > 0 ? model(u) * x : x;", name: "P(Func<double, double> model)"));
        List<double> seen = [];
        var instance = problem.Create("P", (double u) => { seen.Add(u); return u; });
        double[] scenarios = [1, -1, 2, 3, -2, -3, 0, 0.5, -0.5, 1.5, 2.5];
        instance.EvaluateScenarios(.., [2], scenarios, new double[scenarios.Length]);
        Assert.Equal(scenarios.Where(u => u > 0), seen);
    }
}
