namespace MinMaxDsl.Vectors.Tests;

/// <summary>Values that outlast the scope, or the variable, that the source gives them.</summary>
public class LifetimeTests
{
    private static readonly string Members = $$"""
        record struct Reaction(double Left, double Right);
        sealed class Spring(double rate) { public Func<double, double> Law(double preload) => stretch => rate * stretch + preload; }
        readonly Spring[] _springs = [new(2), new(5)];
        static double Support(double load, double at, out Reaction split)
        {
            split = new(load * at, load * (1 - at));
            return split.Left - 2 * split.Right;
        }
        static double Larger(double a, double b, out double twice, out int sign)
        {
            twice = 2 * a;
            sign = a < b ? -1 : 1;
            return sign > 0 ? twice : b;
        }
        static double Grow(double a, out double total) { total = 1; for (int i = 0; i < 3; i++) total += total * a; return total; }
        static double Scratch(double a, out double[] cells) { cells = [a, 2]; cells[1] *= a; return cells[0] + cells[1]; }
        static double Relay(double a, out Reaction split) => Support(a, 0.25, out split) + split.Left;
        static Func<double> Constant(double level) => () => level;
        static Func<double, double> Line(Reaction ends) => at => ends.Left + (ends.Right - ends.Left) * at;
        static Func<double, double> Compose(Func<double, double> f, Func<double, double> g) => at => f(g(at));
        static Func<double, double> Running(double sum) { return Add; double Add(double term) => sum += term; }
        static void Pair(double start, out Action<double> put, out Func<double> get)
        {
            double held = start;
            put = next => held *= next;
            get = () => held;
        }
        static Func<double> Long(double a) { double y = a; {{string.Concat(Enumerable.Repeat("y = 0.5 * y + a;", 60))}} return () => y; }
        static double Bulky(double a, out double y) { y = a; {{string.Concat(Enumerable.Repeat("y = 0.5 * y + a;", 60))}} return y; }
        """;

    private static readonly Bodies All = new(
        Members,
        "return Support(u, x, out _);",
        "return Support(u, x, out var _) * Support(x, u, out Reaction _);",
        "return Larger(x, u, out _, out _);",
        "double sum = 0; for (int i = 0; i < 2; i++) if (u > i) sum += Grow(x + i, out _); return sum * u;",
        "return Scratch(u, out _) * x;",
        "return Relay(u * x, out _);",
        "return Bulky(u, out _) * Bulky(x, out _);",
        "double Half(double a, out double half) { half = a / 2; return half; } return Half(u, out _) * x;",
        "return Constant(u)() * Constant(x)();",
        "return Line(new(x, u))(0.3);",
        "return Compose(Line(new(1, x)), Line(new(u, 2)))(x);",
        "var add = Running(x); add(u); if (u > 0) add(u); return add(1);",
        "Pair(x, out var put, out var get); for (int i = 0; i < 3; i++) put(u); return get();",
        "Func<double> f; { var ends = new Reaction(x, u); f = () => ends.Left * ends.Right; } return f();",
        "Func<double> f; int i = 0; do { double now = x * ++i; f = () => now; } while (i < 3 && u > 0); return f();",
        "return Long(u)() * Long(x)();",
        "var law = u < 9 ? _springs[u > 0 ? 1 : 0].Law(x) : throw new ArgumentException(); return law(u);");

    public static TheoryData<string> Cases => All.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryFormKeepsTheValue(string body)
    {
        Assert.Empty(All[body].Info.Notes);
        Batches.Check(All[body]);
        Assert.True(Gradients.Check(All[body], points: 5).NonZero > 0);
        Assert.True(Enclosures.Check(All[body]) > 0.2);
    }
}
