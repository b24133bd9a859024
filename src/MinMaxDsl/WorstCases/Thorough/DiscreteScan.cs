using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Tries every value of each discrete uncertain variable. It may be the index of a table, where neighbours are no guide.</summary>
/// <remarks>The other variables are held at the worst known scenario, and then the continuous ones at its mirror image.</remarks>
internal sealed class DiscreteScan(MaximumSearch target)
{
    /// <summary>The most values that a variable may have.</summary>
    public const int MaxValues = 1 << 20;

    // These are empirical. The continuous variables adapt to the best few values of a scan.
    private const int AdaptedValues = 4;
    private const double AdaptationRadius = 0.1;

    private const int MaxBatchSize = 2048;

    // A variable with fewer values is covered by the sample and the coordinate scans of multistart.
    private const int MinValues = 9;

    /// <summary>Returns an axis that had to be skipped; null if none had.</summary>
    public Axis? Run()
    {
        var axes = target.Space.Axes;
        Axis? skipped = null;
        for (int j = 0; j < axes.Length; j++)
        {
            if (!axes[j].IsDiscrete || axes[j].Count < MinValues)
            {
                continue;
            }

            if (!TryScan(j, target.WorstPoint))
            {
                skipped = axes[j];
            }
            else if (target.Space.HasContinuous)
            {
                TryScan(j, [.. target.WorstPoint.Select((x, k) => axes[k].IsDiscrete ? x : 1 - x)]);
            }
        }

        return skipped;
    }

    private bool TryScan(int j, double[] origin)
    {
        var axis = target.Space.Axes[j];
        if (axis.Count > Math.Min(MaxValues, target.PointsLeft))
        {
            return false;
        }

        List<Iterate> best = [];
        int batchSize = Math.Min(MaxBatchSize, BatchSize.For(origin.Length, target.Problem.Roles.Length));
        for (int first = 0; first < axis.Count; first += batchSize)
        {
            var batch = target.Problem.Workspace.Batch.Repeat(origin, (int)Math.Min(batchSize, axis.Count - first));
            for (int k = 0; k < batch.Count; k++)
            {
                batch.At(k, j) = axis.CellCentre(first + k);
            }

            target.Problem.Evaluate(batch);
            KeepBest(best, batch);
        }

        target.Climb(best.Select(iterate => iterate.Point), new(AdaptationRadius, HoldsDiscrete: true));
        return true;
    }

    private static void KeepBest(List<Iterate> best, PointBatch batch)
    {
        for (int k = 0; k < batch.Count; k++)
        {
            if (best.Count < AdaptedValues || batch.Score(k).Beats(best[^1].Score))
            {
                int rank = best.Count(iterate => !batch.Score(k).Beats(iterate.Score));
                best.Insert(rank, batch.Iterate(k));
                best.RemoveRange(Math.Min(best.Count, AdaptedValues), Math.Max(best.Count - AdaptedValues, 0));
            }
        }
    }
}
