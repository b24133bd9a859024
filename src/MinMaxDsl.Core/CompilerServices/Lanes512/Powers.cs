using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>A power whose logarithm is larger than this, either way, is infinite or zero.</summary>
    private const double LargestLog = 750;

    /// <summary><see cref="double.Pow(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Pow(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &Math.Pow);
        }

        var high = ExtendedLog(Vector512.Abs(x), out var low);
        var log = y * (high + low);
        var shifted = Vector512.FusedMultiplyAdd(log, Vector512.Create(Log2E), Vector512.Create(SixteenthsShifter));
        var n = shifted - Vector512.Create(SixteenthsShifter);
        var r = Vector512.FusedMultiplyAdd(y, high, n * -Ln2High) + Vector512.FusedMultiplyAdd(y, low, n * -Ln2Low);
        var result = ExpOfParts(shifted, n, r);

        // A negative base fails the test by way of a NaN made from its sign. The rare arm is inlined too, since a call would force spills.
        if (!Vector512.LessThanAll(Vector512.Abs(log) | (x.As<double, long>() >> 63).As<long, double>(), Vector512.Create(LargestLog)))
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
        var shifted = Vector512.FusedMultiplyAdd(log, Vector512.Create(Log2E), Vector512.Create(SixteenthsShifter));
        var n = shifted - Vector512.Create(SixteenthsShifter);
        var r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Ln2Low), Vector512.FusedMultiplyAdd(n, Vector512.Create(-Ln2High), log));
        var result = ExpOfParts(shifted, n, r);

        // Pow decides on negative bases and wherever the error could move a result across overflow or underflow.
        if (!Vector512.LessThanAll(Vector512.Abs(log), Vector512.Create(708.0)))
        {
            result = Vector512.ConditionalSelect(Vector512.LessThan<double>(Vector512.Abs(log), Vector512.Create(708.0)), result, PowOutOfLine(x, y));
        }

        return result;
    }

    /// <summary><see cref="Math.Pow"/> of each lane and an integer. Up to 64 either way, it is faster than <see cref="Pow"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> PowInteger(Vector512<double> x, int n)
    {
        if (!HasFastPath || n is 0 or > 64 or < -64)
        {
            return PowOutOfLine(x, Vector512.Create((double)n));
        }

        // Square and multiply, carrying each product's rounding error along (Graillat, 2009).
        var count = n < 0 ? -n : n;
        var high = x;
        var low = Vector512<double>.Zero;
        for (var bit = (1 << int.Log2(count)) >> 1; bit != 0; bit >>= 1)
        {
            var product = high * high;
            low = Vector512.FusedMultiplyAdd(high + high, low, Vector512.FusedMultiplyAdd(high, high, -product));
            high = product;
            if ((count & bit) != 0)
            {
                product = high * x;
                low = Vector512.FusedMultiplyAdd(low, x, Vector512.FusedMultiplyAdd(high, x, -product));
                high = product;
            }
        }

        if (n < 0)
        {
            var inverse = Vector512<double>.One / high;
            low = inverse * Vector512.FusedMultiplyAdd(-inverse, low, Vector512.FusedMultiplyAdd(-inverse, high, Vector512<double>.One));
            high = inverse;
        }

        // Near the ends of the range the rounding errors are lost. A base of zero is too common to leave to Pow.
        var zero = Vector512.Equals<double>(x, Vector512<double>.Zero);
        var extreme = Vector512.AndNot(Vector512.LessThan<double>(Vector512.Abs(high), Vector512.Create(1e-290)) | Vector512.GreaterThan<double>(Vector512.Abs(high), Vector512.Create(1e290)), zero);
        var result = Vector512.ConditionalSelect(zero, high, high + low);
        if (Any(extreme))
        {
            result = Vector512.ConditionalSelect(extreme, PowOutOfLine(x, Vector512.Create((double)n)), result);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> PowOutOfLine(Vector512<double> x, Vector512<double> y) => Pow(x, y);

    /// <summary>x^y in any lane, given |x|^y as it was computed from its logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SpecialPowers(Vector512<double> size, Vector512<double> log, Vector512<double> x, Vector512<double> y)
    {
        var infinity = Vector512.Create(double.PositiveInfinity);
        var radix = Vector512.Abs(x);
        var shrinks = Vector512.GreaterThan<double>(radix, Vector512<double>.One) ^ Vector512.GreaterThan<double>(y, Vector512<double>.Zero);
        var result = Vector512.ConditionalSelect(Vector512.LessThan<double>(Vector512.Abs(log), Vector512.Create(LargestLog)), size, Vector512.AndNot(infinity, shrinks));
        result = Vector512.ConditionalSelect(Vector512.Equals<double>(radix, Vector512<double>.One), Vector512<double>.One, result);

        var whole = Vector512.Equals<double>(y, Vector512.Floor(y));
        var odd = Vector512.AndNot(whole, Vector512.Equals<double>(y * 0.5, Vector512.Floor(y * 0.5)));
        result |= odd & x & Vector512.Create(-0.0);

        var complex = Vector512.AndNot(Vector512.LessThan<double>(x, Vector512<double>.Zero) & Vector512.LessThan<double>(radix, infinity), whole);
        result = Vector512.ConditionalSelect(complex | Vector512.IsNaN(x) | Vector512.IsNaN(y), Vector512.Create(double.NaN), result);
        return Vector512.ConditionalSelect(Vector512.Equals<double>(x, Vector512<double>.One) | Vector512.Equals<double>(y, Vector512<double>.Zero), Vector512<double>.One, result);
    }
}
