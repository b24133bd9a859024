using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>
/// Turns constant powers into multiplications and roots that stay within 4 ulp, and divisions by a power of two into multiplications.
/// </summary>
internal sealed class StrengthReduction(bool fastMath) : Rewriter
{
    // The fraction field of an IEEE 754 double.
    private const long FractionBits = (1L << 52) - 1;

    // Between these, both a number and its reciprocal are normal.
    private const double MinDivisor = 1e-300;
    private const double MaxDivisor = 1e300;

    // Empirical: a larger whole exponent is left to the general power function.
    private const double MaxIntegerExponent = 64;

    public static Function Run(Function main, bool fastMath) => Rewrite(main, _ => new StrengthReduction(fastMath));

    protected override void Visit(Instruction instruction)
    {
        var operands = instruction.Operands;
        if (instruction.Primitive == Functions.Pow)
        {
            Bind(instruction.Result, Power(Map(operands[0]), Map(operands[1])));
        }
        else if (instruction.Primitive == Arithmetic.Divide && operands[1].Number is { } divisor && HasExactReciprocal(divisor))
        {
            Bind(instruction.Result, Times(Map(operands[0]), Value.Of(1 / divisor)));
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private static bool HasExactReciprocal(double x)
        => (BitConverter.DoubleToInt64Bits(x) & FractionBits) == 0 && Math.Abs(x) is > MinDivisor and < MaxDivisor;

    private Value Power(Value x, Value exponent)
    {
        var reduced = exponent.Number is { } n ? ConstantPower(x, n) : null;
        return reduced ?? Build.Apply(fastMath ? Functions.FastPow : Functions.Pow, x, exponent);
    }

    // The reciprocal comes first in x^-2, since x^2 could overflow or lose bits where the power does not.
    private Value? ConstantPower(Value x, double n) => n switch
    {
        0 => Value.Of(1.0),
        1 => x,
        2 => Square(x),
        3 => Times(Square(x), x),
        4 => Square(Square(x)),
        -1 => Reciprocal(x),
        -2 => Square(Reciprocal(x)),
        0.5 => Sqrt(Radicand(x)),
        0.25 => Sqrt(Sqrt(Radicand(x))),
        1.5 => Times(Radicand(x), Sqrt(Radicand(x))),
        -0.5 => Reciprocal(Sqrt(Radicand(x))),
        >= -MaxIntegerExponent and <= MaxIntegerExponent when n == Math.Floor(n) => IntegerPower(x, (int)n),
        _ => null,
    };

    private Value IntegerPower(Value x, int n)
    {
        if (!fastMath)
        {
            return Build.Apply(Functions.PowInteger, x, Value.Of(n));
        }

        return n < 0 ? BySquaring(Reciprocal(x), -n) : BySquaring(x, n);
    }

    private Value BySquaring(Value x, int n)
    {
        if (n == 1)
        {
            return x;
        }

        return n % 2 == 1 ? Times(BySquaring(x, n - 1), x) : BySquaring(Square(x), n / 2);
    }

    // Unlike Sqrt, Pow takes -0 for 0 and minus infinity for infinity.
    private Value Radicand(Value x)
    {
        var isMinusInfinity = Build.Apply(Arithmetic.Equal, x, Value.Of(double.NegativeInfinity));
        return Build.Select(isMinusInfinity, Value.Of(double.PositiveInfinity), Build.Apply(Arithmetic.Add, x, Value.Of(0.0)));
    }

    private Value Sqrt(Value x) => Build.Apply(Functions.Sqrt, x);

    private Value Reciprocal(Value x) => Build.Apply(Arithmetic.Divide, Value.Of(1.0), x);

    private Value Square(Value x) => Times(x, x);

    private Value Times(Value x, Value y) => Build.Apply(Arithmetic.Multiply, x, y);
}
