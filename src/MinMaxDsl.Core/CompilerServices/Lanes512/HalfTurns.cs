using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

        var sin = SmallSinCos(RestOfRightAngles(x, out var count), Vector512<double>.Zero, out var cos);
        var result = Vector512.ConditionalSelect(HasBit(count, 1), cos, sin) ^ (HasBit(count, 2) & Vector512.Create(-0.0));

        // Adding zero makes every zero positive, so that it takes the sign of x.
        return (result + Vector512<double>.Zero) ^ (x & Vector512.Create(-0.0));
    }

    /// <summary><see cref="double.CosPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> CosPi(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.CosPi);
        }

        var sin = SmallSinCos(RestOfRightAngles(x, out var count), Vector512<double>.Zero, out var cos);
        return (Vector512.ConditionalSelect(HasBit(count, 1), -sin, cos) ^ (HasBit(count, 2) & Vector512.Create(-0.0))) + Vector512<double>.Zero;
    }

    /// <summary><see cref="double.TanPi(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> TanPi(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &double.TanPi);
        }

        var r = RestOfRightAngles(x, out var count);
        var result = TangentOfRest(r, Vector512<double>.Zero, HasBit(count, 1));

        // Zeros and poles are positive in the first half of each turn and negative in the second.
        var onAxis = Vector512.Abs(result) | (HasBit(count, 2) & Vector512.Create(-0.0));
        return Vector512.ConditionalSelect(Vector512.Equals<double>(r, Vector512<double>.Zero), onAxis, result) ^ (x & Vector512.Create(-0.0));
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

    /// <summary>What is left of pi |x|, in radians, after the nearest number of right angles, which goes to the low bits of <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> RestOfRightAngles(Vector512<double> x, out Vector512<double> count)
    {
        var size = Vector512.Abs(x);
        size = Vector512.FusedMultiplyAdd(Vector512.Floor(size * 0.5), Vector512.Create(-2.0), size);
        count = Vector512.FusedMultiplyAdd(size, Vector512.Create(2.0), Vector512.Create(Shifter));
        return Vector512.FusedMultiplyAdd(count - Vector512.Create(Shifter), Vector512.Create(-0.5), size) * Math.PI;
    }
}
