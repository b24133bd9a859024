using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The Lovász number of an odd cycle: the least top eigenvalue of a matrix of ones whose entries on the edges are free.</summary>
internal sealed partial class Theta(int vertices) : IKnowsWorstCase
{
    private int Vertices => vertices;

    /// <summary>The largest eigenvalue, by bisection.</summary>
    public double WorstCaseOf(double[] design)
    {
        double low = 0, high = vertices + 10;
        for (int round = 0; round < 60; round++)
        {
            double middle = (low + high) / 2;
            (low, high) = ExceedsEigenvalues(middle, design) ? (low, middle) : (middle, high);
        }

        return low;
    }

    [Assume(AtMost = 1)]
    private static double Ball([Uncertain(-1, 1, LengthFrom = nameof(Vertices))] ReadOnlySpan<double> v) => SquaredNorm(v, 1);

    [Objective]
    private double QuadraticForm([Design(-5, 5, LengthFrom = nameof(Vertices))] ReadOnlySpan<double> edge, ReadOnlySpan<double> v)
    {
        double sum = 0, onEdges = 0;
        for (int i = 0; i < vertices; i++)
        {
            sum += v[i];
            onEdges += 2 * edge[i] * v[i] * v[(i + 1) % vertices];
        }

        return onEdges + sum * sum;
    }

    // A level t exceeds every eigenvalue of A exactly when t I - A has only positive pivots.
    private bool ExceedsEigenvalues(double level, double[] edge)
    {
        double[][] rows = [.. edge.Select(_ => Enumerable.Repeat(-1.0, vertices).ToArray())];
        for (int i = 0; i < vertices; i++)
        {
            int next = (i + 1) % vertices;
            rows[i][i] += level;
            rows[i][next] -= edge[i];
            rows[next][i] -= edge[i];
        }

        for (int k = 0; k < vertices; k++)
        {
            if (rows[k][k] <= 0)
            {
                return false;
            }

            foreach (double[] row in rows[(k + 1)..])
            {
                for (int j = k + 1; j < vertices; j++)
                {
                    row[j] -= row[k] * rows[k][j] / rows[k][k];
                }
            }
        }

        return true;
    }
}
