namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>
/// Loops that run until they converge, or fail to. <c>$L</c> is such a loop, <c>$G</c> the next value of its iterate <c>t</c>,
/// <c>$D</c> a term of that, <c>$T</c> a tolerance, <c>$N</c> a largest number of rounds, <c>$S</c> a further statement of a round,
/// and <c>$R</c> the final return.
/// </summary>
internal sealed class IterationGrammar(int seed) : Grammar(seed)
{
    private static readonly string[] Leaves = ["t", "t", "s", "x", "u", "0.5"];
    private static readonly string[] Tolerances = ["1e-3", "1e-6", "1e-12", "1e-4 * Math.Abs(t)"];
    private static readonly string[] Limits = ["3", "6", "30", "200"];

    private static readonly string[] Terms =
    [
        "$D + $D", "$D - $D", "$D * $D / 9", "$D / (1 + t * t)", "Math.Abs($D)", "Math.Min($D, $D)", "Math.Clamp($D, -1, 1)",
        "Math.Sqrt(Math.Abs($D) + 1)", "Math.Sqrt($D + 3)", "t > 0.3 ? $D : $D", "u > x ? $D : $D", "Math.Floor($D)", "$D * n / 8",
    ];

    private static readonly string[] Updates =
    [
        "u + $D / 4", "t + (x - t + $D / 3) / 2", "t - (t * t * t + t - u + $D / 8) / (3 * t * t + 1)", "(t + (2 + u * u) / t) / 2",
        "x - $D", "u - 0.9 * t + $D / 16",
    ];

    private static readonly string[] Statements =
    [
        "", "", "", "s = t;", "s = (s + $D) / 3;", "s += t / 64;", "n++;", "if (t > 1) n++;", "if (t > 2.5) break;",
        "if ($D > 2) return s - t;", "if (t < -1) t = -1;", "for (int k# = 0; k# < 2; k#++) s = (s - t) / 4;",
    ];

    private static readonly string[] Loops =
    [
        "for (int i# = 0; i# < $N; i#++) { double d# = $G - t; t += d#; $S if (Math.Abs(d#) < $T) break; }",
        "for (int i# = 0; i# < $N; i#++) { double g# = $G; if (Math.Abs(g# - t) < $T) return g# + s; t = g#; $S }",
        "for (int i# = 0; i# < $N; i#++) { t = $G; $S }",
        "{ double e# = 1; int i# = 0; while (e# > $T && i#++ < $N) { double g# = $G; e# = Math.Abs(g# - t); t = g#; $S } s += i#; }",
        "{ double e# = 1; int i# = 0; while (e# > $T && i#++ < $N) { double g# = $G; e# = Math.Abs(g# - t); $S t = g#; } }",
        "{ double p#; int i# = 0; do { p# = t; t = $G; $S } while (Math.Abs(t - p#) > $T && ++i# < $N); }",
        "for (int i# = 0; i# < $N; i#++) { double p# = t; t = $G; if (p# == t) break; if (t > 2) continue; $S }",
        "while (true) { double p# = t; t = u + Math.Clamp(t * x / 8, -1, 1); if (!(Math.Abs(t - p#) > 1e-9)) break; s = $D / 4; }",
    ];

    /// <summary>The body of a method of <c>x</c> and <c>u</c>.</summary>
    public string Body()
        => Expand($"double t = {Pick(["1", "4 + x", "4 - u"])}, s = x; int n = 1; $L {Pick(["", "", "$L"])} $R", depth: 2);

    protected override string Fill(char kind, int depth) => kind switch
    {
        'D' => depth == 0 || OneIn(3) ? Pick(Leaves) : $"({Expand(Pick(Terms), depth - 1)})",
        'G' => $"({Expand(Pick(Updates), depth)})",
        'T' => Pick(Tolerances),
        'N' => Pick(Limits),
        'S' => Expand(Pick(Statements), depth),
        'L' => Expand(Pick(Loops), depth),
        _ => Pick(["return t;", "return t * x + s;", "return t - u + n;"]),
    };
}
