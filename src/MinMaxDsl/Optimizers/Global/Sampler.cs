using System.Numerics;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Deals out a fresh sample of a space in batches: every point if there are few, otherwise corners, faces, an even spread and small magnitudes.</summary>
internal sealed class Sampler
{
    private const int BatchSize = 512;

    // Above this, an additive recurrence needs too many points to beat random ones.
    private const int MostEvenDimensions = 6;

    private readonly Space space;
    private readonly Rng rng;
    private readonly double[] position, stride;
    private readonly int total, corners, faces, byMagnitude;
    private readonly bool hasAllCorners;
    private int dealt;

    public Sampler(Space space, int samples, Rng rng)
    {
        int n = space.Dimension;
        (this.space, this.rng, position, stride) = (space, rng, new double[n], new double[n]);
        IsExhaustive = space.Count <= 1.5 * samples;
        total = IsExhaustive ? (int)space.Count : samples;
        hasAllCorners = Math.Pow(2, n) <= samples / 2;
        corners = hasAllCorners ? 1 << n : Math.Min(samples / 8, 2048);
        faces = n == 1 ? 0 : Math.Min(samples / 8, 2048);
        byMagnitude = samples < 64 ? 0 : Math.Min(samples / 8, 1024 * n);

        // The strides are powers of the root of x^(n+1) = x + 1, which generalises the golden ratio (Roberts 2018).
        double root = 1.5;
        for (int i = 0; i < 24 && n <= MostEvenDimensions; i++)
        {
            root = Math.Pow(1 + root, 1.0 / (n + 1));
        }

        for (int j = 0; j < n; j++)
        {
            (position[j], stride[j]) = (rng.Next(), (j == 0 ? 1 : stride[j - 1]) / root);
        }
    }

    /// <summary>Whether the sample is the whole space.</summary>
    public bool IsExhaustive { get; }

    /// <summary>Fills a batch with the next points, or returns false if there are none left.</summary>
    public bool NextBatch(PointBatch batch)
    {
        int count = Math.Min(BatchSize, total - dealt);
        batch.Reset(space.Dimension, count);
        double period = 1;
        for (int j = 0; j < space.Dimension; j++)
        {
            var axis = space.Axes[j];
            var column = batch.Points.AsSpan(j * count, count);
            if (IsExhaustive)
            {
                for (int k = 0; k < count; k++)
                {
                    column[k] = (((dealt + k) / (int)period % (int)axis.Count) + 0.5) * axis.CellWidth;
                }

                period *= axis.Count;
                continue;
            }

            Spread(j, column);
            for (int k = 0; k < count && axis.IsDiscrete; k++)
            {
                column[k] = axis.Snap(column[k]);
            }
        }

        dealt += count;
        return count > 0;
    }

    private void Spread(int j, Span<double> column)
    {
        int k = 0;
        for (; k < column.Length && dealt + k < corners + faces; k++)
        {
            column[k] = dealt + k >= corners ? (rng.Next() < 0.5 ? Edge(j) : rng.Next()) : hasAllCorners ? ((dealt + k) >> j) & 1 : Edge(j);
        }

        double x = position[j], step = stride[j];
        bool isEven = space.Dimension <= MostEvenDimensions;
        for (; isEven && k <= column.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var next = new Vector<double>(x) + ((Vector<double>.Indices + new Vector<double>(k)) * step);
            (next - Vector.Floor(next)).CopyTo(column[k..]);
        }

        for (; k < column.Length; k++)
        {
            double next = x + (k * step);
            column[k] = isEven ? next - Math.Floor(next) : rng.Next();
        }

        // Frequencies, rates and stiffnesses hide their features in the low decades, which an even spread all but skips.
        for (k = Math.Max(total - byMagnitude - dealt, 0); k < column.Length; k++)
        {
            column[k] = space.Dimension == 1 || rng.Next() < 0.6 ? space.Axes[j].ByMagnitude(column[k]) : column[k];
        }

        position[j] = (x + (column.Length * step)) % 1;
    }

    private double Edge(int j)
    {
        var axis = space.Axes[j];
        var (from, to) = axis.IsDiscrete ? (0, 1) : axis.PieceBounds(rng.Next(axis.Pieces));
        return rng.Next() < 0.5 ? from : to;
    }
}
