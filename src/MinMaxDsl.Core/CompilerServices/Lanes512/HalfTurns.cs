using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Angles in units of pi. Like the scalar functions, these reduce exactly and then round the product with pi.
public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.SinPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> SinPi(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.SinPi);
        }

        var r = ReduceByRightAngles(x, out var count);
        var sin = SinCosOfReduced(r, Vector512<double>.Zero, out var cos);
        var result = ConditionalSelect(HasBit(count, 1), cos, sin) ^ (HasBit(count, 2) & Create(SignBit));

        // Adding zero makes every zero positive, so that it takes the sign of x.
        return (result + Vector512<double>.Zero) ^ (x & Create(SignBit));
    }

    /// <summary><see cref="double.CosPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> CosPi(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.CosPi);
        }

        var r = ReduceByRightAngles(x, out var count);
        var sin = SinCosOfReduced(r, Vector512<double>.Zero, out var cos);
        var result = ConditionalSelect(HasBit(count, 1), -sin, cos) ^ (HasBit(count, 2) & Create(SignBit));

        // Adding zero makes every zero positive.
        return result + Vector512<double>.Zero;
    }

    /// <summary><see cref="double.TanPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> TanPi(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.TanPi);
        }

        var r = ReduceByRightAngles(x, out var count);
        var result = TanOfReduced(r, Vector512<double>.Zero, HasBit(count, 1));

        // Zeros and poles are positive in the first half of each turn and negative in the second.
        var onAxis = Abs(result) | (HasBit(count, 2) & Create(SignBit));
        return ConditionalSelect(Vector512.Equals<double>(r, Vector512<double>.Zero), onAxis, result) ^ (x & Create(SignBit));
    }

    /// <summary><see cref="double.AsinPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> AsinPi(Vector512<double> x) => Asin(x) / Math.PI;

    /// <summary><see cref="double.AcosPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> AcosPi(Vector512<double> x) => Acos(x) / Math.PI;

    /// <summary><see cref="double.AtanPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> AtanPi(Vector512<double> x) => Atan(x) / Math.PI;

    /// <summary><see cref="double.Atan2Pi(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atan2Pi(Vector512<double> y, Vector512<double> x) => Atan2(y, x) / Math.PI;

    /// <summary>
    /// What is left of pi |x|, in radians, after the nearest number of right angles, which goes to the low bits of
    /// <paramref name="count"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ReduceByRightAngles(Vector512<double> x, out Vector512<double> count)
    {
        var size = Abs(x);
        size = FusedMultiplyAdd(Floor(size * 0.5), Create(-2.0), size);
        count = FusedMultiplyAdd(size, Create(2.0), Create(Shifter));
        return FusedMultiplyAdd(count - Create(Shifter), Create(-0.5), size) * Math.PI;
    }
}
