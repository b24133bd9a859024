using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, e^x overflows before sinh x and cosh x do.</summary>
    private const double MaxHyperbolicAngle = 709;

    /// <summary>From this on, tanh x rounds to 1.</summary>
    private const double TanhSaturation = 20;

    /// <summary><see cref="double.Sinh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Sinh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Sinh);
        }

        // With u = e^x - 1, sinh x = (u + u / (u + 1)) / 2.
        var size = Abs(x);
        var expM1 = AccurateExpM1(size);
        var result = ((expM1 + (expM1 / (expM1 + Vector512<double>.One))) * 0.5) | (x & Create(SignBit));
        return Patched(result, GreaterThan<double>(size, Create(MaxHyperbolicAngle)), x, &Math.Sinh);
    }

    /// <summary><see cref="double.Cosh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Cosh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Cosh);
        }

        var size = Abs(x);
        var power = Exp(size);
        var result = FusedMultiplyAdd(power, Create(0.5), Create(0.5) / power);
        return Patched(result, GreaterThan<double>(size, Create(MaxHyperbolicAngle)), x, &Math.Cosh);
    }

    /// <summary><see cref="double.Tanh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Tanh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Tanh);
        }

        // tanh x = (e^2x - 1) / (e^2x + 1).
        var size = MinNative(Create(TanhSaturation), Abs(x));
        var expM1 = AccurateExpM1(size + size);
        return (expM1 / (expM1 + Create(2.0))) | (x & Create(SignBit));
    }

    /// <summary><see cref="double.Asinh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Asinh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Asinh);
        }

        // asinh x = log(1 + x + x^2 / (sqrt(x^2 + 1) + 1)).
        var size = Abs(x);
        var root = SquareRoot(FusedMultiplyAdd(x, x, Vector512<double>.One));
        var result = AccurateLogP1(FusedMultiplyAdd(size, size / (root + Vector512<double>.One), size)) | (x & Create(SignBit));
        return Patched(result, GreaterThan<double>(size, Create(MaxSquarable)), x, &Math.Asinh);
    }

    /// <summary><see cref="double.Acosh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Acosh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Acosh);
        }

        // acosh x = log(1 + (x - 1) + sqrt(x^2 - 1)).
        var excess = x - Vector512<double>.One;
        var result = AccurateLogP1(excess + SquareRoot(FusedMultiplyAdd(x, x, Create(-1.0))));
        result = ConditionalSelect(LessThan<double>(x, Vector512<double>.One), Create(double.NaN), result);
        return Patched(result, GreaterThan<double>(x, Create(MaxSquarable)), x, &Math.Acosh);
    }

    /// <summary><see cref="double.Atanh(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atanh(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Atanh);
        }

        // atanh x = log(1 + 2 x / (1 - x)) / 2, split so that the quotient's rounding touches only the smaller term.
        var size = Abs(x);
        var twice = size + size;
        var result = AccurateLogP1(FusedMultiplyAdd(twice, size / (Vector512<double>.One - size), twice)) * 0.5;
        return ConditionalSelect(GreaterThan<double>(size, Vector512<double>.One), Create(double.NaN), result | (x & Create(SignBit)));
    }

    /// <summary>log(1 + x) without cancellation, for x from 0 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> AccurateLogP1(Vector512<double> x)
    {
        var sum = x + Vector512<double>.One;
        return CorrectedLog(sum, (x - (sum - Vector512<double>.One)) / sum);
    }

    /// <summary>e^x - 1 without cancellation, for x from 0 to <see cref="MaxHyperbolicAngle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> AccurateExpM1(Vector512<double> x)
    {
        var shifted = FusedMultiplyAdd(x, Create(Log2E), Create(SixteenthsShifter));
        var n = shifted - Create(SixteenthsShifter);
        var exact = FusedMultiplyAdd(n, Create(-Ln2High), x);
        var low = FusedMultiplyAdd(n, Create(-Ln2Low), PickOfSixteen(MathTables.PowerOfTwoTails, shifted));
        var r = exact + low;

        // e^r - 1 = r + r^2 p(r), by Remez exchange on the relative error.
        var p = FusedMultiplyAdd(Create(0.00019841555088248892), r, Create(0.0013889092911914837));
        p = FusedMultiplyAdd(p, r, Create(0.008333333332408903));
        p = FusedMultiplyAdd(p, r, Create(0.04166666666187199));
        p = FusedMultiplyAdd(p, r, Create(0.16666666666666677));
        p = FusedMultiplyAdd(p, r, Create(0.5000000000000003));
        var power = TimesPowerOfTwo(PickOfSixteen(MathTables.PowersOfTwo, shifted), n);
        return FusedMultiplyAdd(power, FusedMultiplyAdd(r * r, p, low), FusedMultiplyAdd(power, exact, power - Vector512<double>.One));
    }
}
