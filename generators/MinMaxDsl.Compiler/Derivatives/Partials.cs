using MinMaxDsl.Compiler.Ir;
using static MinMaxDsl.Compiler.Ir.Functions;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>The partial derivatives of each real primitive. At a kink they are those of one side, and on a staircase zero.</summary>
internal static class Partials
{
    /// <summary>(tangent, partial): their product, which is zero if either is, even if the other is infinite or NaN.</summary>
    /// <remarks>That keeps the infinite slope of <c>Sqrt(0)</c> out of the variables that it does not depend on.</remarks>
    public static readonly Primitive Chain
        = new("chain", IrType.Real, "$S.Chain({0}, {1})", "$L.Chain({0}, {1})", x => x[0] == 0 || x[1] == 0 ? 0 : x[0] * x[1]) { Cost = 3 };

    /// <summary>The primitives that round a real to a whole number, and so pass no derivative on.</summary>
    public static readonly Primitive[] Roundings = [Floor, Ceiling, Truncate, Round, RoundAwayFromZero, Integers.FromReal];

    private const double Ln2 = 0.6931471805599453;
    private const double Ln10 = 2.302585092994046;

    // One rule for each operand, in order; r is the result.
    private static readonly Dictionary<Primitive, Rule[]> Rules = new()
    {
        [Arithmetic.Add] = [(_, _, _) => 1, (_, _, _) => 1],
        [Arithmetic.Subtract] = [(_, _, _) => 1, (_, _, _) => -1],
        [Arithmetic.Negate] = [(_, _, _) => -1],
        [Arithmetic.Multiply] = [(_, y, _) => y, (x, _, _) => x],
        [Arithmetic.Divide] = [(_, y, _) => 1 / y, (_, y, r) => -r * (1 / y)],
        [Arithmetic.Remainder] = [(_, _, _) => 1, (x, y, r) => ((r - x) / y).Apply(Round)],
        [Ieee754Remainder] = [(_, _, _) => 1, (x, y, r) => ((r - x) / y).Apply(Round)],
        [FusedMultiplyAdd] = [(_, y, _) => y, (x, _, _) => x, (_, _, _) => 1],
        [MultiplyAddEstimate] = [(_, y, _) => y, (x, _, _) => x, (_, _, _) => 1],
        [Floor] = [],
        [Ceiling] = [],
        [Truncate] = [],
        [Round] = [],
        [RoundAwayFromZero] = [],
        [BitIncrement] = [(_, _, _) => 1],
        [BitDecrement] = [(_, _, _) => 1],
        [Abs] = [(x, _, _) => x.Apply(Arithmetic.Less, 0).Apply(Arithmetic.Select, -1, 1)],
        [CopySign] = [(x, y, _) => Sign(x) * Sign(y)],
        [Min] = Choice((x, y, _) => y.Apply(Arithmetic.Less, x)),
        [Max] = Choice((x, y, _) => x.Apply(Arithmetic.Less, y)),
        [MinNative] = Choice((x, y, _) => y.Apply(Arithmetic.Less, x)),
        [MaxNative] = Choice((x, y, _) => x.Apply(Arithmetic.Less, y)),
        [MinNumber] = Choice((x, y, _) => y.Apply(Arithmetic.Less, x).Apply(Arithmetic.Or, x.Apply(Arithmetic.IsNaN))),
        [MaxNumber] = Choice((x, y, _) => x.Apply(Arithmetic.Less, y).Apply(Arithmetic.Or, x.Apply(Arithmetic.IsNaN))),
        [MinMagnitude] = Choice(IsNotFirst),
        [MaxMagnitude] = Choice(IsNotFirst),
        [MinMagnitudeNumber] = Choice(IsNotFirst),
        [MaxMagnitudeNumber] = Choice(IsNotFirst),
        [Sqrt] = [(_, _, r) => 0.5 / (r + 0)],
        [Cbrt] = [(_, _, r) => 1 / (3 * Square(r))],
        [RootN] = [(_, n, r) => 1 / (n.Apply(Integers.ToReal) * r.Apply(Abs).Apply(Pow, n.Apply(Integers.ToReal) - 1))],
        [ReciprocalEstimate] = [(x, _, _) => -1 / Square(x)],
        [ReciprocalSqrtEstimate] = [(x, _, _) => -0.5 / (x * x.Apply(Sqrt))],
        [Hypot] = [(x, _, r) => (x / r).ZeroIfZero(r), (_, y, r) => (y / r).ZeroIfZero(r)],
        [Pow] = [(x, y, _) => (y * x.Apply(Pow, y - 1)).ZeroIfZero(y), (x, _, r) => (r * x.Apply(Log)).ZeroIfZero(r)],
        [ScaleB] = [(_, n, _) => ((Term)1).Apply(ScaleB, n)],
        [Exp] = [(_, _, r) => r],
        [Exp2] = [(_, _, r) => Ln2 * r],
        [Exp10] = [(_, _, r) => Ln10 * r],
        [ExpM1] = [(x, _, _) => x.Apply(Exp)],
        [Exp2M1] = [(x, _, _) => Ln2 * x.Apply(Exp2)],
        [Exp10M1] = [(x, _, _) => Ln10 * x.Apply(Exp10)],
        [Log] = [(x, _, _) => 1 / x],
        [Log2] = [(x, _, _) => 1 / (Ln2 * x)],
        [Log10] = [(x, _, _) => 1 / (Ln10 * x)],
        [LogP1] = [(x, _, _) => 1 / (x + 1)],
        [Log2P1] = [(x, _, _) => 1 / (Ln2 * (x + 1))],
        [Log10P1] = [(x, _, _) => 1 / (Ln10 * (x + 1))],
        [LogBase] = [(x, y, _) => 1 / (x * y.Apply(Log)), (_, y, r) => -r / (y * y.Apply(Log))],
        [Sin] = [(x, _, _) => x.Apply(Cos)],
        [Cos] = [(x, _, _) => -x.Apply(Sin)],
        [Tan] = [(_, _, r) => 1 + Square(r)],
        [SinPi] = [(x, _, _) => Math.PI * x.Apply(CosPi)],
        [CosPi] = [(x, _, _) => -Math.PI * x.Apply(SinPi)],
        [TanPi] = [(_, _, r) => Math.PI * (1 + Square(r))],
        [Asin] = [(x, _, _) => 1 / SqrtOneMinusSquare(x)],
        [Acos] = [(x, _, _) => -1 / SqrtOneMinusSquare(x)],
        [Atan] = [(x, _, _) => 1 / (1 + Square(x))],
        [AsinPi] = [(x, _, _) => 1 / Math.PI / SqrtOneMinusSquare(x)],
        [AcosPi] = [(x, _, _) => -1 / Math.PI / SqrtOneMinusSquare(x)],
        [AtanPi] = [(x, _, _) => 1 / Math.PI / (1 + Square(x))],
        [Atan2] = [(y, x, _) => OverSquaredNorm(x, y), (y, x, _) => -OverSquaredNorm(y, x)],
        [Atan2Pi] = [(y, x, _) => OverSquaredNorm(x, y) / Math.PI, (y, x, _) => -OverSquaredNorm(y, x) / Math.PI],
        [Sinh] = [(x, _, _) => x.Apply(Cosh)],
        [Cosh] = [(x, _, _) => x.Apply(Sinh)],
        [Tanh] = [(x, _, _) => 1 / Square(x.Apply(Cosh))],
        [Asinh] = [(x, _, _) => 1 / x.Apply(Hypot, 1)],
        [Acosh] = [(x, _, _) => 1 / ((x - 1) * (x + 1)).Apply(Sqrt)],
        [Atanh] = [(x, _, _) => 1 / ((1 - x) * (1 + x))],
    };

    /// <summary>One partial, from the first two operands and the result.</summary>
    private delegate Term Rule(Term x, Term y, Term result);

    /// <summary>The derivative of a result by one operand; null if it is zero.</summary>
    public static Value? Of(Builder build, Primitive primitive, int operand, Value[] operands, Value result)
    {
        if (Rules[primitive].ElementAtOrDefault(operand) is not { } rule)
        {
            return null;
        }

        var second = operands.Length > 1 ? operands[1] : operands[0];
        return rule(new(build, operands[0]), new(build, second), new(build, result)).Value;
    }

    // The partials of a function that returns one of its two operands.
    private static Rule[] Choice(Rule picksSecond) =>
    [
        (x, y, r) => picksSecond(x, y, r).Apply(Arithmetic.Select, 0, 1),
        (x, y, r) => picksSecond(x, y, r).Apply(Arithmetic.Select, 1, 0),
    ];

    private static Term IsNotFirst(Term x, Term y, Term result) => result.Apply(Arithmetic.Equal, x).Apply(Arithmetic.Not);

    private static Term Sign(Term x) => ((Term)1).Apply(CopySign, x);

    private static Term Square(Term x) => x * x;

    private static Term SqrtOneMinusSquare(Term x) => ((1 - x) * (1 + x)).Apply(Sqrt);

    // x / (x² + y²), without overflow.
    private static Term OverSquaredNorm(Term x, Term y) => (x / x.Apply(Hypot, y) / x.Apply(Hypot, y)).ZeroIfZero(x);
}
