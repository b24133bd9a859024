namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Expression templates.</summary>
/// <remarks>All are exact, so that any difference is a fault. The partial ones may throw or call foreign code.</remarks>
internal static class Expressions
{
    public static readonly string[] DoubleLeaves =
        ["a", "b", "c", "x", "y", "u", "v", "Gain", "0.0", "1.0", "2.5", "(-0.3)", "p.X", "s[1]", "s[^1]", "w[0]"];
    public static readonly string[] IntLeaves = ["i", "j", "n", "k"];
    public static readonly string[] BoolLeaves = ["f", "(x < u)", "(y > 0)", "(v > 0)", "(a < b)", "(Gain > 1)"];

    public static readonly string[] Doubles =
    [
        "$D + $D", "$D - $D", "$D * $D", "$D / $D", "$D % $D", "-$D", "$B ? $D : $D", "(double)$I", "Math.Sqrt($D)", "Math.Abs($D)",
        "Math.Min($D, $D)", "Math.Max($D, $D)", "Math.Floor($D)", "Math.Round($D)", "Math.Clamp($D, -1, 2)", "Table[$I & 3]",
        "Grid[$I & 1, $I & 1]", "Jagged[$I & 1][$I & 1]", "s[$I & 3]", "w[$I & 1]", "Small($D, $D)", "Large($D, $D, $I)",
        "$D switch { < 0 => $D, >= 1 and < 2 => $D, _ => $D }", "(Mode)($I & 3) switch { Mode.Low => $D, Mode.High => $D, _ => $D }",
        "(p + new Pair($D, $D)).Product", "(new Complex($D, $D) * new Complex($D, $D)).Imaginary", "Sum(s[1..])", "$V += $D",
        "(new Complex($D, x) / new Complex(u, $D) + $D).Real", "($D / new Complex($D, y) * $D).Imaginary",
        "Apply(t# => t# * x - (t# > b ? u : y), $D)", "Math.Sqrt(x * x + y) / Gain",
        "(u / v + $D) / 4", "Pairs[$I & 1].Y", "($B ? Table : Jagged[1])[$I & 1]", "Weights[^(($I & 1) + 1)]",
        "($I, $B) switch { (0, true) => $D, (> 1, _) => $D, _ => $D }",
        "Math.Round($D, 2)", "double.CopySign($D, 1) + double.MaxNumber($D, $D)",
        "p is { X: > 0, Y: var t# } ? t# : $D", "Sum(w[($I & 1)..])", "Sum([$D, $D])",
    ];

    public static readonly string[] PartialDoubles =
    [
        "Table[$I]", "s[$I]", "Jagged[$I & 1][$I & 3]", "Grid[$I & 1, $I & 3]", "Math.Clamp($D, -2, $D)",
        "(double)System.Numerics.BitOperations.PopCount((uint)$I)",
        "(float)$D * 0.1f", "(double)((long)$I * $I % 7)", "Sum(s[$I..])", "$B ? $D : throw new NotSupportedException()",
        "Prices.TryGetValue($I, out double t#) ? t# : $D",
    ];

    public static readonly string[] Ints =
    [
        "$I + $I", "$I - 1", "$I * $I", "$I / 3", "$I % 4", "$I ^ $I", "$I << $I", "$I >> 1", "$I >>> 3", "~$I", "-$I", "(int)(a + $D)",
        "$B ? $I : 2", "Math.Max($I, $I)", "j++", "Counts[$I & 3]", "Math.Clamp($I, -1, 5)", "(int)Math.Round($D)",
    ];

    public static readonly string[] PartialInts = ["$I / $I", "$I % $I", "checked($I * $I)", "Math.Abs($I)", "Math.Sign($D)"];

    public static readonly string[] Bools =
    [
        "$D < $D", "$D >= $D", "$D == $D", "$D != $D", "$I < $I", "$I == $I", "$B && $B",
        "$B || $B", "$B ^ $B", "!$B", "double.IsNaN($D)", "$I is 1 or > 2",
        "Flags[$I & 1]", "($D, $I) == (a, j)", "$B == $B",
    ];
}
