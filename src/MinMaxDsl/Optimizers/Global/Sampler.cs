using System.Numerics;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Draws a fresh sample of a space in batches. If the space has few points, the sample is all of them.</summary>
/// <remarks>Otherwise it is corners, then points on faces, then an even spread, whose last points favour small magnitudes.</remarks>
internal sealed class Sampler
{
    private const int MaxBatch = 512;

    // Above this, an additive recurrence needs too many points to beat random ones.
    private const int MaxLowDiscrepancyDimension = 6;

    // The rest are empirical. A space is enumerated if it has at most this many times the points that were asked for.
    private const double EnumerationFactor = 1.5;

    // Random corners, faces and log-uniform points each take one part in eight of the sample, up to their limits.
    private const int SpecialPointDivisor = 8;
    private const int MaxBoundaryPoints = 2048;
    private const int MaxLogUniformPointsPerAxis = 1024;
    private const int MinSamplesForLogUniform = 64;

    // The chance for each coordinate of such a point, if it has several.
    private const double LogUniformProbability = 0.6;

    private readonly Space space;
    private readonly Rng rng;

    // The additive recurrence x[k] = position + k stride (mod 1), for each axis.
    private readonly double[] positions;
    private readonly double[] strides;
    private readonly int total;
    private readonly int cornerCount;
    private readonly int faceCount;
    private readonly int logUniformCount;
    private readonly bool hasAllCorners;
    private int drawn;

    public Sampler(Space space, int samples, Rng rng)
    {
        this.space = space;
        this.rng = rng;
        IsExhaustive = space.Count <= EnumerationFactor * samples;
        total = IsExhaustive ? (int)space.Count : samples;

        int n = space.Dimension;
        int part = samples / SpecialPointDivisor;
        hasAllCorners = Math.Pow(2, n) <= samples / 2;
        cornerCount = hasAllCorners ? 1 << n : Math.Min(part, MaxBoundaryPoints);
        faceCount = n == 1 ? 0 : Math.Min(part, MaxBoundaryPoints);
        logUniformCount = samples < MinSamplesForLogUniform ? 0 : Math.Min(part, MaxLogUniformPointsPerAxis * n);
        positions = Sampling.Uniform(n, rng);
        strides = IsLowDiscrepancy ? GoldenStrides(n) : [];
    }

    /// <summary>Whether the sample is the whole space.</summary>
    public bool IsExhaustive { get; }

    private bool IsLowDiscrepancy => space.Dimension <= MaxLowDiscrepancyDimension;

    /// <summary>Fills a batch with the next points, or returns false if there are none left.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="rows">The values of a point that the caller will keep.</param>
    public bool NextBatch(PointBatch batch, int rows = 1)
    {
        int count = Math.Min(Math.Min(MaxBatch, BatchSize.For(space.Dimension, rows)), total - drawn);
        batch.Reset(space.Dimension, count);
        if (IsExhaustive)
        {
            Enumerate(batch);
        }
        else
        {
            for (int j = 0; j < space.Dimension; j++)
            {
                SampleAxis(j, batch.Points.AsSpan(j * count, count));
            }
        }

        drawn += count;
        return count > 0;
    }

    // The negative powers of the root of x^(n+1) = x + 1, which generalises the golden ratio (Roberts 2018).
    private static double[] GoldenStrides(int n)
    {
        const int FixedPointIterations = 24;
        double root = 1.5;
        for (int i = 0; i < FixedPointIterations; i++)
        {
            root = Math.Pow(1 + root, 1.0 / (n + 1));
        }

        double[] strides = new double[n];
        double power = 1;
        for (int j = 0; j < n; j++)
        {
            power /= root;
            strides[j] = power;
        }

        return strides;
    }

    // A point's number has a digit for each axis, the first axis being the fastest.
    private void Enumerate(PointBatch batch)
    {
        int period = 1;
        for (int j = 0; j < space.Dimension; j++)
        {
            var axis = space.Axes[j];
            int cells = (int)axis.Count;
            var column = batch.Points.AsSpan(j * batch.Count, batch.Count);
            for (int k = 0; k < column.Length; k++)
            {
                column[k] = axis.CellCentre((drawn + k) / period % cells);
            }

            period *= cells;
        }
    }

    private void SampleAxis(int j, Span<double> column)
    {
        var axis = space.Axes[j];
        int onBoundary = Math.Clamp(cornerCount + faceCount - drawn, 0, column.Length);
        for (int k = 0; k < onBoundary; k++)
        {
            column[k] = BoundaryCoordinate(j, drawn + k);
        }

        if (IsLowDiscrepancy)
        {
            FillByRecurrence(j, column, onBoundary);
        }
        else
        {
            for (int k = onBoundary; k < column.Length; k++)
            {
                column[k] = rng.Next();
            }
        }

        // Frequencies, rates and stiffnesses hide their features in the low decades, which an even spread all but skips.
        for (int k = Math.Max(total - logUniformCount - drawn, 0); k < column.Length; k++)
        {
            if (space.Dimension == 1 || rng.Next() < LogUniformProbability)
            {
                column[k] = axis.ByMagnitude(column[k]);
            }
        }

        if (axis.IsDiscrete)
        {
            foreach (ref double coordinate in column)
            {
                coordinate = axis.Snap(coordinate);
            }
        }
    }

    private void FillByRecurrence(int j, Span<double> column, int first)
    {
        double position = positions[j];
        double stride = strides[j];
        int k = first;
        for (; k <= column.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var x = new Vector<double>(position) + ((Vector<double>.Indices + new Vector<double>(k)) * stride);
            (x - Vector.Floor(x)).CopyTo(column[k..]);
        }

        for (; k < column.Length; k++)
        {
            double x = position + (k * stride);
            column[k] = x - Math.Floor(x);
        }

        positions[j] = (position + (column.Length * stride)) % 1;
    }

    private double BoundaryCoordinate(int j, int pointNumber)
    {
        if (pointNumber < cornerCount && hasAllCorners)
        {
            return (pointNumber >> j) & 1;
        }

        // A sum is extreme at the lowest and the highest corner, which random ones never come near.
        if (pointNumber < cornerCount)
        {
            return pointNumber < 2 ? pointNumber : RandomBound(j);
        }

        return rng.Next() < 0.5 ? RandomBound(j) : rng.Next();
    }

    private double RandomBound(int j)
    {
        var axis = space.Axes[j];
        var (from, to) = axis.IsDiscrete ? (0, 1) : axis.PieceBounds(rng.Next(axis.Pieces));
        return rng.Next() < 0.5 ? from : to;
    }
}
