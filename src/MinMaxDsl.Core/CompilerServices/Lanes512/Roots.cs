using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>Below this, the square of the longer side of a triangle comes near underflow.</summary>
    private const double MinSquarable = 1e-140;

    /// <summary>
    /// <see cref="double.ReciprocalEstimate"/> of each lane. Only the scalar instruction is sure to give the same estimate.
    /// </summary>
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

        var mantissa = SplitExponent(Abs(x), out var exponent);
        var third = Round(exponent * (1.0 / 3));
        var cube = TimesPowerOfTwo(mantissa, FusedMultiplyAdd(third, Create(-3.0), exponent));

        // A first guess on [0.375, 3], by Remez exchange on the relative error.
        var root = FusedMultiplyAdd(Create(-0.004921452950178152), cube, Create(0.05611921324604136));
        root = FusedMultiplyAdd(root, cube, Create(-0.26263641665399484));
        root = FusedMultiplyAdd(root, cube, Create(0.6591904684951383));
        root = FusedMultiplyAdd(root, cube, Create(-0.9978286103712448));
        root = FusedMultiplyAdd(root, cube, Create(1.149262853148955));
        root = FusedMultiplyAdd(root, cube, Create(0.4006987520075376));

        // Halley's step triples the digits; Newton's, on an exact residual, leaves only the last rounding.
        var guess = root * root * root;
        root *= FusedMultiplyAdd(cube, Create(2.0), guess) / FusedMultiplyAdd(guess, Create(2.0), cube);
        var square = root * root;
        var residual = FusedMultiplyAdd(FusedMultiplyAdd(root, root, -square), root, FusedMultiplyAdd(square, root, -cube));
        root -= residual / (square * 3.0);
        return ConditionalSelect(IsInfinity(exponent), x, TimesPowerOfTwo(root, third) | (x & Create(SignBit)));
    }

    /// <summary><see cref="double.RootN"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> RootN(Vector512<double> x, Vector512<long> n)
    {
        // .NET raises to the rounded 1 / n, except for square and cube roots.
        var degree = ExactDoubles(n);
        var size = Abs(x);
        var quadratic = Vector512.Equals<double>(degree, Create(2.0));
        var result = ConditionalSelect(quadratic, SquareRoot(size), Pow(size, Vector512<double>.One / degree));
        var cubic = Vector512.Equals<double>(degree, Create(3.0));
        if (Any(cubic))
        {
            result = ConditionalSelect(cubic, Cbrt(size), result);
        }

        var odd = HasBit(n.As<long, double>(), 1);
        var evenRootOfNegative = AndNot(LessThan<double>(x, Vector512<double>.Zero), odd);
        var undefined = evenRootOfNegative | Vector512.Equals<double>(degree, Vector512<double>.Zero);
        return ConditionalSelect(undefined, Create(double.NaN), result | (odd & x & Create(SignBit)));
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
        var sum = Abs(x) + Abs(y);
        var extreme = GreaterThan<double>(Abs(x), Create(MaxSquarable)) | GreaterThan<double>(Abs(y), Create(MaxSquarable))
            | (LessThan<double>(sum, Create(MinSquarable)) & GreaterThan<double>(sum, Vector512<double>.Zero));
        return Patched(SquareRoot(FusedMultiplyAdd(x, x, y * y)), extreme, x, y, &double.Hypot);
    }
}
