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
    // These are empirical. The grid has a power of two of cells.
    private const int CellsPerStart = 16;
    private const int MaxCellBits = 8;

    // The cells of all the clusterings of one sample hold at most about this many numbers: a point and a score each.
    private const int MaxNumbers = 1 << 21;
    private const int NumbersPerScore = 2;
    private const int MinCells = 4;

    // A point marks a basin if its distance to the nearest better one is this many times the mean.
    private const double DistanceFactor = 1.5;

    // On a line the basins show well, so at most this part of the starts goes to points that mark none.
    private const int ExtraStartDivisorOnLine = 4;

    // Keeps a coordinate of exactly 1 in the last cell.
    private const double JustBelowOne = 1 - 1e-12;

    private readonly int n;

    // The number of cells along each of the first axes. Later axes are not divided.
    private readonly int[] divisions;

    // The best point of each cell.
    private readonly double[] points;
    private readonly Score[] scores;
    private readonly bool[] isFilled;
    private int[] cellBuffer = [];

    /// <param name="dimension">The dimension of the points.</param>
    /// <param name="effort">The search.</param>
    /// <param name="peers">How many clusterings share the sample, this one included.</param>
    public NearestBetterClustering(int dimension, SearchEffort effort, int peers = 1)
    {
        n = dimension;
        int affordableCells = Math.Max(MaxNumbers / peers / (dimension + NumbersPerScore), MinCells);
        int wantedCells = Math.Min(Math.Min(effort.Samples, CellsPerStart * effort.LocalStarts), affordableCells);
        int bits = Math.Min(BitOperations.Log2((uint)wantedCells), MaxCellBits);
        divisions = new int[Math.Min(dimension, bits)];
        for (int j = 0; j < divisions.Length; j++)
        {
            // The bits are shared evenly, and the first axes get those left over.
            divisions[j] = 1 << ((bits + divisions.Length - 1 - j) / divisions.Length);
        }

        int cellCount = divisions.Length == 0 ? 1 : 1 << bits;
        points = new double[cellCount * n];
        scores = new Score[cellCount];
        isFilled = new bool[cellCount];
    }

    public void Add(PointBatch batch)
    {
        var cells = CellsOf(batch);
        ReadOnlySpan<double> objectives = batch.Objectives.AsSpan(0, cells.Length);
        ReadOnlySpan<double> violations = batch.Violations.AsSpan(0, cells.Length);
        for (int k = 0; k < cells.Length; k++)
        {
            int cell = cells[k];
            var score = new Score(violations[k], objectives[k]);
            if (score.Beats(scores[cell]) || !isFilled[cell])
            {
                scores[cell] = score;
                isFilled[cell] = true;
                batch.CopyPoint(k, points.AsSpan(cell * n, n));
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

    /// <summary>Up to <paramref name="maxStarts"/> starts, the best point first.</summary>
    public List<Iterate> SelectStarts(int maxStarts)
    {
        var ranking = RankCells();
        double[] distances = NearestBetterDistances(ranking);
        double meanDistance = 0;
        for (int rank = 1; rank < ranking.Count; rank++)
        {
            meanDistance += distances[rank] / (ranking.Count - 1);
        }

        // Basins in order of value, and then, since few show in many dimensions, the most isolated of the rest.
        List<Iterate> starts = [];
        for (int rank = 0; rank < ranking.Count && starts.Count < maxStarts; rank++)
        {
            bool isUsable = rank == 0 || double.IsFinite(scores[ranking[rank]].Violation);
            if (isUsable && distances[rank] > DistanceFactor * meanDistance)
            {
                Take(rank);
            }
        }

        int maxExtra = n == 1 ? maxStarts / ExtraStartDivisorOnLine : maxStarts;
        int total = Math.Min(starts.Count + maxExtra, Math.Min(maxStarts, ranking.Count));
        while (starts.Count < total)
        {
            Take(MostIsolated(distances));
        }

        return starts;

        void Take(int rank)
        {
            const double Taken = -1;
            int cell = ranking[rank];
            starts.Add(new(points.AsSpan(cell * n, n).ToArray()) { Score = scores[cell] });
            distances[rank] = Taken;
        }
    }

    // The distances are weighted by rank, so that the best point counts about twice as much as the worst.
    private static int MostIsolated(double[] distances)
    {
        double Weighted(int rank) => distances[rank] * ((2 * distances.Length) - rank);

        int mostIsolated = 0;
        for (int rank = 1; rank < distances.Length; rank++)
        {
            if (Weighted(rank) > Weighted(mostIsolated))
            {
                mostIsolated = rank;
            }
        }

        return mostIsolated;
    }

    // squares[k] += (column[k] - x)²
    private static void AddSquaredDifferences(double[] squares, ReadOnlySpan<double> column, double x)
    {
        int k = 0;
        for (; k <= column.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var difference = new Vector<double>(column[k..]) - new Vector<double>(x);
            (new Vector<double>(squares, k) + (difference * difference)).CopyTo(squares, k);
        }

        for (; k < column.Length; k++)
        {
            squares[k] += (column[k] - x) * (column[k] - x);
        }
    }

    // A cell's number has a digit for each divided axis.
    private Span<int> CellsOf(PointBatch batch)
    {
        int count = batch.Count;
        Vectors.EnsureCapacity(ref cellBuffer, count);
        var cells = cellBuffer.AsSpan(0, count);
        cells.Clear();
        for (int j = 0; j < divisions.Length; j++)
        {
            int radix = divisions[j];
            double scale = radix * JustBelowOne;
            var column = batch.Points.AsSpan(j * count, count);
            int k = 0;
            for (; k <= column.Length - Vector<int>.Count; k += Vector<int>.Count)
            {
                var low = Vector.Floor(new Vector<double>(column[k..]) * scale);
                var high = Vector.Floor(new Vector<double>(column[(k + Vector<double>.Count)..]) * scale);
                var digits = Vector.ConvertToInt32Native(Vector.Narrow(low, high));
                ((new Vector<int>(cells[k..]) * radix) + digits).CopyTo(cells[k..]);
            }

            for (; k < column.Length; k++)
            {
                cells[k] = (cells[k] * radix) + double.ConvertToIntegerNative<int>(column[k] * scale);
            }
        }

        return cells;
    }

    // The filled cells, best first.
    private List<int> RankCells()
    {
        List<int> ranking = [];
        for (int cell = 0; cell < scores.Length; cell++)
        {
            if (isFilled[cell])
            {
                ranking.Add(cell);
            }
        }

        ranking.Sort((a, b) => Score.CompareStably(scores[a], a, scores[b], b));
        return ranking;
    }

    // By rank, each point's distance to the nearest better one. It is infinite for the best.
    private double[] NearestBetterDistances(List<int> ranking)
    {
        int count = ranking.Count;
        double[] columns = new double[n * count];
        double[] squares = new double[count];
        double[] distances = new double[count];
        for (int rank = 0; rank < count; rank++)
        {
            Array.Clear(squares, 0, rank);
            for (int j = 0; j < n; j++)
            {
                double x = points[(ranking[rank] * n) + j];
                columns[(j * count) + rank] = x;
                AddSquaredDifferences(squares, columns.AsSpan(j * count, rank), x);
            }

            distances[rank] = Math.Sqrt(Vectors.Min(squares.AsSpan(0, rank)));
        }

        return distances;
    }
}
