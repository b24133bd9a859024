using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Reusable room for points of a unit box and what a program says of them. Points and values are variable-major.</summary>
internal sealed class PointBatch
{
    public double[] Points = [];
    public double[] Values = [];
    public double[] Objectives = [];
    public double[] Violations = [];

    public int Count { get; private set; }

    public int Dimension { get; private set; }

    public PointBatch Reset(int dimension, int count)
    {
        Dimension = dimension;
        Count = count;
        Vectors.EnsureCapacity(ref Points, dimension * count);
        Vectors.EnsureCapacity(ref Objectives, count);
        Vectors.EnsureCapacity(ref Violations, count);
        return this;
    }

    /// <summary>Starts a batch of copies of one point.</summary>
    public PointBatch Repeat(double[] point, int count)
    {
        Reset(point.Length, count);
        Fill(from: 0, count, point);
        return this;
    }

    /// <summary>Starts a batch of some of another's points.</summary>
    public PointBatch CopyFrom(PointBatch source, int from, int count)
    {
        Reset(source.Dimension, count);
        for (int j = 0; j < Dimension; j++)
        {
            source.Points.AsSpan((j * source.Count) + from, count).CopyTo(Points.AsSpan(j * count));
        }

        return this;
    }

    /// <summary>Makes some neighbouring points copies of one.</summary>
    public void Fill(int from, int count, double[] point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            Points.AsSpan((j * Count) + from, count).Fill(point[j]);
        }
    }

    public ref double At(int k, int axis) => ref Points[(axis * Count) + k];

    public void Set(int k, double[] point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            At(k, j) = point[j];
        }
    }

    public void CopyPoint(int k, Span<double> point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = At(k, j);
        }
    }

    public double[] Point(int k)
    {
        double[] point = new double[Dimension];
        CopyPoint(k, point);
        return point;
    }

    public Score Score(int k) => new(Violations[k], Objectives[k]);

    public Iterate Iterate(int k) => new(Point(k)) { Score = Score(k) };

    public int IndexOfBest()
    {
        int best = 0;
        for (int k = 1; k < Count; k++)
        {
            if (Score(k).Beats(Score(best)))
            {
                best = k;
            }
        }

        return best;
    }
}
