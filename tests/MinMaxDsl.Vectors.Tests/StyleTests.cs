namespace MinMaxDsl.Vectors.Tests;

/// <summary>The ways in which people really write models.</summary>
public class StyleTests
{
    private const string Members = """
        enum Alloy { Steel, Aluminium, Titanium }
        sealed record Material(double Modulus, double Density) { public double Specific => Modulus / Density; }
        readonly record struct Vec(double X, double Y)
        {
            public double Length => Math.Sqrt(Dot(this, this));
            public static double Dot(in Vec a, in Vec b) => a.X * b.X + a.Y * b.Y;
            public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y);
            public static Vec operator *(double k, Vec a) => new(k * a.X, k * a.Y);
            public static Vec operator -(Vec a) => -1 * a;
            public static implicit operator Vec((double X, double Y) pair) => new(pair.X, pair.Y);
        }
        struct Controller(double gain)
        {
            double _sum = 0.5;
            public double Limit { get; set; }
            public double Step(double error) => Math.Clamp(gain * error + (_sum += error), -1 - Limit, 1);
        }
        struct Cell { public double Charge; public int Cycles; public bool IsFull; }
        static class Physics
        {
            static readonly double[] Fit = [1, -0.5, 0.25];
            static double Gravity { get; } = 9.81;
            public static double Weight(double m) { double r = 0; foreach (var c in Fit) r = r * m + c; return r * Gravity; }
        }
        class Settings
        {
            public double? Cap { get; init; }
            public Material Shell { get; set; } = new(70, 2.7);
            public int Steps = 4;
            public string Mode = "fast";
            public (double Low, double High) Band = (-1, 1);
        }
        static readonly Material[] Materials = [new(200, 7.8), new(70, 2.7), new(110, 4.5)];
        static readonly Dictionary<string, double> Rates = new() { ["peak"] = 3 };
        static ReadOnlySpan<double> Gauss => [-0.577, 0.577];
        readonly Settings _settings = new();
        readonly List<Vec> _points = [new(1, 2), new(-1, 0.5)];
        readonly IReadOnlyList<double> _loads = [1.0, 2.0];
        readonly System.Collections.Immutable.ImmutableArray<double> _fixed = [3, 4];
        readonly float[] _samples = [0.1f, 0.2f];
        readonly Vec _origin = new(0.5, 1);
        double Scale => field == 0 ? 2 : field;
        static double Rk(Func<double, double, double> slope, double y, int steps = 3)
        {
            for (int i = 0; i < steps; i++) y += 0.1 * slope(i, y + 0.05 * slope(i, y));
            return y;
        }
        static double Decay(double t, double y) => t - y;
        static (double Least, double Most) Order(double a, double b) => a < b ? (a, b) : (b, a);
        static double Most(params double[] all)
        {
            double most = all[0];
            foreach (double one in all) most = Math.Max(most, one);
            return most;
        }
        static bool TryRoot(double a, out double root) { if (a < 0) { root = 0; return false; } root = Math.Sqrt(a); return true; }
        static double[] Twice(ReadOnlySpan<double> a)
        {
            var b = new double[a.Length];
            for (int i = 0; i < b.Length; i++) b[i] = 2 * a[i];
            return b;
        }
        static T Square<T>(T a) where T : System.Numerics.INumber<T> => a * a;
        static double Factorial(int n) => n <= 1 || n > 9 ? 1 : n * Factorial(n - 1);
        static double Guarded(double a) { try { return a / 3; } catch (OverflowException) { return 0; } }
        static double Norm(params ReadOnlySpan<double> a)
        {
            double sum = 0;
            foreach (ref readonly double one in a) sum += one * one;
            return Math.Sqrt(sum);
        }
        static double Opaque(ReadOnlySpan<double> a) => a.ToArray().Select(one => one * 2).Sum();
        """;

    private static readonly Bodies Whole = new(
        Members,
        """
        var m = (Alloy)((int)u & 1) switch { Alloy.Steel => Materials[0], _ => _settings.Shell };
        return m.Specific * x + Materials[(int)x & 1].Density;
        """,
        "Vec v = (x, u); foreach (var p in _points) v += -(0.5 * p) + _origin; var (a, b) = v; return v.Length + a * b;",
        "var c = new Controller(x) { Limit = 2 }; double y = u; for (int i = 0; i < _settings.Steps; i++) y += c.Step(1 - y); return y;",
        """
        Cell c;
        c.Charge = u;
        c.Cycles = 0;
        c.IsFull = false;
        while (!c.IsFull && c.Cycles++ < 5) c.IsFull = (c.Charge += x) > 2;
        return c.Charge + c.Cycles;
        """,
        """
        var cells = new Cell[3];
        foreach (ref var c in cells.AsSpan()) c.Charge = u;
        cells[(int)x & 1].Cycles++;
        return cells[^1].Charge + cells[1].Cycles;
        """,
        "return Physics.Weight(u) * Scale + x;",
        "return Math.Min(u, _settings.Cap ?? 2) + (_settings.Cap is { } cap ? cap : x) + (_settings.Cap.HasValue ? 1 : 0);",
        "var (low, high) = _settings.Band; return _settings.Mode == \"fast\" ? Math.Clamp(u, low, high) * Rates[\"peak\"] : x;",
        """
        double sum = _loads.Sum();
        foreach (double g in Gauss) foreach (double load in _loads) sum += g * load * u + _fixed[^1] * _samples[1] + _points.Count;
        return sum * x;
        """,
        "return Rk((t, y) => x * t - y * u, u) + Rk(Decay, x, steps: 2);",
        "var (least, most) = Order(b: x, a: u); return Most(least, most - 1, 0) + Norm(x, u) + (TryRoot(u, out double root) ? root : -1);",
        """
        double[] a = Twice([x, u, 1]);
        var b = (double[])a.Clone();
        Array.Copy(a, 0, b, 1, 2);
        Array.Fill(a, u);
        return a[0] + b[1] * b[2];
        """,
        """
        double[,] k = { { 4 + x * x, u }, { u, 3 } };
        double[] f = { 1, x };
        for (int i = 0; i < k.GetLength(0); i++) for (int j = i + 1; j < 2; j++)
        {
            double r = k[j, i] / k[i, i];
            k[j, j] -= r * k[i, j];
            f[j] -= r * f[i];
        }
        return f[1] / k[1, 1];
        """,
        """
        double total = 0;
        for (long i = 0; i < 3L; i++) total += u / (i + 1);
        System.Diagnostics.Debug.Assert(total > 9);
        return total + x;
        """,
        """
        double state = u;
        void Step(double by) => state = state * by + x;
        double Run(int n) { while (n-- > 0) Step(0.5); return state; }
        return Run(2) + Run(3);
        """,
        """
        Span<bool> seen = stackalloc bool[3];
        seen[(int)Math.Abs(u) & 1] = true;
        seen[1..].Fill(x > 0);
        return (seen[0] ? u : x) * (seen[^1] ? 2 : 3);
        """);

    private static readonly Bodies Partly = new(
        Members,
        "return Factorial((int)u) * x;",
        "return Guarded(u) + x;",
        "return Square(u) + Square(3) * x;",
        "return Opaque([x, u]) + u;",
        "return (float)u * 2 + x;",
        "return System.Numerics.Complex.Sqrt(new(x, u)).Real + u;");

    public static TheoryData<string> WholeCases => Whole.All;

    public static TheoryData<string> PartCases => Partly.All;

    [Theory]
    [MemberData(nameof(WholeCases))]
    public void IsVectorisedWhole(string body)
    {
        Assert.Empty(Whole[body].Info.Notes);
        Batches.Check(Whole[body]);
        Assert.True(Gradients.Check(Whole[body], points: 5).NonZero > 0);
        Assert.True(Enclosures.Check(Whole[body]) > 0.2);
    }

    [Theory]
    [MemberData(nameof(PartCases))]
    public void RunsOneCallLaneByLane(string body)
    {
        Assert.Contains("lane by lane", Assert.Single(Partly[body].Info.Notes));
        Batches.Check(Partly[body]);
    }
}
