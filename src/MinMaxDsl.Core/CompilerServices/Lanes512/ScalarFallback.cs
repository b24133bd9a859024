using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace MinMaxDsl.CompilerServices;

// Where the vector algorithms do not reach, lanes go through the scalar function itself.
// A call's result goes through a select or InRegister: a variable that receives it directly stays in memory on the hot path too.
public static unsafe partial class Lanes512
{
    private static Vector512<double> EachLane(Vector512<double> x, delegate*<double, double> function)
        => ChosenLanes(Vector512<double>.AllBitsSet, x, function);

    private static Vector512<double> EachLane(Vector512<double> x, Vector512<double> y, delegate*<double, double, double> function)
        => ChosenLanes(Vector512<double>.AllBitsSet, x, y, function);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> ChosenLanes(Vector512<double> chosen, Vector512<double> x, delegate*<double, double> function)
    {
        for (var lane = 0; lane < Vector512<double>.Count; lane++)
        {
            if (((long*)&chosen)[lane] != 0)
            {
                ((double*)&x)[lane] = function(((double*)&x)[lane]);
            }
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> ChosenLanes(
        Vector512<double> chosen, Vector512<double> x, Vector512<double> y, delegate*<double, double, double> function)
    {
        for (var lane = 0; lane < Vector512<double>.Count; lane++)
        {
            if (((long*)&chosen)[lane] != 0)
            {
                ((double*)&x)[lane] = function(((double*)&x)[lane], ((double*)&y)[lane]);
            }
        }

        return x;
    }

    /// <summary>x, through an addition that changes nothing but gives a call's result a buffer of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> InRegister(Vector512<double> x) => x + Create(-0.0);

    /// <summary>The result, with its chosen lanes replaced by the scalar function of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Patched(
        Vector512<double> result, Vector512<double> chosen, Vector512<double> x, delegate*<double, double> function)
        => Any(chosen) ? ConditionalSelect(chosen, ChosenLanes(chosen, x, function), result) : result;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Patched(
        Vector512<double> result,
        Vector512<double> chosen,
        Vector512<double> x,
        Vector512<double> y,
        delegate*<double, double, double> function)
        => Any(chosen) ? ConditionalSelect(chosen, ChosenLanes(chosen, x, y, function), result) : result;
}
