using System.Numerics;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.Core.Tests.VectorMath;

/// <summary>A scalar function, its two vector forms, and how many ulp they may differ by. One of one argument ignores y.</summary>
internal sealed record LaneFunction(
    string Name,
    int Bound,
    Func<double, double, double> Scalar,
    Func<Vector512<double>, Vector512<double>, Vector512<double>> Wide,
    Func<Vector<double>, Vector<double>, Vector<double>> Portable)
{
    /// <summary>Evaluates the points in whole vectors, padding the last with zeros.</summary>
    public double[] Evaluate(bool wide, IReadOnlyList<(double X, double Y)> points)
    {
        var padded = points.Count + Vector512<double>.Count;
        var x = new double[padded];
        var y = new double[padded];
        var values = new double[padded];
        for (var i = 0; i < points.Count; i++)
        {
            (x[i], y[i]) = points[i];
        }

        var width = wide ? Vector512<double>.Count : Vector<double>.Count;
        for (var i = 0; i < points.Count; i += width)
        {
            if (wide)
            {
                Wide(Vector512.Create(x, i), Vector512.Create(y, i)).CopyTo(values, i);
            }
            else
            {
                Portable(new(x, i), new(y, i)).CopyTo(values, i);
            }
        }

        return values[..points.Count];
    }
}
