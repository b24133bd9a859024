namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Statement templates. Every loop ends within a few trips, whatever its body does.</summary>
internal static class Statements
{
    public static readonly string[] Simple =
    [
        "$V = $D;", "$V += $D;", "$V *= $D;", "i = $I;", "j += $I;", "f = $B;",
        "(a, b) = (b, $D);", "(b, c) = p;", "s[$I & 3] = $D;", "s[2] += $D;",
        "p = p with { Y = $D };", "p.X += $D;", "Bump(ref $V, $D);", "Bump(ref s[$I & 3], $D);",
        "Split($D, out $V, out i);", "Accumulate($D);",
        "if ($B) return $D;", "{ double[] t# = [$D, $D]; t#[$I & 1] -= $D; $V = t#[0] - t#[^1]; }",
        "Mix(s, $D, ref $V);", "s[..3].CopyTo(s[1..]);", "(s[0], s[$I & 3]) = (s[1], $D);",
        "{ ref double t# = ref s[$I & 3]; t# *= $D; }", "p.Scale($D);",
        "{ Span<Pair> t# = stackalloc Pair[2]; t#[$I & 1] = p; t#[0].X += $D; p = t#[$I & 1]; }",
        "{ var t# = new int[2, 2]; t#[$I & 1, 1] = $I; j += t#[1, $I & 1]; }",
        "{ Span<double> t# = stackalloc double[3]; for (int e# = 0; e# < 3; e#++) t#[e#] = x / (e# + y); "
            + "$V += t#[$I & 1]; t#[0] = y; $V -= t#[0]; }",
    ];

    public static readonly string[] Throwing = ["if ($B && $B) throw new InvalidOperationException();", "if ($B) s[$I] = $D;"];

    public static readonly string[] InLoops =
        ["$S", "$S", "if ($B) break;", "if ($B) continue;", "if ($B) { $S break; }", "if ($B) { $S continue; }"];

    public static readonly string[] Compound =
    [
        "if ($B) { $S $S }", "if ($B) { $S } else { $S }", "for (int t# = 0; t# < 3; t#++) { $L $V += s[t#]; $L }",
        "for (int t# = $I & 3; t# > 0; t#--) { $L $V -= Table[t#]; $L }", "{ int t# = 0; while (t#++ < 4 && $B) { $L $L } }",
        "{ int t# = 0; do { $L $L } while (++t# < 3 && $B); }", "foreach (double t# in Table) { $L $V += t#; }",
        "foreach (double t# in w) { $V -= t#; $L }",
        "switch ($I) { case 0: $S break; case 1 or 2 when $B: $S break; case < 0: if ($B) break; $S break; default: $S break; }",
        "{ double t# = x; for (int e# = 0; e# < n; e#++) { t# = t# / (y + e#) + 1; $V += t# * u; $L } }",
        "{ double t# = u; for (int e# = 0; e# < k; e#++) { t# = t# > v ? Math.Sqrt(t# * t# + 1) : t# / 3; $L $V += t# * x; } }",
        "{ double[] t# = [a, b], n# = [0, 0]; for (int e# = 0; e# < 3; e#++) { n#[0] = t#[1]; "
            + "n#[1] = t#[0] + $D; (t#, n#) = (n#, t#); } $V = t#[1]; $S }",
        "for (int t# = 0; t# < 3; t#++) { switch (t# + $I) { case 1: continue; default: case 3: $S break; case 2: return $D; } $L }",
    ];
}
