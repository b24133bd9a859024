namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Statement templates. Every loop ends within a few trips, whatever its body does.</summary>
internal static class Statements
{
    public static readonly string[] Simple =
    [
        "$V = $D;", "$V += $D;", "$V *= $D;", "i = $I;", "j += $I;", "f = $B;", "(a, b) = (b, $D);", "(b, c) = p;", "s[$I & 3] = $D;", "s[2] += $D;",
        "p = p with { Y = $D };", "p.X += $D;", "Bump(ref $V, $D);", "Bump(ref s[$I & 3], $D);", "Split($D, out $V, out i);", "Accumulate($D);",
        "if ($B) return $D;", "{ double[] t# = [$D, $D]; t#[$I & 1] -= $D; $V = t#[0] - t#[^1]; }",
    ];

    public static readonly string[] Throwing = ["if ($B && $B) throw new InvalidOperationException();", "if ($B) s[$I] = $D;"];

    public static readonly string[] InLoops = ["$S", "$S", "if ($B) break;", "if ($B) continue;", "if ($B) { $S break; }", "if ($B) { $S continue; }"];

    public static readonly string[] Compound =
    [
        "if ($B) { $S $S }", "if ($B) { $S } else { $S }", "for (int t# = 0; t# < 3; t#++) { $L $V += s[t#]; $L }",
        "for (int t# = $I & 3; t# > 0; t#--) { $L $V -= Table[t#]; $L }", "{ int t# = 0; while (t#++ < 4 && $B) { $L $L } }",
        "{ int t# = 0; do { $L $L } while (++t# < 3 && $B); }", "foreach (double t# in Table) { $L $V += t#; }", "foreach (double t# in w) { $V -= t#; $L }",
        "switch ($I) { case 0: $S break; case 1 or 2 when $B: $S break; case < 0: if ($B) break; $S break; default: $S break; }",
    ];
}
