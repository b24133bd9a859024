using System.Numerics;

namespace MinMaxDsl.Numerics;

/// <summary>The few vector operations that the searches need, without allocation.</summary>
internal static class Vectors
{
    public static double Dot(double[] a, int aStart, double[] b, int length)
    {
        double sum = 0;
        int i = 0;
        if (length >= 2 * Vector<double>.Count)
        {
            var sums = Vector<double>.Zero;
            for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
            {
                sums += new Vector<double>(a, aStart + i) * new Vector<double>(b, i);
            }

            sum = Vector.Sum(sums);
        }

        for (; i < length; i++)
        {
            sum += a[aStart + i] * b[i];
        }

        return sum;
    }

    public static double Dot(double[] a, double[] b) => Dot(a, 0, b, b.Length);

    /// <summary>Adds a multiple of part of <paramref name="source"/> to part of <paramref name="target"/>.</summary>
    public static void AddScaled(double[] target, int targetStart, double factor, double[] source, int sourceStart, int length)
    {
        int i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target, targetStart + i) + (factor * new Vector<double>(source, sourceStart + i))).CopyTo(target, targetStart + i);
        }

        for (; i < length; i++)
        {
            target[targetStart + i] += factor * source[sourceStart + i];
        }
    }

    /// <summary>Applies a plane rotation to two rows of a matrix.</summary>
    public static void Rotate(double[] matrix, int first, int second, int length, double cos, double sin)
    {
        int i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> a = new(matrix, first + i), b = new(matrix, second + i);
            ((cos * a) + (sin * b)).CopyTo(matrix, first + i);
            ((cos * b) - (sin * a)).CopyTo(matrix, second + i);
        }

        for (; i < length; i++)
        {
            double a = matrix[first + i], b = matrix[second + i];
            matrix[first + i] = (cos * a) + (sin * b);
            matrix[second + i] = (cos * b) - (sin * a);
        }
    }

    /// <summary>The largest difference along any axis.</summary>
    public static double Distance(double[] a, double[] b)
    {
        double largest = 0;
        for (int j = 0; j < a.Length; j++)
        {
            largest = double.MaxNative(largest, Math.Abs(a[j] - b[j]));
        }

        return largest;
    }

    /// <summary>Makes a buffer at least this long. Its contents are lost if it grows.</summary>
    public static void Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new T[Math.Max(length, 2 * buffer.Length)];
        }
    }

    /// <summary>How much some values typically differ, unmoved by outliers; 0 if none is finite or all are zero.</summary>
    public static double Spread(ReadOnlySpan<double> values)
    {
        double[] finite = Array.FindAll(values.ToArray(), double.IsFinite);
        if (finite.Length == 0)
        {
            return 0;
        }

        Array.Sort(finite);
        double quartiles = finite[finite.Length * 3 / 4] - finite[finite.Length / 4], range = finite[^1] - finite[0];
        return quartiles > 0 ? quartiles : range > 0 ? range : Math.Abs(finite[0]);
    }
}
