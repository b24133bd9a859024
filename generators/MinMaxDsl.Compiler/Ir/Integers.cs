namespace MinMaxDsl.Compiler.Ir;

/// <summary>The primitives on <c>int</c>. They wrap around, and a division that would throw gives an arbitrary number.</summary>
/// <remarks>The costs are empirical.</remarks>
internal static class Integers
{
    public static readonly Primitive Add = Binary("+", "$L.Wrap({0} + {1})", (a, b) => a + b);
    public static readonly Primitive Subtract = Binary("-", "$L.Wrap({0} - {1})", (a, b) => a - b);
    public static readonly Primitive Multiply = Binary("*", "$L.Multiply({0}, {1})", (a, b) => a * b);
    public static readonly Primitive And = Binary("&", "{0} & {1}", (a, b) => a & b);
    public static readonly Primitive Or = Binary("|", "{0} | {1}", (a, b) => a | b);
    public static readonly Primitive Xor = Binary("^", "{0} ^ {1}", (a, b) => a ^ b);
    public static readonly Primitive ShiftLeft = Binary("<<", "$L.ShiftLeft({0}, {1})", (a, b) => a << b);
    public static readonly Primitive ShiftRight = Binary(">>", "$L.ShiftRight({0}, {1})", (a, b) => a >> b);
    public static readonly Primitive ShiftRightUnsigned = Binary(">>>", "$L.ShiftRightUnsigned({0}, {1})", (a, b) => a >>> b);

    public static readonly Primitive Divide
        = new("int /", IrType.Integer, "$S.Quotient({0}, {1})", "$L.Quotient({0}, {1})", x => Quotient(x[0], x[1])) { Cost = 16 };

    public static readonly Primitive Remainder
        = new("int %", IrType.Integer, "$S.Modulus({0}, {1})", "$L.Modulus({0}, {1})", x => Modulus(x[0], x[1])) { Cost = 18 };

    public static readonly Primitive Min
        = new("int Min", IrType.Integer, "int.Min({0}, {1})", "$V.Min({0}, {1})", x => Math.Min(x[0], x[1]));

    public static readonly Primitive Max
        = new("int Max", IrType.Integer, "int.Max({0}, {1})", "$V.Max({0}, {1})", x => Math.Max(x[0], x[1]));

    public static readonly Primitive Less = Comparison("<", "LessThan", x => x[0] < x[1]);
    public static readonly Primitive LessOrEqual = Comparison("<=", "LessThanOrEqual", x => x[0] <= x[1]);
    public static readonly Primitive Equal = Comparison("==", "Equals", x => x[0] == x[1]);

    /// <summary>(index, length).</summary>
    public static readonly Primitive InRange
        = Arithmetic.Predicate("in range", "$S.InRange({0}, {1})", "$L.InRange({0}, {1})", x => x[0] >= 0 && x[0] < x[1]);

    /// <summary>Vectorised code only: the least of all lanes' lengths, and at least 0.</summary>
    public static readonly Primitive Shortest
        = new("shortest", IrType.Integer, "int.Max({0}, 0)", "$L.Shortest({0})", x => Math.Max(x[0], 0)) { Cost = 8 };

    public static readonly Primitive ToReal = new("(double)", IrType.Real, "(double){0}", "$L.ToDouble({0})", x => x[0]);

    /// <summary>C#'s cast: it truncates, saturates, and turns NaN into 0.</summary>
    public static readonly Primitive FromReal
        = new("(int)", IrType.Integer, "(int){0}", "$L.ToInt32({0})", x => Saturate(x[0])) { Cost = 4 };

    private static double Quotient(double a, double b) => b == 0 ? 0 : unchecked((int)((long)a / (long)b));

    private static double Modulus(double a, double b) => b == 0 ? 0 : (long)a % (long)b;

    private static double Saturate(double x) => double.IsNaN(x) ? 0 : Math.Truncate(Math.Max(int.MinValue, Math.Min(int.MaxValue, x)));

    private static Primitive Binary(string symbol, string vector, Func<int, int, int> evaluate)
        => new("int " + symbol, IrType.Integer, $"{{0}} {symbol} {{1}}", vector, x => evaluate((int)x[0], (int)x[1]));

    private static Primitive Comparison(string symbol, string method, Func<double[], bool> holds)
        => Arithmetic.Predicate(
            "int " + symbol, $"{{0}} {symbol} {{1}}", $"$V.As<long, double>($V.{method}<long>({{0}}, {{1}}))", holds);
}
