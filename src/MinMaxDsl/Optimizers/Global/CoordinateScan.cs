using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Searches the whole length of each axis in turn.</summary>
/// <remarks>It finds the best of exponentially many basins when the axes hardly interact.</remarks>
internal static class CoordinateScan
{
    // These are empirical: how many minima of a scan are refined, by how many grids of how many points.
    private const int MaxRefinedMinima = 4;
    private const int RefinementLevels = 2;
    private const int RefinementPoints = 6;

    public static Iterate Run(MinimaxProgram program, Iterate start, int points, Rng rng)
    {
        var best = start;
        List<Iterate> minima = [];

        // The grid has a random offset, and one point beyond each end, which snaps to the bound.
        double spacing = 1.0 / (points - 2);
        for (int j = 0; j < start.Point.Length; j++)
        {
            var axis = program.Space.Axes[j];
            bool isExhaustive = axis.Count <= points;
            var batch = program.Workspace.Batch.Repeat(best.Point, isExhaustive ? (int)axis.Count : points);
            double offset = rng.Next();
            for (int k = 0; k < batch.Count; k++)
            {
                batch.At(k, j) = axis.Snap(isExhaustive ? axis.CellCentre(k) : (k - 1 + offset) * spacing);
            }

            program.EvaluateScores(batch);
            minima.Clear();
            if (!isExhaustive)
            {
                AddOtherMinima(minima, batch, j, best.Point[j], spacing);
            }

            best = BestOf(batch, best, program.Precision);
            minima.Sort((a, b) => a.Score.CompareTo(b.Score));
            for (int i = 0; i < Math.Min(minima.Count, MaxRefinedMinima); i++)
            {
                var refined = Refine(program, minima[i], j, spacing);
                if (refined.Score.Beats(best.Score, program.Precision))
                {
                    best = refined;
                }
            }
        }

        return best;
    }

    // The local minima of a scan along axis j, apart from the one at the current point.
    private static void AddOtherMinima(List<Iterate> minima, PointBatch scan, int j, double current, double spacing)
    {
        for (int k = 0; k < scan.Count; k++)
        {
            bool beatsPrevious = k == 0 || scan.Score(k).Beats(scan.Score(k - 1));
            bool losesToNext = k < scan.Count - 1 && scan.Score(k + 1).Beats(scan.Score(k));
            if (beatsPrevious && !losesToNext && Math.Abs(scan.At(k, j) - current) > spacing)
            {
                minima.Add(scan.Iterate(k));
            }
        }
    }

    // The current point has converged and the scan's minima have not, so they need a closer look before they can be compared with it.
    private static Iterate Refine(MinimaxProgram program, Iterate minimum, int j, double halfWidth)
    {
        for (int level = 0; level < RefinementLevels; level++)
        {
            var batch = program.Workspace.Batch.Repeat(minimum.Point, RefinementPoints);
            for (int k = 0; k < RefinementPoints; k++)
            {
                double offset = (((2 * k) + 1.0) / RefinementPoints) - 1;
                batch.At(k, j) = program.Space.Axes[j].Snap(minimum.Point[j] + (halfWidth * offset));
            }

            program.EvaluateScores(batch);
            minimum = BestOf(batch, minimum, tolerance: 0);
            halfWidth *= 2.0 / RefinementPoints;
        }

        return minimum;
    }

    private static Iterate BestOf(PointBatch batch, Iterate incumbent, double tolerance)
    {
        int k = batch.IndexOfBest();
        return batch.Score(k).Beats(incumbent.Score, tolerance) ? batch.Iterate(k) : incumbent;
    }
}
