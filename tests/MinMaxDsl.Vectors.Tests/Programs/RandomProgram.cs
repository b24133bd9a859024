namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Writes a problem with a random body.</summary>
internal static class RandomProgram
{
    /// <summary>The file that all programs of one compilation share.</summary>
    public const string Library = """
        global using Complex = System.Numerics.Complex;
        global using static Shared;

        enum Mode { Low, High }

        record struct Pair(double X, double Y)
        {
            public readonly double Product => X * Y;
            public void Scale(double by) { X *= by; Y -= by; }
            public static Pair operator +(Pair l, Pair r) => new(l.X + r.X, l.Y + r.Y);
        }

        static class Shared
        {
            public static readonly double[] Table = [0.5, -1.25, 3, 7];
            public static readonly double[,] Grid = { { 1, 2, 3 }, { -4, 5, 6 } };
            public static readonly double[][] Jagged = [[1, -2], [3, 4, 5]];
            public static readonly Pair[] Pairs = [new(1, 2), new(-3, 4)];
            public static readonly int[] Counts = [3, -1, 0, 2];
            public static readonly bool[] Flags = [false, true];
            public static readonly List<double> Weights = [0.25, 6];
            public static readonly Dictionary<int, double> Prices = new() { [1] = 9, [2] = -8 };
            public static double Apply(Func<double, double> f, double at) => f(at) - f(1);
            public static double Small(double l, double r) { if (l > r) return l - r; return l * 0.5; }
            public static void Bump(ref double target, double by) { if (by > 0) target += by; }
            public static void Split(double value, out double rest, out int whole) { whole = (int)value; rest = value - whole; }
            public static void Mix(Span<double> state, double by, ref double total)
            {
                for (int round = 0; round < 2; round++)
                {
                    double first = state[0] * by - state[1], second = state[2] / (by * by + 1) + state[3],
                        third = first * second - by, fourth = first - second * 0.25;
                    if (third > fourth) { state[round] = third * 0.125 - fourth; total += first * 0.5; }
                    else if (first < 0) return;
                    else state[3 - round] -= fourth / 3 + second;
                    total = total * 0.5 + (first > second ? third - first * 2 : fourth + second * 3)
                        - state[round + 1] * (by < 0 ? -by : by * 0.75);
                    state[2] = Math.Min(state[2] + first * third, second * fourth) * 0.5
                        + Math.Max(state[0] - third, state[1] - fourth) / 7;
                    total -= (first + second) * (third + fourth)
                        / (state[0] * state[0] + state[1] * state[1] + state[2] * state[2] + state[3] * state[3] + 1);
                    total += Math.Abs(first - third) * Math.Abs(second - fourth)
                        - (first * first + second * second + third * third + fourth * fourth) / 16;
                }
            }
            public static double Sum(ReadOnlySpan<double> terms) { double sum = 0; foreach (double term in terms) sum += term; return sum; }
        }
        """;

    private const string Locals = "double a = x, b = u, c = 1; int i = n, j = k; bool f = y < v; "
        + "var p = new Pair(y, v); Span<double> s = stackalloc double[] { x, v, 2, y };";

    private const string Ending = "void Accumulate(double term) { if (term < b) c += term; else i++; } Accumulate(1); "
        + "return a + b + c + i + j + (f ? p.X : p.Y) + Sum(s);";

    /// <summary>The class <c>P{seed}</c>. A total program never throws or calls another assembly.</summary>
    public static string Write(int seed, bool isTotal, bool isLarge)
    {
        var grammar = new NumericGrammar(seed, isTotal);
        string helper = grammar.Expand(isLarge ? "$S\n$S" : "", 2).Replace("Large(", "Leaf(", StringComparison.Ordinal);
        return $$"""
            partial class P{{seed}}
            {
                public double Gain { get; init; } = 1.5;

                [Objective]
                double F([Design(-3, 3)] double x, [Design(-3, 3)] double y, [Design(-1, 4)] int n,
                    [Uncertain(-3, 3)] double u, [Uncertain(-3, 3)] double v, [Uncertain(0, 3)] int k,
                    [Uncertain(-3, 3, Length = 2)] ReadOnlySpan<double> w)
                {
                    {{Locals}}
                    {{(isLarge ? grammar.Expand("$S\n$S\n$S\n$S", 3) : grammar.Expand("$S\n$S", 2))}}
                    {{Ending}}
                }

                double Large(double x, double u, int n)
                {
                    double y = x - 1, v = u * x; int k = 2; ReadOnlySpan<double> w = Table;
                    {{Locals}}
                    {{helper}}
                    {{Ending}}
                }

                static double Leaf(double x, double u, int n) => x - u * n;
            }
            """;
    }
}
