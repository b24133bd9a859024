using System.Numerics;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Picks from a sample the points that seem to lie in different basins.</summary>
/// <remarks>
/// It keeps the best point of each cell of a coarse grid, so that a narrow basin is not crowded out by a broad one. Among those, a point
/// far from any better one marks a basin of its own (nearest-better clustering, Preuss 2010).
/// </remarks>
internal sealed class NearestBetterClustering
{
    private readonly int n;
    private readonly int[] divisions;
    private readonly double[] points;
    private readonly Score[] scores;
    private readonly bool[] isFilled;
    private int[] cells = [];

    public NearestBetterClustering(int dimension, SearchEffort effort)
    {
        int bits = Math.Min(BitOperations.Log2((uint)Math.Min(effort.Samples, 16 * effort.LocalStarts)), 8);
        (n, divisions) = (dimension, new int[Math.Min(dimension, bits)]);
        for (int j = 0; j < divisions.Length; j++)
        {
            divisions[j] = 1 << ((bits + divisions.Length - 1 - j) / divisions.Length);
        }

        int count = divisions.Length == 0 ? 1 : 1 << bits;
        (points, scores, isFilled) = (new double[count * n], new Score[count], new bool[count]);
    }

    public void Add(PointBatch batch)
    {
        int count = batch.Count;
        Vectors.EnsureCapacity(ref cells, count);
        var cellOf = cells.AsSpan(0, count);
        cellOf.Clear();
        for (int j = 0; j < divisions.Length; j++)
        {
            int parts = divisions[j];
            double stretch = parts * (1 - 1e-12);
            var column = batch.Points.AsSpan(j * count, count);
            int k = 0;
            for (; k <= column.Length - Vector<int>.Count; k += Vector<int>.Count)
            {
                var low = Vector.Floor(new Vector<double>(column[k..]) * stretch);
                var high = Vector.Floor(new Vector<double>(column[(k + Vector<double>.Count)..]) * stretch);
                ((new Vector<int>(cellOf[k..]) * parts) + Vector.ConvertToInt32Native(Vector.Narrow(low, high))).CopyTo(cellOf[k..]);
            }

            for (; k < column.Length; k++)
            {
                cellOf[k] = (cellOf[k] * parts) + double.ConvertToIntegerNative<int>(column[k] * stretch);
            }
        }

        ReadOnlySpan<double> objectives = batch.Objectives.AsSpan(0, count), violations = batch.Violations.AsSpan(0, count);
        for (int k = 0; k < cellOf.Length; k++)
        {
            int cell = cellOf[k];
            if (new Score(violations[k], objectives[k]).Beats(scores[cell]) || !isFilled[cell])
            {
                (scores[cell], isFilled[cell]) = (batch.Score(k), true);
                for (int j = 0; j < n; j++)
                {
                    points[(cell * n) + j] = batch.At(k, j);
                }
            }
        }
    }

    /// <summary>How much the objective varies over the sample.</summary>
    public double ObjectiveScale()
    {
        double[] objectives = new double[scores.Length];
        for (int cell = 0; cell < scores.Length; cell++)
        {
            objectives[cell] = isFilled[cell] ? scores[cell].Objective : double.NaN;
        }

        return Vectors.InterquartileRange(objectives);
    }

    /// <summary>Up to <paramref name="most"/> starts, the best point first.</summary>
    public List<Iterate> SelectStarts(int most)
    {
        List<int> order = [];
        for (int cell = 0; cell < scores.Length; cell++)
        {
            if (isFilled[cell])
            {
                order.Add(cell);
            }
        }

        order.Sort((a, b) => scores[a].CompareTo(scores[b]) is not 0 and var sign ? sign : a - b);
        double[] isolation = Isolation(order);

        // Basins in order of value, and then, since few show in many dimensions, the most isolated of the rest.
        double typical = 0;
        for (int i = 1; i < order.Count; i++)
        {
            typical += isolation[i] / (order.Count - 1);
        }

        List<Iterate> starts = [];
        for (int i = 0; i < order.Count && starts.Count < most; i++)
        {
            if (isolation[i] > 1.5 * typical && (i == 0 || double.IsFinite(scores[order[i]].Violation)))
            {
                Take(i);
            }
        }

        for (int extra = n == 1 ? most / 4 : most; extra > 0 && starts.Count < Math.Min(most, order.Count); extra--)
        {
            int next = 0;
            for (int i = 1; i < order.Count; i++)
            {
                next = isolation[i] * ((2 * order.Count) - i) > isolation[next] * ((2 * order.Count) - next) ? i : next;
            }

            Take(next);
        }

        return starts;

        void Take(int i)
        {
            starts.Add(new(points.AsSpan(order[i] * n, n).ToArray()) { Score = scores[order[i]] });
            isolation[i] = -1;
        }
    }

    // Each point's distance to the nearest better one.
    private double[] Isolation(List<int> order)
    {
        int count = order.Count;
        double[] sorted = new double[count * n], squares = new double[count], isolation = new double[count];
        for (int i = 0; i < count; i++)
        {
            Array.Clear(squares, 0, i);
            for (int j = 0; j < n; j++)
            {
                double x = sorted[(j * count) + i] = points[(order[i] * n) + j];
                var column = sorted.AsSpan(j * count, i);
                int k = 0;
                for (; k <= i - Vector<double>.Count; k += Vector<double>.Count)
                {
                    var difference = new Vector<double>(column[k..]) - new Vector<double>(x);
                    (new Vector<double>(squares, k) + (difference * difference)).CopyTo(squares, k);
                }

                for (; k < i; k++)
                {
                    squares[k] += (column[k] - x) * (column[k] - x);
                }
            }

            isolation[i] = Math.Sqrt(Vectors.Min(squares.AsSpan(0, i)));
        }

        return isolation;
    }
}
