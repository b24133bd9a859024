namespace MinMaxDsl.Vectors.Tests;

/// <summary>Bounds through loops that run until they converge.</summary>
public class IterationTests
{
    private const string Members = """
        double Tolerance { get; } = 1e-11;
        int Most { get; } = 5000;
        static double Step(double t, double goal) => (t + 0.2 * Math.Tanh(t) - goal) / (1 + 0.2 / Math.Pow(Math.Cosh(t), 2));
        static double Solve(double goal)
        {
            double t = 0;
            for (int i = 0; i < 60; i++) { double step = Step(t, goal); t -= step; if (Math.Abs(step) < 1e-13) break; }
            return t;
        }
        """;

    private static readonly Bodies Bounded = new(
        Members,
        "return Solve(u * x);",
        "return Solve(Solve(u) + x);",
        "double y = x; for (int k = 0; k < 3; k++) y += 0.1 * Solve(y + u); return y;",
        "double t = 0; for (int i = 0; i < 80; i++) t -= Step(t, u * x); return t;",
        """
        double t = 0;
        for (int i = 0; i < Most; i++) { double step = Step(t, u * x); if (Math.Abs(step) < Tolerance) return t; t -= step; }
        return t;
        """,
        "double t = 0; while (true) { double step = Step(t, u + x); t -= step; if (Math.Abs(step) < 1e-12) return t; } ",
        """
        double t = 0, error = 1;
        int n = 0; while (error > 1e-12 && n++ < 50) { double next = t - Step(t, u + x); error = Math.Abs(next - t); t = next; }
        return t;
        """,
        "double goal = 2 + u * u, r = goal; while (Math.Abs(r * r - goal) > 1e-12) r = 0.5 * (r + goal / r); return r * x;",
        "double t = 0, last; do { last = t; t += 0.7 * (0.3 * Math.Cos(t) + u - t); } while (Math.Abs(t - last) > 1e-12); return t * x;",
        """
        double a = 0, b = 0;
        for (int i = 0; i < 50; i++)
        {
            double f = 3 * a + Math.Sin(b) - u, g = 3 * b + Math.Sin(a) - x, p = Math.Cos(b), q = Math.Cos(a), det = 9 - p * q;
            if (Math.Abs(f) + Math.Abs(g) < 1e-13) break;
            a -= (3 * f - p * g) / det;
            b -= (3 * g - q * f) / det;
        }
        return a * b;
        """,
        """
        double a = -9, b = 9;
        while (b - a > 1e-10) { double m = (a + b) / 2; if (m + Math.Tanh(m) > u) b = m; else a = m; }
        return a + x;
        """);

    private static readonly Bodies Unbounded = new(
        Members,
        """
        double t = 0;
        for (int i = 0; i < 50; i++) { double step = Step(t, u * x); t -= step; if (Math.Abs(step) < 1e-12) return t; }
        throw new ArithmeticException();
        """,
        """
        double t = 0;
        for (int i = 0; i < 50; i++) { double step = Step(t, u * x); t -= step; if (Math.Abs(step) < 1e-12) return t; }
        return double.NaN;
        """,
        """
        double t = 0;
        for (int i = 0; Math.Abs(Step(t, u)) > 1e-12; i++) { if (i > 99) throw new ArithmeticException(); t -= Step(t, u); }
        return t * x;
        """,
        """
        double a = 0, b = 1;
        for (int i = 0; i < 50 && Math.Abs(b - a) > 1e-9; i++)
        {
            double f = Step(a, u), g = Step(b, u);
            (a, b) = (b, b - g * (b - a) / (g - f));
        }
        return b * x;
        """,
        """
        double[] t = [0];
        for (int i = 0; i < 50; i++) { double step = Step(t[0], u * x); t[0] -= step; if (Math.Abs(step) < 1e-12) break; }
        return t[0];
        """);

    public static TheoryData<string> BoundedCases => Bounded.All;

    public static TheoryData<string> UnboundedCases => Unbounded.All;

    [Theory]
    [MemberData(nameof(BoundedCases))]
    public void TheRangeShrinksWithTheBox(string body)
    {
        var problem = Bounded[body];
        foreach (double width in (double[])[1e-4, 1e-7, 1e-10])
        {
            var range = Assert.Single(problem.Over([0.7], [new(1.3, 1.3 + width)]));
            Assert.False(range.MayBeNaN);
            Assert.InRange(range.Upper - range.Lower, 0, 200 * width);
            Assert.True(range.Contains(problem.At([0.7], [1.3 + (width / 3)])[0]));
        }

        Enclosures.Check(problem, boxes: 80);
    }

    [Theory]
    [MemberData(nameof(UnboundedCases))]
    public void ALoopThatRangesCannotFollowIsNamed(string body)
        => Assert.Matches(@"^'for \(int i = 0;.*line \d\) has no interval form", Unbounded[body].Info.Outputs[0].IntervalObstacle);

    [Theory]
    [InlineData("""
        double t = 0; for (int i = 0; i < 50; i++) { double step = Step(t, x); t -= step; if (Math.Abs(step) < 1e-9) return t * u; }
        throw new ArithmeticException();
        """)]
    [InlineData("""
        double sum = 0, term = 1; for (int k = 1; k < 99; k++) { sum += term; term *= u / k; if (Math.Abs(term) < 1e-9) return sum * x; }
        throw new ArithmeticException();
        """)]
    public void ALoopThatBoxesCanDecideIsNoObstacle(string body)
    {
        var range = Assert.Single(Build.Problem(Bodies.Source(body, Members)).Over([0.7], [new(1.3, 1.3001)]));
        Assert.True(range.IsContinuous && range.Upper - range.Lower < 1e-3, range.ToString());
    }
}
