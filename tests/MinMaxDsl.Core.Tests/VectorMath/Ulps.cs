namespace MinMaxDsl.Core.Tests.VectorMath;

internal static class Ulps
{
    /// <summary>How many doubles apart two values are; infinite unless they agree on NaN, infinity, zero and sign.</summary>
    public static double Between(double expected, double actual)
    {
        if (double.IsNaN(expected) || double.IsNaN(actual))
        {
            return expected.Equals(actual) ? 0 : double.PositiveInfinity;
        }

        var alike = double.IsNegative(expected) == double.IsNegative(actual)
            && double.IsInfinity(expected) == double.IsInfinity(actual)
            && (expected == 0) == (actual == 0);
        if (!alike)
        {
            return double.PositiveInfinity;
        }

        return Math.Abs(BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual));
    }

    /// <summary>The largest difference from the scalar function in either width, and where it is.</summary>
    public static (double Error, string Where) Worst(LaneFunction function, IReadOnlyList<(double X, double Y)> points)
    {
        var wide = function.Evaluate(wide: true, points);
        var portable = function.Evaluate(wide: false, points);
        var worst = (Error: 0.0, Where: "");
        for (var i = 0; i < points.Count; i++)
        {
            var expected = function.Scalar(points[i].X, points[i].Y);
            var error = Math.Max(Between(expected, wide[i]), Between(expected, portable[i]));
            if (error > worst.Error)
            {
                worst = (error, $"{function.Name}{points[i]} is {expected}, but {wide[i]} wide and {portable[i]} portable");
            }
        }

        return worst;
    }

    public static double AssertWithinBound(LaneFunction function, IReadOnlyList<(double X, double Y)> points)
    {
        var (error, where) = Worst(function, points);
        Assert.True(error <= function.Bound, $"{error} ulp: {where}");
        return error;
    }
}
