using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
        return Vector512.FusedMultiplyAdd(exponent, Vector512.Create(Ln2), log);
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
        return Vector512.FusedMultiplyAdd(log, Vector512.Create(Log2E), exponent);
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
        var rest = Vector512.FusedMultiplyAdd(high, Vector512.Create(Log10ELow), low * Log10E);
        return Vector512.ConditionalSelect(Vector512.IsInfinity(high), high, Vector512.FusedMultiplyAdd(high, Vector512.Create(Log10E), rest));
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
        var undefined = Vector512.Equals<double>(newBase, Vector512<double>.One) | Vector512.AndNot(Vector512.IsInfinity(divisor), Vector512.Equals<double>(x, Vector512<double>.One));
        return Vector512.ConditionalSelect(undefined, Vector512.Create(double.NaN), CorrectedLog(x, Vector512<double>.Zero) / divisor);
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
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(0.15368343475758428), s, Vector512.Create(0.15250169010208017));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.1818635704583434));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.2222213847775609));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.28571429395580594));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.3999999999616007));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.6666666666667271));
        return Vector512.FusedMultiplyAdd(r, Vector512.FusedMultiplyAdd(s, p, -f), f);
    }

    /// <summary>log x plus a small correction, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> CorrectedLog(Vector512<double> x, Vector512<double> correction)
    {
        var high = ExtendedLog(x, out var low);
        return Vector512.ConditionalSelect(Vector512.IsInfinity(high), high, high + (low + correction));
    }

    /// <summary>log x to about 62 bits, as the result plus <paramref name="low"/>, which is NaN where the result is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ExtendedLog(Vector512<double> x, out Vector512<double> low)
    {
        // log x = exponent ln 2 - log c + log(1 + z), where c is near 1 / m. Both z = m c - 1 and the coarse sum are exact.
        var z = SplitExponent(x, out var exponent);
        var index = Vector512.FusedMultiplyAdd(z, Vector512.Create(20.0), Vector512.Create(Shifter));
        z = Vector512.FusedMultiplyAdd(z, PickOfSixteen(MathTables.Reciprocals, index), Vector512.Create(-1.0));
        var coarse = Vector512.FusedMultiplyAdd(exponent, Vector512.Create(Ln2High), PickOfSixteen(MathTables.LogHighs, index));
        var fine = Vector512.FusedMultiplyAdd(exponent, Vector512.Create(Ln2Low), PickOfSixteen(MathTables.LogLows, index));

        // log(1 + z) = z - z^2 / 2 + z^3 p(z), by Remez exchange on the relative error. The rounding errors of the leading terms are kept.
        var z2 = z * z;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(0.09130591028647761), z2, Vector512.FusedMultiplyAdd(Vector512.Create(-0.10035675231029242), z, Vector512.Create(0.11111035057135578)));
        p = Vector512.FusedMultiplyAdd(p, z2, Vector512.FusedMultiplyAdd(Vector512.Create(-0.12499946334029666), z, Vector512.Create(0.14285714351594347)));
        p = Vector512.FusedMultiplyAdd(p, z2, Vector512.FusedMultiplyAdd(Vector512.Create(-0.1666666669958252), z, Vector512.Create(0.1999999999997551)));
        p = Vector512.FusedMultiplyAdd(p, z2, Vector512.FusedMultiplyAdd(Vector512.Create(-0.24999999999993308), z, Vector512.Create(0.33333333333333337)));
        var half = z * -0.5;
        var leading = Vector512.FusedMultiplyAdd(half, z, z);
        var high = coarse + leading;
        fine += Vector512.FusedMultiplyAdd(half, z, z - leading) + (coarse - high + leading);
        low = Vector512.FusedMultiplyAdd(z2 * z, p, fine);
        return high;
    }
}
