namespace MinMaxDsl.Vectors.Tests;

/// <summary>Results that follow a variable in small steps have a trend that no exact derivative shows.</summary>
public class StaircaseTests
{
    private static readonly string Members = $$"""
        readonly double[] _knots = [-4, -1, 0, 2, 4], _heights = [3, 1, 4, 1, 5];
        readonly double[] _fine = [.. Enumerable.Range(0, 601).Select(i => Math.Sin(i / 100.0))];
        double Resolution { get; } = 1e-9;
        int Rounds { get; } = 40;
        static double Root(Func<double, double> f, double a, double b)
        {
            while (b - a > 1e-12) { double m = 0.5 * (a + b); if (f(m) > 0) b = m; else a = m; }
            return a;
        }
        static void Halve(ref double a, ref double b, double goal)
        {
            double m = (a + b) / 2, y = m;
            {{string.Concat(Enumerable.Repeat("y = 0.5 * y + m;", 60))}}
            if (y > goal) b = m; else a = m;
        }
        """;

    private static readonly Bodies Stepped = new(
        Members,
        """
        double a = -9, b = 9;
        for (int i = 0; i < 45; i++) { double m = (a + b) / 2; (a, b) = Math.Sinh(m) > x + u ? (a, m) : (m, b); }
        return a;
        """,
        "return x * x + Root(t => t * t * t - u, -2, 2);",
        "return Root(t => Math.Sinh(t) - x * u, -20 - x * u, 20 + x * u);",
        "double t = 0, step = 4; for (int i = 0; i < Rounds; i++) { t += t * t * t < u ? step : -step; step /= 2; } return t * x;",
        """
        double[] ends = [-9, 9];
        for (int i = 0; i < 40; i++) { double m = (ends[0] + ends[1]) / 2; ends[m * m * m > u ? 1 : 0] = m; }
        return ends[0] + x;
        """,
        "double a = -9, b = 9; for (int i = 0; i < 20; i++) { Halve(ref a, ref b, u); Halve(ref a, ref b, u); } return a + x;",
        """
        double a = -5, b = 5;
        for (int i = 0; i < 60; i++)
        {
            double l = a + (b - a) / 3, r = b - (b - a) / 3;
            if (Math.Cosh(l - u) < Math.Cosh(r - u)) b = r; else a = l;
        }
        return a * x;
        """,
        "double t = -4; while (t < 4 && t * t * t < u) t += 1e-3; return t + x;",
        "int below = 0; foreach (double sample in _fine) if (sample < u) below++; return x * below / _fine.Length;",
        "double area = 0; for (int i = 0; i < 1000; i++) if (i * 0.003 < u) area += 0.003 * x; return area;",
        """
        double height = 4 + u, speed = 0, way = 0;
        while (height > 0) { speed += 0.01; height -= 0.001 * speed; way += 0.001 * x; }
        return way;
        """,
        """
        double best = 0, least = 1e9;
        for (int i = 0; i < 500; i++) { double t = i * 0.01, miss = Math.Abs(t * t - u); if (miss < least) (best, least) = (t, miss); }
        return best + x;
        """,
        "return Math.Round(x * u, 10);",
        "return x - Math.Round(3 * x, 8) + u;",
        "return x + Math.Floor(u * 1e6) / 1e6;",
        "return Math.Round(u / Resolution) * Resolution * x;",
        "return (int)(u * 1000) * 0.001 * x;",
        "return Convert.ToInt32(u * 1000) * 0.001 * x;",
        "return x * (u - u % 1e-6);",
        "return x + _fine[(int)((u + 3) * 100)];",
        "double y = x; for (int i = 0; i < (int)((u + 3) * 100); i++) y *= 1.001; return y;");

    private static readonly Bodies Smooth = new(
        Members,
        """
        double t = 1;
        for (int i = 0; i < 50; i++)
        {
            double step = (t * t * t + t - u * x) / (3 * t * t + 1);
            t -= step;
            if (Math.Abs(step) < 1e-13) break;
        }
        return t;
        """,
        "double t = 0, last; do { last = t; t = 0.3 * Math.Cos(t) + u; } while (Math.Abs(t - last) > Resolution * 1e-4); return t * x;",
        "double sum = 0, term = 1; for (int k = 1; Math.Abs(term) > 1e-17; k++) { sum += term; term *= u / k; } return sum * x;",
        """
        int i = 0; while (i < 3 && u > _knots[i + 1]) i++;
        return x * (_heights[i] + (_heights[i + 1] - _heights[i]) * (u - _knots[i]) / (_knots[i + 1] - _knots[i]));
        """,
        "int a = 0, b = 4; while (b - a > 1) { int m = (a + b) / 2; if (_knots[m] > u) b = m; else a = m; } return x + _heights[a] * u;",
        """
        for (int i = 1; i < _knots.Length; i++)
            if (u < _knots[i]) return double.Lerp(_heights[i - 1], _heights[i], (u - _knots[i - 1]) / (_knots[i] - _knots[i - 1])) * x;
        return 0;
        """,
        "double at = (u + 3) * 99; int i = (int)at; return x * double.Lerp(_fine[i], _fine[i + 1], at - i);",
        "double angle = 7 * u * x; while (angle > Math.PI) angle -= 2 * Math.PI; return angle;",
        "double y = u; for (int i = 0; i < 200; i++) { y += 0.01 * (x - y); if (y > 1) y = 1; } return y;",
        "double most = -9; foreach (double knot in _knots) if (knot * u + x > most) most = knot * u + x; return most;",
        "double excess = 0; foreach (double knot in _knots) if (knot > u) excess += (knot - u) * x; return excess;",
        "return Math.Ceiling(2 * u) * x + (Math.Round(u, 9) > 1 ? u : 2 * u);");

    public static TheoryData<string> SteppedCases => Stepped.All;

    public static TheoryData<string> SmoothCases => Smooth.All;

    [Theory]
    [MemberData(nameof(SteppedCases))]
    public void SmallStepsClaimNoGradient(string body)
    {
        var info = Stepped[body].Info;
        Assert.Equal((true, false), (info.IsVectorized, info.Outputs[0].HasGradient));
    }

    [Theory]
    [MemberData(nameof(SmoothCases))]
    public void IterationsTablesAndFewStepsKeepTheirs(string body)
    {
        Assert.Empty(Smooth[body].Info.Notes);
        Assert.True(Gradients.Check(Smooth[body], points: 5).NonZero > 0);
    }
}
