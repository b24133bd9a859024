namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>The templates of <see cref="ObjectGrammar"/>. They only add and halve, so that state stays finite over many points.</summary>
internal static class ObjectTemplates
{
    public static readonly string[] Leaves = ["a", "a", "b", "b", "0.75"];
    public static readonly string[] Bools = ["(a > 0)", "(a < b)", "(b > 1)"];
    public static readonly string[] Indices = ["0", "1", "$B ? 1 : 0"];

    public static readonly string[] Reads =
    [
        "_row[$I]", "_alias[$I]", "_rows[$I][0]", "_cell.Value", "_cell.Doubled", "_cell.Row[$I]", "_cells[$I].Value", "_kept", "Level",
        "_tally.Sum", "Globals.Last", "Globals.Row[$I]", "_fixed", "_byKey[0][$I]",
    ];

    public static readonly string[] SharedArrays = ["_row", "_alias", "_rows[$I]", "_cell.Row", "Globals.Row", "_byKey[0]"];
    public static readonly string[] NewArrays = ["(new[] { a, b })", "(new double[2])", "_row.ToArray()", "((double[])_alias.Clone())"];

    public static readonly string[] ArrayRoutes =
    [
        "Same($A)", "($B ? $A : $A)", "$C.Row", "(new[] { $A, $A })[$I]", "($A, 1).Item1", "new { Row = $A }.Row", "new Holder($A).Row",
        "(new Holder($A) with { Tag = 1 }).Row", "((double[])(object)$A)", "new List<double[]> { $A }.ToArray()[0]", "Defer($A)()",
        "Repeat($A).Last()", "new Box<double[]>($A).Item", "$A[..]", "new Lazy<double[]>(Defer($A)).Value",
    ];

    public static readonly string[] SharedCells = ["_cell", "_cells[$I]", "_cells.ToArray()[$I]", "_cells.First()", "Globals.Cell"];
    public static readonly string[] NewCells = ["new Cell()", "new Cell { Doubled = a }", "new Cell { Value = _cell.Value }"];

    public static readonly string[] CellRoutes =
    [
        "Same($C)", "($B ? $C : $C)", "new Cell { Row = $A }", "$C.Copy()", "$C.Itself", "new Cell { Next = $C }.Next!", "($C.Next ?? $C)",
        "new[] { $C, $C }.Where(c# => c#.Row.Length > 0).ToList()[$I]", "new Box<Cell>($C).Item", "new Queue<Cell>([$C]).Dequeue()",
        "new Dictionary<int, Cell> { [0] = $C }.Values.Single()",
    ];

    public static readonly string[] Fields = ["_kept", "Level", "_tally.Sum", "Globals.Last", "new Gauge().Reading"];
    public static readonly string[] Places = ["b", "$A[$I]", "$A[^1]", "$A.AsSpan()[$I]", "$C.Value", "$C.Doubled", "$C[$I]", "First($A)"];

    public static readonly string[] Functions =
        ["t# => t# - $D", "t# => b = (b + t#) / 2", "Constant($D)", "Line(new($D, a))", "Running($D)", "Half"];

    public static readonly string[] PlainDoubles =
    [
        "$D - $D", "($D + $D) / 2", "$B ? $D : $D", "Math.Max($D, $D)", "Twice($F, $D)", "Spread($D, out _)", "Spread($D, out var _) - b",
        "Larger($D, $D, out _)", "Larger($D, a, out b)", "Constant($D)(a)", "Line(new(b, $D))($D)", "_ = a - $D",
    ];

    public static readonly string[] Doubles =
    [
        "$A[$I]", "$C.Doubled", "$A.Sum()", "$A.Select(t# => t# - a).Max()", "$P = $D % 4", "Twice($C.Swap, $D)", "Fill($A, $D % 4)",
        "((IStore)$C).Swap($D)", "$C + $D", "Halving($C, $D).Sum()", "$C is { Swapped: var t# } ? t# : a", "($D + $D) / 2",
    ];

    public static readonly string[] PlainStatements =
    [
        "b = $D;", "b -= $K;", "b += $K - $R;", "_ = $K;", "(b, _) = ($D, $D);", "if ($B) return $D;",
        "{ Func<double, double> f# = $F; b -= f#(a); b += f#(b); }",
        "{ double[] t# = [a, $D], n# = t#; n#[$I] = $D; b -= t#[0] - t#[1]; }",
        "{ var t# = _tally; t#.Add($D); b += t#.Sum; }",
        "{ Func<double> f#; { var t# = new Ends($D, b); f# = () => t#.Left - t#.Right; } b = f#(); }",
    ];

    public static readonly string[] Statements =
    [
        "$P = $D % 4;", "$P += a;", "$P++;", "($P, b) = (a, $D);", "$C.Swap($D);", "$C?.Value = a;", "Array.Fill($A, a);",
        "$A.CopyTo($A, 0);", "new Span<double>($A).Fill(a);", "Bump(ref $A[$I], a);", "Larger(a, 1, out $C.Value);", "$C.Tally.Add(a);",
        "Array.Reverse($A);", "{ var t# = $A; var n# = $B ? t# : $A; n#[0] = a; b += t#[0]; }",
        "{ var t# = $C; t#.Doubled = $D % 4; b -= t#.Value; }",
        "{ ref double t# = ref $A[$I]; t# = a; }",
        "{ Span<double> t# = $A; t#[1..][0] = a; b += t#[1]; }",
        "foreach (var t# in new[] { $C, $C }) t#.Value = a;",
        "new List<Cell> { $C }.ForEach(t# => t#.Value = a);",
        "using (new Scope($C, a)) b++;",
        "{ var t# = $C; Action f# = () => t#.Value = a; f# += () => b++; f#(); }",
        "{ var t# = new Cell(); Link(t#, $C); t#.Next!.Value = a; }",
        "{ var t# = new Cell(); Replace(ref t#, $C); t#.Value = a; }",
        "{ var (t#, _) = new Holder($A); t#[0] = a; }",
    ];

    public static readonly string[] CompoundStatements =
    [
        "if ($B) { $S }", "if ($B) { $S } else { $S }", "for (int e# = 0; e# < 2; e#++) { $S }",
        "for (int e# = 0; e# < 3 && $B; e#++) { $S }", "{ void Local#() { if ($B) b -= $D; } Local#(); $S Local#(); }",
    ];
}
