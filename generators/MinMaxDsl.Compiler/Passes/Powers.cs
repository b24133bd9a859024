using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Turns constant powers into multiplications and roots that stay within 4 ulp, and divisions by a power of two into multiplications.</summary>
internal sealed class Powers(bool fastMath) : Rewriter
{
    private const long FractionBits = (1L << 52) - 1;

    public static Function Reduce(Function main, bool fastMath) => Run(main, _ => new Powers(fastMath));

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Primitive == Functions.Pow)
        {
            var (x, exponent) = (Map(instruction.Operands[0]), Map(instruction.Operands[1]));
            Bind(instruction.Result, (exponent.Number is { } n ? Power(x, n) : null) ?? Build.Apply(fastMath ? Functions.FastPow : Functions.Pow, x, exponent));
        }
        else if (instruction.Primitive == Arithmetic.Divide && instruction.Operands[1].Number is { } divisor && HasExactReciprocal(divisor))
        {
            Bind(instruction.Result, Times(Map(instruction.Operands[0]), Value.Of(1 / divisor)));
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private static bool HasExactReciprocal(double x) => (BitConverter.DoubleToInt64Bits(x) & FractionBits) == 0 && Math.Abs(x) is > 1e-300 and < 1e300;

    // The reciprocal comes first in x^-2, since x^2 could overflow or lose bits where the power does not.
    private Value? Power(Value x, double n) => n switch
    {
        0 => Value.Of(1.0),
        1 => x,
        2 => Times(x, x),
        3 => Times(Times(x, x), x),
        4 => Power(Times(x, x), 2),
        -1 => Build.Apply(Arithmetic.Divide, Value.Of(1.0), x),
        -2 => Power(Power(x, -1)!, 2),
        0.5 => Root(Radicand(x)),
        0.25 => Root(Root(Radicand(x))),
        1.5 => Times(Radicand(x), Root(Radicand(x))),
        -0.5 => Power(Root(Radicand(x)), -1),
        >= -64 and <= 64 when n == Math.Floor(n) => fastMath ? BySquaring(n < 0 ? Power(x, -1)! : x, (int)Math.Abs(n)) : Build.Apply(Functions.PowInteger, x, Value.Of((int)n)),
        _ => null,
    };

    private Value BySquaring(Value x, int n) => n == 1 ? x : n % 2 == 1 ? Times(BySquaring(x, n - 1), x) : BySquaring(Times(x, x), n / 2);

    // Unlike Sqrt, Pow takes -0 for 0 and minus infinity for infinity.
    private Value Radicand(Value x)
    {
        var isMinusInfinity = Build.Apply(Arithmetic.Equal, x, Value.Of(double.NegativeInfinity));
        return Build.Select(isMinusInfinity, Value.Of(double.PositiveInfinity), Build.Apply(Arithmetic.Add, x, Value.Of(0.0)));
    }

    private Value Root(Value x) => Build.Apply(Functions.Sqrt, x);

    private Value Times(Value x, Value y) => Build.Apply(Arithmetic.Multiply, x, y);
}
