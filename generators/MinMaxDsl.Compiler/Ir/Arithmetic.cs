namespace MinMaxDsl.Compiler.Ir;

/// <summary>The primitives behind C#'s operators on <c>double</c> and <c>bool</c>. The costs are empirical.</summary>
internal static class Arithmetic
{
    public static readonly Primitive Add = new("+", IrType.Real, "{0} + {1}", "{0} + {1}", x => x[0] + x[1]);
    public static readonly Primitive Subtract = new("-", IrType.Real, "{0} - {1}", "{0} - {1}", x => x[0] - x[1]);
    public static readonly Primitive Negate = new("negate", IrType.Real, "-{0}", "-{0}", x => -x[0]);
    public static readonly Primitive Divide = new("/", IrType.Real, "{0} / {1}", "{0} / {1}", x => x[0] / x[1]) { Cost = 12 };

    public static readonly Primitive Multiply = new("*", IrType.Real, "{0} * {1}", "{0} * {1}", x => x[0] * x[1])
    {
        VectorByScalar = "{0} * {1}",
    };

    public static readonly Primitive Remainder = new("%", IrType.Real, "{0} % {1}", "$L.Remainder({0}, {1})", x => x[0] % x[1])
    {
        Cost = 30,
        IsExact = false,
    };

    // There is no "greater": it is "less" with the operands swapped.
    public static readonly Primitive Less = Comparison("<", "LessThan", x => x[0] < x[1]);
    public static readonly Primitive LessOrEqual = Comparison("<=", "LessThanOrEqual", x => x[0] <= x[1]);
    public static readonly Primitive Equal = Comparison("==", "Equals", x => x[0] == x[1]);
    public static readonly Primitive IsNaN = Predicate("IsNaN", "double.IsNaN({0})", "$V.IsNaN({0})", x => double.IsNaN(x[0]));

    public static readonly Primitive Not = new("!", IrType.Boolean, "!{0}", "~{0}", x => 1 - x[0]);
    public static readonly Primitive And = new("&&", IrType.Boolean, "{0} & {1}", "{0} & {1}", x => x[0] * x[1]);
    public static readonly Primitive Or = new("||", IrType.Boolean, "{0} | {1}", "{0} | {1}", x => Math.Max(x[0], x[1]));
    public static readonly Primitive Differ = new("!=", IrType.Boolean, "{0} ^ {1}", "{0} ^ {1}", x => Math.Abs(x[0] - x[1]));

    /// <summary>(condition, if true, if false), of any type.</summary>
    public static readonly Primitive Select
        = new("?:", null, "{0} ? {1} : {2}", "$V.ConditionalSelect<double>({0}, {1}, {2})", x => x[0] != 0 ? x[1] : x[2]);

    /// <summary>Whether any lane of a mask is set.</summary>
    public static readonly Primitive Any = new("any", IrType.Boolean, "{0}", "$L.Any({0})", x => x[0]);

    public static Primitive Predicate(string name, string scalar, string vector, Func<double[], bool> holds)
        => new(name, IrType.Boolean, scalar, vector, x => holds(x) ? 1 : 0);

    private static Primitive Comparison(string symbol, string method, Func<double[], bool> holds)
        => Predicate(symbol, $"{{0}} {symbol} {{1}}", $"$V.{method}<double>({{0}}, {{1}})", holds);
}
