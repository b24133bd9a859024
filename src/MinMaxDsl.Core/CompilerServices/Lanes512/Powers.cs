using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>A power whose logarithm is larger than this, either way, is infinite or zero.</summary>
    private const double MaxLog = 750;

    /// <summary>A power whose logarithm is smaller than this, either way, is a normal number.</summary>
    private const double MaxNormalLog = 708;

    /// <summary>Up to this exponent, either way, repeated squaring is faster than a logarithm.</summary>
    private const int MaxSquaredExponent = 64;

    // Between these, the rounding error of a product, and of its reciprocal, can be represented.
    private const double MinCompensatedPower = 1e-290;
    private const double MaxCompensatedPower = 1e290;

    /// <summary><see cref="double.Pow(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Pow(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &Math.Pow);
        }

        var high = ExtendedLog(Abs(x), out var low);
        var log = y * (high + low);
        var shifted = FusedMultiplyAdd(log, Create(Log2E), Create(SixteenthsShifter));
        var n = shifted - Create(SixteenthsShifter);
        var r = FusedMultiplyAdd(y, high, n * -Ln2High) + FusedMultiplyAdd(y, low, n * -Ln2Low);
        var result = ExpOfParts(shifted, n, r);

        // A negative base fails the test by way of a NaN made from its sign.
        // The rare arm is inlined too, since a call would force spills.
        if (!LessThanAll(Abs(log) | (x.As<double, long>() >> 63).As<long, double>(), Create(MaxLog)))
        {
            result = SpecialPowers(result, log, x, y);
        }

        return result;
    }

    /// <summary><see cref="Pow"/> as e^(y log x): it has the same special values, but an error of up to 2 + 4 |y log x| ulp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> FastPow(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &Math.Pow);
        }

        var log = y * Log(x);
        var shifted = FusedMultiplyAdd(log, Create(Log2E), Create(SixteenthsShifter));
        var n = shifted - Create(SixteenthsShifter);
        var r = FusedMultiplyAdd(n, Create(-Ln2Low), FusedMultiplyAdd(n, Create(-Ln2High), log));
        var result = ExpOfParts(shifted, n, r);

        // Pow decides on negative bases and wherever the error could move a result across overflow or underflow.
        if (!LessThanAll(Abs(log), Create(MaxNormalLog)))
        {
            result = ConditionalSelect(LessThan<double>(Abs(log), Create(MaxNormalLog)), result, PowOutOfLine(x, y));
        }

        return result;
    }

    /// <summary><see cref="Math.Pow"/> of each lane and an integer. Up to 64 either way, it is faster than <see cref="Pow"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> PowInteger(Vector512<double> x, int n)
    {
        if (!HasFastPath || n is 0 or > MaxSquaredExponent or < -MaxSquaredExponent)
        {
            return PowOutOfLine(x, Create((double)n));
        }

        // Square and multiply, carrying each product's rounding error along (Graillat, 2009).
        var count = n < 0 ? -n : n;
        var high = x;
        var low = Vector512<double>.Zero;
        for (var bit = (1 << int.Log2(count)) >> 1; bit != 0; bit >>= 1)
        {
            var product = high * high;
            low = FusedMultiplyAdd(high + high, low, FusedMultiplyAdd(high, high, -product));
            high = product;
            if ((count & bit) != 0)
            {
                product = high * x;
                low = FusedMultiplyAdd(low, x, FusedMultiplyAdd(high, x, -product));
                high = product;
            }
        }

        if (n < 0)
        {
            var inverse = Vector512<double>.One / high;
            low = inverse * FusedMultiplyAdd(-inverse, low, FusedMultiplyAdd(-inverse, high, Vector512<double>.One));
            high = inverse;
        }

        // Near the ends of the range the rounding errors are lost. A base of zero is too common to leave to Pow.
        var zero = Vector512.Equals<double>(x, Vector512<double>.Zero);
        var extreme = AndNot(
            LessThan<double>(Abs(high), Create(MinCompensatedPower)) | GreaterThan<double>(Abs(high), Create(MaxCompensatedPower)),
            zero);
        var result = ConditionalSelect(zero, high, high + low);
        if (Any(extreme))
        {
            result = ConditionalSelect(extreme, PowOutOfLine(x, Create((double)n)), result);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> PowOutOfLine(Vector512<double> x, Vector512<double> y) => Pow(x, y);

    /// <summary>x^y in any lane, given |x|^y as it was computed from its logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SpecialPowers(Vector512<double> size, Vector512<double> log, Vector512<double> x, Vector512<double> y)
    {
        var infinity = Create(double.PositiveInfinity);
        var radix = Abs(x);
        var shrinks = GreaterThan<double>(radix, Vector512<double>.One) ^ GreaterThan<double>(y, Vector512<double>.Zero);
        var result = ConditionalSelect(LessThan<double>(Abs(log), Create(MaxLog)), size, AndNot(infinity, shrinks));
        result = ConditionalSelect(Vector512.Equals<double>(radix, Vector512<double>.One), Vector512<double>.One, result);

        var whole = Vector512.Equals<double>(y, Floor(y));
        var odd = AndNot(whole, Vector512.Equals<double>(y * 0.5, Floor(y * 0.5)));
        result |= odd & x & Create(SignBit);

        var complex = AndNot(LessThan<double>(x, Vector512<double>.Zero) & LessThan<double>(radix, infinity), whole);
        result = ConditionalSelect(complex | IsNaN(x) | IsNaN(y), Create(double.NaN), result);

        // 1^y and x^0 are 1, even for NaN.
        return ConditionalSelect(
            Vector512.Equals<double>(x, Vector512<double>.One) | Vector512.Equals<double>(y, Vector512<double>.Zero),
            Vector512<double>.One,
            result);
    }
}
