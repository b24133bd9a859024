using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Reusable room for points of a unit box and what a landscape says of them. Points and values are variable-major.</summary>
internal sealed class PointBatch
{
    public double[] Points = [], Values = [], Objectives = [], Violations = [];

    public int Count { get; private set; }

    public int Dimension { get; private set; }

    public PointBatch Reset(int dimension, int count)
    {
        (Dimension, Count) = (dimension, count);
        Vectors.EnsureCapacity(ref Points, dimension * count);
        Vectors.EnsureCapacity(ref Objectives, count);
        Vectors.EnsureCapacity(ref Violations, count);
        return this;
    }

    /// <summary>Starts a batch of copies of one point.</summary>
    public PointBatch Repeat(double[] point, int count)
    {
        Reset(point.Length, count);
        for (int j = 0; j < point.Length; j++)
        {
            Points.AsSpan(j * count, count).Fill(point[j]);
        }

        return this;
    }

    public ref double At(int k, int axis) => ref Points[(axis * Count) + k];

    public void Set(int k, double[] point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            At(k, j) = point[j];
        }
    }

    public double[] Point(int k)
    {
        double[] point = new double[Dimension];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = At(k, j);
        }

        return point;
    }

    public Score Score(int k) => new(Violations[k], Objectives[k]);

    public Iterate Iterate(int k) => new(Point(k)) { Score = Score(k) };

    public int IndexOfBest()
    {
        int best = 0;
        for (int k = 1; k < Count; k++)
        {
            best = Score(k).Beats(Score(best)) ? k : best;
        }

        return best;
    }
}
