using MinMaxDsl.Compiler.Ir;
using static MinMaxDsl.Compiler.Ir.Functions;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>The partial derivatives of each real primitive. At a kink they are those of one side, and on a staircase zero.</summary>
internal static class Partials
{
    /// <summary>(tangent, partial): their product, which is zero if either is, even if the other is infinite or NaN.</summary>
    /// <remarks>That keeps the infinite slope of <c>Sqrt(0)</c> out of the variables that it does not depend on.</remarks>
    public static readonly Primitive Chain = new("chain", IrType.Real, "$S.Chain({0}, {1})", "$L.Chain({0}, {1})", x => x[0] == 0 || x[1] == 0 ? 0 : x[0] * x[1]) { Cost = 3 };

    private const double Ln2 = 0.6931471805599453;
    private const double Ln10 = 2.302585092994046;

    private static readonly Dictionary<Primitive, Rule[]> Rules = new()
    {
        [Arithmetic.Add] = [(_, _, _) => 1, (_, _, _) => 1],
        [Arithmetic.Subtract] = [(_, _, _) => 1, (_, _, _) => -1],
        [Arithmetic.Negate] = [(_, _, _) => -1],
        [Arithmetic.Multiply] = [(_, y, _) => y, (x, _, _) => x],
        [Arithmetic.Divide] = [(_, y, _) => 1 / y, (_, y, r) => -r * (1 / y)],
        [Arithmetic.Remainder] = [(_, _, _) => 1, (x, y, r) => ((r - x) / y).Of(Round)],
        [Ieee754Remainder] = [(_, _, _) => 1, (x, y, r) => ((r - x) / y).Of(Round)],
        [FusedMultiplyAdd] = [(_, y, _) => y, (x, _, _) => x, (_, _, _) => 1],
        [MultiplyAddEstimate] = [(_, y, _) => y, (x, _, _) => x, (_, _, _) => 1],
        [Floor] = [],
        [Ceiling] = [],
        [Truncate] = [],
        [Round] = [],
        [RoundAwayFromZero] = [],
        [BitIncrement] = [(_, _, _) => 1],
        [BitDecrement] = [(_, _, _) => 1],
        [Abs] = [(x, _, _) => x.Of(Arithmetic.Less, 0).Of(Arithmetic.Select, -1, 1)],
        [CopySign] = [(x, y, _) => Sign(x) * Sign(y)],
        [Min] = Choice((x, y, _) => y.Of(Arithmetic.Less, x)),
        [Max] = Choice((x, y, _) => x.Of(Arithmetic.Less, y)),
        [MinNative] = Choice((x, y, _) => y.Of(Arithmetic.Less, x)),
        [MaxNative] = Choice((x, y, _) => x.Of(Arithmetic.Less, y)),
        [MinNumber] = Choice((x, y, _) => y.Of(Arithmetic.Less, x).Of(Arithmetic.Or, x.Of(Arithmetic.IsNaN))),
        [MaxNumber] = Choice((x, y, _) => x.Of(Arithmetic.Less, y).Of(Arithmetic.Or, x.Of(Arithmetic.IsNaN))),
        [MinMagnitude] = Choice(IsNotFirst),
        [MaxMagnitude] = Choice(IsNotFirst),
        [MinMagnitudeNumber] = Choice(IsNotFirst),
        [MaxMagnitudeNumber] = Choice(IsNotFirst),
        [Sqrt] = [(_, _, r) => 0.5 / (r + 0)],
        [Cbrt] = [(_, _, r) => 1 / (3 * Square(r))],
        [RootN] = [(_, n, r) => 1 / (n.Of(Integers.ToReal) * r.Of(Abs).Of(Pow, n.Of(Integers.ToReal) - 1))],
        [ReciprocalEstimate] = [(x, _, _) => -1 / Square(x)],
        [ReciprocalSqrtEstimate] = [(x, _, _) => -0.5 / (x * x.Of(Sqrt))],
        [Hypot] = [(x, _, r) => (x / r).ZeroWith(r), (_, y, r) => (y / r).ZeroWith(r)],
        [Pow] = [(x, y, _) => (y * x.Of(Pow, y - 1)).ZeroWith(y), (x, _, r) => (r * x.Of(Log)).ZeroWith(r)],
        [ScaleB] = [(_, n, _) => ((Term)1).Of(ScaleB, n)],
        [Exp] = [(_, _, r) => r],
        [Exp2] = [(_, _, r) => Ln2 * r],
        [Exp10] = [(_, _, r) => Ln10 * r],
        [ExpM1] = [(x, _, _) => x.Of(Exp)],
        [Exp2M1] = [(x, _, _) => Ln2 * x.Of(Exp2)],
        [Exp10M1] = [(x, _, _) => Ln10 * x.Of(Exp10)],
        [Log] = [(x, _, _) => 1 / x],
        [Log2] = [(x, _, _) => 1 / (Ln2 * x)],
        [Log10] = [(x, _, _) => 1 / (Ln10 * x)],
        [LogP1] = [(x, _, _) => 1 / (x + 1)],
        [Log2P1] = [(x, _, _) => 1 / (Ln2 * (x + 1))],
        [Log10P1] = [(x, _, _) => 1 / (Ln10 * (x + 1))],
        [LogBase] = [(x, y, _) => 1 / (x * y.Of(Log)), (_, y, r) => -r / (y * y.Of(Log))],
        [Sin] = [(x, _, _) => x.Of(Cos)],
        [Cos] = [(x, _, _) => -x.Of(Sin)],
        [Tan] = [(_, _, r) => 1 + Square(r)],
        [SinPi] = [(x, _, _) => Math.PI * x.Of(CosPi)],
        [CosPi] = [(x, _, _) => -Math.PI * x.Of(SinPi)],
        [TanPi] = [(_, _, r) => Math.PI * (1 + Square(r))],
        [Asin] = [(x, _, _) => 1 / Complement(x)],
        [Acos] = [(x, _, _) => -1 / Complement(x)],
        [Atan] = [(x, _, _) => 1 / (1 + Square(x))],
        [AsinPi] = [(x, _, _) => 1 / Math.PI / Complement(x)],
        [AcosPi] = [(x, _, _) => -1 / Math.PI / Complement(x)],
        [AtanPi] = [(x, _, _) => 1 / Math.PI / (1 + Square(x))],
        [Atan2] = [(y, x, _) => Turn(x, y), (y, x, _) => -Turn(y, x)],
        [Atan2Pi] = [(y, x, _) => Turn(x, y) / Math.PI, (y, x, _) => -Turn(y, x) / Math.PI],
        [Sinh] = [(x, _, _) => x.Of(Cosh)],
        [Cosh] = [(x, _, _) => x.Of(Sinh)],
        [Tanh] = [(x, _, _) => 1 / Square(x.Of(Cosh))],
        [Asinh] = [(x, _, _) => 1 / x.Of(Hypot, 1)],
        [Acosh] = [(x, _, _) => 1 / ((x - 1) * (x + 1)).Of(Sqrt)],
        [Atanh] = [(x, _, _) => 1 / ((1 - x) * (1 + x))],
    };

    /// <summary>One partial, from the first two operands and the result.</summary>
    private delegate Term Rule(Term x, Term y, Term result);

    /// <summary>The derivative of a result by one operand; null if it is zero.</summary>
    public static Value? Of(Builder build, Primitive primitive, int operand, Value[] operands, Value result)
        => Rules[primitive].ElementAtOrDefault(operand)?.Invoke(new(build, operands[0]), new(build, operands[Math.Min(1, operands.Length - 1)]), new(build, result)).Value;

    private static Rule[] Choice(Rule picksSecond) => [(x, y, r) => picksSecond(x, y, r).Of(Arithmetic.Select, 0, 1), (x, y, r) => picksSecond(x, y, r).Of(Arithmetic.Select, 1, 0)];

    private static Term IsNotFirst(Term x, Term y, Term result) => result.Of(Arithmetic.Equal, x).Of(Arithmetic.Not);

    private static Term Sign(Term x) => ((Term)1).Of(CopySign, x);

    private static Term Square(Term x) => x * x;

    private static Term Complement(Term x) => ((1 - x) * (1 + x)).Of(Sqrt);

    // x / (x² + y²), without overflow.
    private static Term Turn(Term x, Term y) => (x / x.Of(Hypot, y) / x.Of(Hypot, y)).ZeroWith(x);
}
