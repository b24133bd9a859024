using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Zero, infinity and negative lanes need no branch: SplitExponent gives them an infinite exponent or a NaN mantissa.
public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.Log(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Log);
        }

        var log = LogOfMantissa(SplitExponent(x, out var exponent));
        return FusedMultiplyAdd(exponent, Create(Ln2), log);
    }

    /// <summary><see cref="double.Log2(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log2(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Log2);
        }

        var log = LogOfMantissa(SplitExponent(x, out var exponent));
        return FusedMultiplyAdd(log, Create(Log2E), exponent);
    }

    /// <summary><see cref="double.Log10(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Log10(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Log10);
        }

        // The extra precision makes powers of ten exact.
        var high = ExtendedLog(x, out var low);
        var rest = FusedMultiplyAdd(high, Create(Log10ELow), low * Log10E);
        return ConditionalSelect(IsInfinity(high), high, FusedMultiplyAdd(high, Create(Log10E), rest));
    }

    /// <summary><see cref="double.LogP1(double)"/> of each lane, which rounds x + 1 first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> LogP1(Vector512<double> x) => Log(x + Vector512<double>.One);

    /// <summary><see cref="double.Log2P1(double)"/> of each lane, which rounds x + 1 first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Log2P1(Vector512<double> x) => Log2(x + Vector512<double>.One);

    /// <summary><see cref="double.Log10P1(double)"/> of each lane, which rounds x + 1 first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Log10P1(Vector512<double> x) => Log10(x + Vector512<double>.One);

    /// <summary><see cref="Math.Log(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> LogBase(Vector512<double> x, Vector512<double> newBase)
    {
        if (!HasFastPath)
        {
            return EachLane(x, newBase, &Math.Log);
        }

        var divisor = CorrectedLog(newBase, Vector512<double>.Zero);
        var isBaseOne = Vector512.Equals<double>(newBase, Vector512<double>.One);
        var undefined = isBaseOne | AndNot(IsInfinity(divisor), Vector512.Equals<double>(x, Vector512<double>.One));
        return ConditionalSelect(undefined, Create(double.NaN), CorrectedLog(x, Vector512<double>.Zero) / divisor);
    }

    /// <summary>log m, for m in [0.75, 1.5).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> LogOfMantissa(Vector512<double> m)
    {
        // With r = f / (2 + f), log(1 + f) = 2 atanh r = 2 r + r^3 p(r^2), by Remez exchange on the relative error.
        // Writing 2 r as f - r f keeps the rounding of the quotient out of the leading term.
        var f = m - Vector512<double>.One;
        var r = f / (m + Vector512<double>.One);
        var s = r * r;
        var p = FusedMultiplyAdd(Create(0.15368343475758428), s, Create(0.15250169010208017));
        p = FusedMultiplyAdd(p, s, Create(0.1818635704583434));
        p = FusedMultiplyAdd(p, s, Create(0.2222213847775609));
        p = FusedMultiplyAdd(p, s, Create(0.28571429395580594));
        p = FusedMultiplyAdd(p, s, Create(0.3999999999616007));
        p = FusedMultiplyAdd(p, s, Create(0.6666666666667271));
        return FusedMultiplyAdd(r, FusedMultiplyAdd(s, p, -f), f);
    }

    /// <summary>log x plus a small correction, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> CorrectedLog(Vector512<double> x, Vector512<double> correction)
    {
        var high = ExtendedLog(x, out var low);
        return ConditionalSelect(IsInfinity(high), high, high + (low + correction));
    }

    /// <summary>log x to about 62 bits, as the result plus <paramref name="low"/>, which is NaN where the result is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ExtendedLog(Vector512<double> x, out Vector512<double> low)
    {
        // log x = exponent ln 2 - log c + log(1 + z), where c is near 1 / m. Both z = m c - 1 and the coarse sum are exact.
        var z = SplitExponent(x, out var exponent);
        var index = FusedMultiplyAdd(z, Create(MathTables.ReciprocalsPerUnit), Create(Shifter));
        z = FusedMultiplyAdd(z, PickOfSixteen(MathTables.Reciprocals, index), Create(-1.0));
        var coarse = FusedMultiplyAdd(exponent, Create(Ln2High), PickOfSixteen(MathTables.LogHighs, index));
        var fine = FusedMultiplyAdd(exponent, Create(Ln2Low), PickOfSixteen(MathTables.LogLows, index));

        // log(1 + z) = z - z^2 / 2 + z^3 p(z), by Remez exchange on the relative error.
        // The rounding errors of the leading terms are kept.
        var z2 = z * z;
        var p = Create(0.09130591028647761);
        p = FusedMultiplyAdd(p, z2, FusedMultiplyAdd(Create(-0.10035675231029242), z, Create(0.11111035057135578)));
        p = FusedMultiplyAdd(p, z2, FusedMultiplyAdd(Create(-0.12499946334029666), z, Create(0.14285714351594347)));
        p = FusedMultiplyAdd(p, z2, FusedMultiplyAdd(Create(-0.1666666669958252), z, Create(0.1999999999997551)));
        p = FusedMultiplyAdd(p, z2, FusedMultiplyAdd(Create(-0.24999999999993308), z, Create(0.33333333333333337)));
        var half = z * -0.5;
        var leading = FusedMultiplyAdd(half, z, z);
        var high = coarse + leading;
        fine += FusedMultiplyAdd(half, z, z - leading) + (coarse - high + leading);
        low = FusedMultiplyAdd(z2 * z, p, fine);
        return high;
    }
}
