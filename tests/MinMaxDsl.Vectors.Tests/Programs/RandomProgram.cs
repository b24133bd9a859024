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
            public static Pair operator +(Pair l, Pair r) => new(l.X + r.X, l.Y + r.Y);
        }

        static class Shared
        {
            public static readonly double[] Table = [0.5, -1.25, 3, 7];
            public static readonly double[,] Grid = { { 1, 2, 3 }, { -4, 5, 6 } };
            public static readonly double[][] Jagged = [[1, -2], [3, 4, 5]];
            public static double Small(double l, double r) { if (l > r) return l - r; return l * 0.5; }
            public static void Bump(ref double target, double by) { if (by > 0) target += by; }
            public static void Split(double value, out double rest, out int whole) { whole = (int)value; rest = value - whole; }
            public static double Sum(ReadOnlySpan<double> terms) { double sum = 0; foreach (double term in terms) sum += term; return sum; }
        }
        """;

    private const string Locals = "double a = x, b = u, c = 1; int i = n, j = k; bool f = y < v; var p = new Pair(y, v); Span<double> s = stackalloc double[] { x, v, 2, y };";
    private const string Ending = "void Accumulate(double term) { if (term < b) c += term; else i++; } Accumulate(1); return a + b + c + i + j + (f ? p.X : p.Y) + Sum(s);";

    /// <summary>The class <c>P{seed}</c>. A total program never throws or calls another assembly.</summary>
    public static string Write(int seed, bool isTotal)
    {
        var grammar = new Grammar(seed, isTotal);
        string helper = grammar.Expand("$S\n$S", 2).Replace("Large(", "Leaf(", StringComparison.Ordinal);
        return $$"""
            partial class P{{seed}}
            {
                public double Gain { get; init; } = 1.5;

                [Objective]
                double F([Design(-3, 3)] double x, [Design(-3, 3)] double y, [Design(-1, 4)] int n,
                    [Uncertain(-3, 3)] double u, [Uncertain(-3, 3)] double v, [Uncertain(0, 3)] int k, [Uncertain(-3, 3, Length = 2)] ReadOnlySpan<double> w)
                {
                    {{Locals}}
                    {{grammar.Expand("$S\n$S\n$S\n$S", 3)}}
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
