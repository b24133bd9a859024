using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.ReciprocalEstimate"/> of each lane. Only the scalar instruction is sure to give the same estimate.</summary>
    public static Vector512<double> ReciprocalEstimate(Vector512<double> x) => EachLane(x, &double.ReciprocalEstimate);

    /// <summary><see cref="double.ReciprocalSqrtEstimate"/> of each lane.</summary>
    public static Vector512<double> ReciprocalSqrtEstimate(Vector512<double> x) => EachLane(x, &double.ReciprocalSqrtEstimate);

    /// <summary><see cref="double.Cbrt(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Cbrt(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Cbrt);
        }

        var mantissa = SplitExponent(Vector512.Abs(x), out var exponent);
        var third = Vector512.Round(exponent * (1.0 / 3));
        var cube = TimesPowerOfTwo(mantissa, Vector512.FusedMultiplyAdd(third, Vector512.Create(-3.0), exponent));

        // A first guess on [0.375, 3], by Remez exchange on the relative error.
        var root = Vector512.FusedMultiplyAdd(Vector512.Create(-0.004921452950178152), cube, Vector512.Create(0.05611921324604136));
        root = Vector512.FusedMultiplyAdd(root, cube, Vector512.Create(-0.26263641665399484));
        root = Vector512.FusedMultiplyAdd(root, cube, Vector512.Create(0.6591904684951383));
        root = Vector512.FusedMultiplyAdd(root, cube, Vector512.Create(-0.9978286103712448));
        root = Vector512.FusedMultiplyAdd(root, cube, Vector512.Create(1.149262853148955));
        root = Vector512.FusedMultiplyAdd(root, cube, Vector512.Create(0.4006987520075376));

        // Halley's step triples the digits; Newton's, on an exact residual, leaves only the last rounding.
        var guess = root * root * root;
        root *= Vector512.FusedMultiplyAdd(cube, Vector512.Create(2.0), guess) / Vector512.FusedMultiplyAdd(guess, Vector512.Create(2.0), cube);
        var square = root * root;
        var residual = Vector512.FusedMultiplyAdd(Vector512.FusedMultiplyAdd(root, root, -square), root, Vector512.FusedMultiplyAdd(square, root, -cube));
        root -= residual / (square * 3.0);
        return Vector512.ConditionalSelect(Vector512.IsInfinity(exponent), x, TimesPowerOfTwo(root, third) | (x & Vector512.Create(-0.0)));
    }

    /// <summary><see cref="double.RootN"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> RootN(Vector512<double> x, Vector512<long> n)
    {
        // .NET raises to the rounded 1 / n, except for square and cube roots.
        var degree = ExactDoubles(n);
        var size = Vector512.Abs(x);
        var result = Vector512.ConditionalSelect(Vector512.Equals<double>(degree, Vector512.Create(2.0)), SquareRoot(size), Pow(size, Vector512<double>.One / degree));
        var cubic = Vector512.Equals<double>(degree, Vector512.Create(3.0));
        if (Any(cubic))
        {
            result = Vector512.ConditionalSelect(cubic, Cbrt(size), result);
        }

        var odd = HasBit(n.As<long, double>(), 1);
        var undefined = Vector512.AndNot(Vector512.LessThan<double>(x, Vector512<double>.Zero), odd) | Vector512.Equals<double>(degree, Vector512<double>.Zero);
        return Vector512.ConditionalSelect(undefined, Vector512.Create(double.NaN), result | (odd & x & Vector512.Create(-0.0)));
    }

    /// <summary><see cref="double.Hypot(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Hypot(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &double.Hypot);
        }

        // Squares leave the range long before the result does.
        var sum = Vector512.Abs(x) + Vector512.Abs(y);
        var extreme = Vector512.GreaterThan<double>(Vector512.Abs(x), Vector512.Create(1e150)) | Vector512.GreaterThan<double>(Vector512.Abs(y), Vector512.Create(1e150))
            | (Vector512.LessThan<double>(sum, Vector512.Create(1e-140)) & Vector512.GreaterThan<double>(sum, Vector512<double>.Zero));
        return Patched(SquareRoot(Vector512.FusedMultiplyAdd(x, x, y * y)), extreme, x, y, &double.Hypot);
    }
}
