using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Each writes its result as 2^n e^r with n in sixteenths (Tang, 1989). Arguments are clamped to just past overflow and underflow,
// so there is no branch; a native minimum or maximum passes on a NaN that is its second operand.
public static unsafe partial class Lanes512
{
    // Just past overflow and underflow, for the bases e, 2 and 10.
    private const double MaxExpArgument = 750;
    private const double MaxExp2Argument = 1100;
    private const double MaxExp10Argument = 330;

    // Below about a quarter, subtracting 1 magnifies an ulp of the power past the bound of 4 ulp.
    private const double CancellationThreshold = 0.26;

    /// <summary><see cref="double.Exp(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Exp);
        }

        var r = MinNative(Create(MaxExpArgument), MaxNative(Create(-MaxExpArgument), x));
        var shifted = FusedMultiplyAdd(r, Create(Log2E), Create(SixteenthsShifter));
        var n = shifted - Create(SixteenthsShifter);
        r = FusedMultiplyAdd(n, Create(-Ln2High), r);
        return ExpOfParts(shifted, n, FusedMultiplyAdd(n, Create(-Ln2Low), r));
    }

    /// <summary><see cref="double.Exp2(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp2(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.Exp2);
        }

        var r = MinNative(Create(MaxExp2Argument), MaxNative(Create(-MaxExp2Argument), x));
        var shifted = r + Create(SixteenthsShifter);
        var n = shifted - Create(SixteenthsShifter);
        return ExpOfParts(shifted, n, (r - n) * Ln2);
    }

    /// <summary><see cref="double.Exp10(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp10(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.Exp10);
        }

        var r = MinNative(Create(MaxExp10Argument), MaxNative(Create(-MaxExp10Argument), x));
        var shifted = FusedMultiplyAdd(r, Create(Log2Of10), Create(SixteenthsShifter));
        var n = shifted - Create(SixteenthsShifter);
        r = FusedMultiplyAdd(n, Create(-Log10Of2High), r);
        return ExpOfParts(shifted, n, FusedMultiplyAdd(n, Create(-Log10Of2Low), r) * Ln10);
    }

    /// <summary><see cref="double.ExpM1(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> ExpM1(Vector512<double> x) => MinusOne(Exp(x), x, &double.ExpM1);

    /// <summary><see cref="double.Exp2M1(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Exp2M1(Vector512<double> x) => MinusOne(Exp2(x), x, &double.Exp2M1);

    /// <summary><see cref="double.Exp10M1(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Exp10M1(Vector512<double> x) => MinusOne(Exp10(x), x, &double.Exp10M1);

    // .NET subtracts 1 from the rounded power. Near zero that magnifies the last bit of the platform's own
    // function past the bound, so only that function can agree with it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> MinusOne(Vector512<double> power, Vector512<double> x, delegate*<double, double> function)
    {
        var result = power - Vector512<double>.One;
        var cancels = LessThan<double>(Abs(result), Create(CancellationThreshold));
        return Patched(result, AndNot(cancels, Vector512.Equals<double>(x, Vector512<double>.Zero)), x, function);
    }

    /// <summary>2^n e^r for |r| up to ln(2) / 32, where <paramref name="shifted"/> is n plus its shifter.</summary>
    /// <remarks>The error before the last rounding is well under half an ulp, so a result that a double can hold is exact.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ExpOfParts(Vector512<double> shifted, Vector512<double> n, Vector512<double> r)
    {
        // e^r = 1 + r + r^2 p(r), by Remez exchange.
        var p = FusedMultiplyAdd(Create(0.0013889129303151764), r, Create(0.00833347220112309));
        p = FusedMultiplyAdd(p, r, Create(0.04166666665964103));
        p = FusedMultiplyAdd(p, r, Create(0.16666666664408838));
        p = FusedMultiplyAdd(p, r, Create(0.5000000000000006));
        p = FusedMultiplyAdd(p, r * r, r + PickOfSixteen(MathTables.PowerOfTwoTails, shifted));
        var power = PickOfSixteen(MathTables.PowersOfTwo, shifted);
        return TimesPowerOfTwo(FusedMultiplyAdd(power, p, power), n);
    }
}
