namespace MinMaxDsl.Vectors.Tests;

public class EnclosureTests
{
    private static readonly (string Body, double Lower, double Upper, bool IsContinuous)[] Ranges =
    [
        ("return u * u;", 0, 4, true),
        ("return Math.Sqrt(4 - u * u) * Math.Sqrt(1 - Math.Pow(x, 2));", 0, 2, true),
        ("return u > 0 ? Math.Sqrt(2 * u) : u;", -1, 2, false),
        ("if (u < 0 || x < 0) return 5; return Math.Sqrt(u) * Math.Sqrt(2 * x) > 9 ? 7 : 6;", 5, 6, false),
        ("return Math.Clamp(u, 0, 1) + (x > u ? x : u);", -1, 3, true),
        ("double root = Math.Sqrt(2 * u); return double.IsNaN(root) ? 0 : root;", 0, 2, false),
        ("ReadOnlySpan<double> table = [9, 4, 7, 1, 5]; return table[(int)Math.Abs(u)];", 4, 9, false),
        ("int n = 0; while (n < 10 && n < u) n++; return n;", 0, 2, false),
        ("double a = u; for (int i = 0; i < 2 && u > 0; i++) a += 1; return a;", -1, 4, false),
        ("Span<double> s = [1, 2]; if (u > 0) s[x > 0.5 ? 0 : 1] = 5; return s[0] - s[1];", -4, 3, false),
    ];

    private static readonly string[] Doubtful =
    [
        "return Math.Sqrt(u);",
        "return Math.Log(u - 1.999);",
        "return x / u;",
        "return Math.Pow(u, x);",
        "return u > 1.999 ? throw new ArgumentException() : u;",
        "ReadOnlySpan<double> table = [1, 2]; return table[(int)Math.Abs(u)];", "while (u < 1) u *= 2; return u;",
    ];

    private static readonly Bodies All = new("", [.. Ranges.Select(range => range.Body), .. Doubtful]);

    public static TheoryData<int> RangeCases => [.. Enumerable.Range(0, Ranges.Length)];

    public static TheoryData<string> DoubtfulCases => [.. Doubtful];

    [Theory]
    [MemberData(nameof(RangeCases))]
    public void GuardsAndExactArithmeticKeepARangeTight(int index)
    {
        var (body, lower, upper, isContinuous) = Ranges[index];
        var range = Assert.Single(All[body].Over([new(0, 1)], [new(-1, 2)]));
        Assert.Equal((lower, upper, false, isContinuous), (range.Lower, range.Upper, range.MayBeNaN, range.IsContinuous));
    }

    [Theory]
    [MemberData(nameof(DoubtfulCases))]
    public void APossibleNaNOrExceptionIsNeverHidden(string body)
        => Assert.True(Assert.Single(All[body].Over([new(0, 1)], [new(-1, 2)])).MayBeNaN);

    [Fact]
    public void RoundingIsOutward()
    {
        var third = (Interval)1 / 3;
        Assert.Equal((1.0 / 3, Math.BitIncrement(1.0 / 3)), (third.Lower, third.Upper));
        Assert.Equal(new Interval(0.3, 0.1 + 0.2), (Interval)0.1 + 0.2);
        Assert.Equal(new Interval(0, double.Epsilon), (Interval)1e-200 * 1e-200);
        Assert.Equal(new Interval(double.MaxValue, double.PositiveInfinity), (Interval)1e200 * 1e200);
    }

    [Fact]
    public void EnclosingAllocatesNothingAndChecksItsArguments()
    {
        var problem = (IIntervalProblem)All[Ranges[^1].Body];
        Interval[] box = [new(0, 1)], values = [0], gradients = [0, 0];
        problem.Enclose(.., box, box, values, gradients);
        long before = GC.GetAllocatedBytesForCurrentThread();
        problem.Enclose(.., box, box, values, gradients);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal("gradients", Assert.Throws<ArgumentException>(() => problem.Enclose(.., box, box, values, box)).ParamName);
        Assert.Equal("scenario", Assert.Throws<ArgumentException>(() => problem.Enclose(.., box, gradients, values, [])).ParamName);
    }

    [Fact]
    public void CodeWithNoIntervalFormIsUnknownAndSaysWhere()
    {
        var problem = Build.Problem(Bodies.Source("return u;", "\n[Constraint] double G(double u)\n => MathF.Exp((float)u);"));
        Assert.Equal([new(0, 1), Interval.Unknown], problem.Over([0], [new(0, 1)]));
        Assert.Contains("'(float)u' (File0.cs, line 3)", problem.Info.Outputs[1].IntervalObstacle);
    }
}
