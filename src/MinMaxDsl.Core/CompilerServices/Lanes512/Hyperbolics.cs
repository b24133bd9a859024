using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, e^x overflows before sinh x and cosh x do.</summary>
    private const double LargestHyperbolicAngle = 709;

    /// <summary><see cref="double.Sinh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Sinh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Sinh);
        }

        var size = Vector512.Abs(x);
        var growth = Growth(size);
        var result = ((growth + (growth / (growth + Vector512<double>.One))) * 0.5) | (x & Vector512.Create(-0.0));
        return Patched(result, Vector512.GreaterThan<double>(size, Vector512.Create(LargestHyperbolicAngle)), x, &Math.Sinh);
    }

    /// <summary><see cref="double.Cosh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Cosh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Cosh);
        }

        var size = Vector512.Abs(x);
        var power = Exp(size);
        var result = Vector512.FusedMultiplyAdd(power, Vector512.Create(0.5), Vector512.Create(0.5) / power);
        return Patched(result, Vector512.GreaterThan<double>(size, Vector512.Create(LargestHyperbolicAngle)), x, &Math.Cosh);
    }

    /// <summary><see cref="double.Tanh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Tanh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Tanh);
        }

        // From 20 on, the result rounds to 1.
        var size = Vector512.MinNative(Vector512.Create(20.0), Vector512.Abs(x));
        var growth = Growth(size + size);
        return (growth / (growth + Vector512.Create(2.0))) | (x & Vector512.Create(-0.0));
    }

    /// <summary><see cref="double.Asinh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Asinh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Asinh);
        }

        var size = Vector512.Abs(x);
        var root = SquareRoot(Vector512.FusedMultiplyAdd(x, x, Vector512<double>.One));
        var result = LogOfOnePlus(Vector512.FusedMultiplyAdd(size, size / (root + Vector512<double>.One), size)) | (x & Vector512.Create(-0.0));
        return Patched(result, Vector512.GreaterThan<double>(size, Vector512.Create(1e150)), x, &Math.Asinh);
    }

    /// <summary><see cref="double.Acosh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Acosh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Acosh);
        }

        var excess = x - Vector512<double>.One;
        var result = LogOfOnePlus(excess + SquareRoot(Vector512.FusedMultiplyAdd(x, x, Vector512.Create(-1.0))));
        result = Vector512.ConditionalSelect(Vector512.LessThan<double>(x, Vector512<double>.One), Vector512.Create(double.NaN), result);
        return Patched(result, Vector512.GreaterThan<double>(x, Vector512.Create(1e150)), x, &Math.Acosh);
    }

    /// <summary><see cref="double.Atanh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atanh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Atanh);
        }

        // 2 x / (1 - x), split so that the quotient's rounding touches only the smaller term.
        var size = Vector512.Abs(x);
        var twice = size + size;
        var result = LogOfOnePlus(Vector512.FusedMultiplyAdd(twice, size / (Vector512<double>.One - size), twice)) * 0.5;
        return Vector512.ConditionalSelect(Vector512.GreaterThan<double>(size, Vector512<double>.One), Vector512.Create(double.NaN), result | (x & Vector512.Create(-0.0)));
    }

    /// <summary>log(1 + x) without cancellation, for x from 0 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> LogOfOnePlus(Vector512<double> x)
    {
        var sum = x + Vector512<double>.One;
        return CorrectedLog(sum, (x - (sum - Vector512<double>.One)) / sum);
    }

    /// <summary>e^x - 1 without cancellation, for x from 0 to <see cref="LargestHyperbolicAngle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Growth(Vector512<double> x)
    {
        var shifted = Vector512.FusedMultiplyAdd(x, Vector512.Create(Log2E), Vector512.Create(SixteenthsShifter));
        var n = shifted - Vector512.Create(SixteenthsShifter);
        var exact = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Ln2High), x);
        var low = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Ln2Low), PickOfSixteen(MathTables.PowerOfTwoTails, shifted));
        var r = exact + low;

        // e^r - 1 = r + r^2 p(r), by Remez exchange on the relative error.
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(0.00019841555088248892), r, Vector512.Create(0.0013889092911914837));
        p = Vector512.FusedMultiplyAdd(p, r, Vector512.Create(0.008333333332408903));
        p = Vector512.FusedMultiplyAdd(p, r, Vector512.Create(0.04166666666187199));
        p = Vector512.FusedMultiplyAdd(p, r, Vector512.Create(0.16666666666666677));
        p = Vector512.FusedMultiplyAdd(p, r, Vector512.Create(0.5000000000000003));
        var power = TimesPowerOfTwo(PickOfSixteen(MathTables.PowersOfTwo, shifted), n);
        return Vector512.FusedMultiplyAdd(power, Vector512.FusedMultiplyAdd(r * r, p, low), Vector512.FusedMultiplyAdd(power, exact, power - Vector512<double>.One));
    }
}
