using System.Numerics;
using System.Runtime.InteropServices;

namespace MinMaxDsl.Numerics;

/// <summary>The few vector operations that the searches need, without allocation.</summary>
internal static class Vectors
{
    public static double Dot(double[] a, int aStart, double[] b, int bStart, int length)
    {
        ReadOnlySpan<double> x = a.AsSpan(aStart, length), y = b.AsSpan(bStart, length);
        double sum = 0;
        int i = 0;
        if (length >= 2 * Vector<double>.Count)
        {
            // Two sums hide the latency of an addition.
            var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
            var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
            Vector<double> even = default, odd = default;
            for (; i < xs.Length - 1; i += 2)
            {
                even += xs[i] * ys[i];
                odd += xs[i + 1] * ys[i + 1];
            }

            sum = Vector.Sum(even + odd);
            i *= Vector<double>.Count;
        }

        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static double Dot(double[] a, int aStart, double[] b, int length) => Dot(a, aStart, b, 0, length);

    public static double Dot(double[] a, double[] b) => Dot(a, 0, b, 0, b.Length);

    /// <summary>Adds a multiple of part of <paramref name="source"/> to part of <paramref name="target"/>.</summary>
    public static void AddScaled(double[] target, int targetStart, double factor, double[] source, int sourceStart, int length)
    {
        Span<double> x = target.AsSpan(targetStart, length), y = source.AsSpan(sourceStart, length);
        Span<Vector<double>> xs = MemoryMarshal.Cast<double, Vector<double>>(x), ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        for (int i = 0; i < xs.Length; i++)
        {
            xs[i] += factor * ys[i];
        }

        for (int i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            x[i] += factor * y[i];
        }
    }

    /// <summary>Multiplies element by element, for the length of <paramref name="a"/>. The product may replace a factor.</summary>
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> product)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(a);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(b);
        var products = MemoryMarshal.Cast<double, Vector<double>>(product);
        for (int i = 0; i < xs.Length; i++)
        {
            products[i] = xs[i] * ys[i];
        }

        for (int i = TailStart(a.Length); i < a.Length; i++)
        {
            product[i] = a[i] * b[i];
        }
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            vector *= factor;
        }

        foreach (ref double value in values[TailStart(values.Length)..])
        {
            value *= factor;
        }
    }

    /// <summary>Applies a Givens rotation to two rows of a matrix, which begin at the given offsets.</summary>
    public static void Rotate(double[] matrix, int first, int second, int length, double cos, double sin)
    {
        Span<double> x = matrix.AsSpan(first, length), y = matrix.AsSpan(second, length);
        Span<Vector<double>> xs = MemoryMarshal.Cast<double, Vector<double>>(x), ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        for (int i = 0; i < xs.Length; i++)
        {
            Vector<double> a = xs[i], b = ys[i];
            xs[i] = (cos * a) + (sin * b);
            ys[i] = (cos * b) - (sin * a);
        }

        for (int i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            double a = x[i], b = y[i];
            x[i] = (cos * a) + (sin * b);
            y[i] = (cos * b) - (sin * a);
        }
    }

    /// <summary>Raises each element of <paramref name="target"/> to that of <paramref name="source"/>, where that is larger.</summary>
    public static void MaxInPlace(Span<double> target, ReadOnlySpan<double> source)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(target);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < xs.Length; i++)
        {
            xs[i] = Vector.MaxNative(xs[i], ys[i]);
        }

        for (int i = xs.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] = double.MaxNative(target[i], source[i]);
        }
    }

    public static void Negate(Span<double> values)
    {
        foreach (ref var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            vector = -vector;
        }

        foreach (ref double value in values[TailStart(values.Length)..])
        {
            value = -value;
        }
    }

    /// <summary>The smallest of some numbers, none of them NaN; infinity if there are none.</summary>
    public static double Min(ReadOnlySpan<double> values)
    {
        var lanes = new Vector<double>(double.PositiveInfinity);
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            lanes = Vector.MinNative(lanes, vector);
        }

        double min = double.PositiveInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            min = double.MinNative(min, lanes[lane]);
        }

        foreach (double value in values[TailStart(values.Length)..])
        {
            min = double.MinNative(min, value);
        }

        return min;
    }

    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        // Zero times a number is zero, unless the number is infinite or NaN.
        var zeros = Vector<double>.Zero;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            zeros += 0 * vector;
        }

        double zero = Vector.Sum(zeros);
        foreach (double value in values[TailStart(values.Length)..])
        {
            zero += 0 * value;
        }

        return zero == 0;
    }

    public static double MaxNorm(double[] vector)
    {
        double largest = 0;
        foreach (double element in vector)
        {
            largest = Math.Max(largest, Math.Abs(element));
        }

        return largest;
    }

    /// <summary>The largest difference along any axis.</summary>
    public static double MaxNormDistance(double[] a, double[] b)
    {
        double largest = 0;
        for (int j = 0; j < a.Length; j++)
        {
            largest = double.MaxNative(largest, Math.Abs(a[j] - b[j]));
        }

        return largest;
    }

    /// <summary>Makes a buffer at least this long. Its contents are lost if it grows.</summary>
    public static void EnsureCapacity<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new T[Math.Max(length, 2 * buffer.Length)];
        }
    }

    /// <summary>How much some values typically differ, unmoved by outliers; 0 if none is finite or all are zero.</summary>
    /// <remarks>If the quartiles coincide it is the whole range, and if all values do, their size.</remarks>
    public static double InterquartileRange(ReadOnlySpan<double> values)
    {
        double[] finite = Array.FindAll(values.ToArray(), double.IsFinite);
        if (finite.Length == 0)
        {
            return 0;
        }

        Array.Sort(finite);
        double interquartile = finite[finite.Length * 3 / 4] - finite[finite.Length / 4];
        if (interquartile > 0)
        {
            return interquartile;
        }

        double range = finite[^1] - finite[0];
        return range > 0 ? range : Math.Abs(finite[0]);
    }

    // The first element after the last whole SIMD vector.
    private static int TailStart(int length) => length / Vector<double>.Count * Vector<double>.Count;
}
