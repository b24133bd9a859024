using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Searches the whole length of each axis in turn. It finds the best of exponentially many basins when the axes hardly interact.</summary>
internal static class CoordinateScan
{
    private const int MostZooms = 4, ZoomPoints = 6;

    public static Iterate Run(MinimaxProgram landscape, Iterate start, int points, Rng rng)
    {
        var best = start;
        List<Iterate> dips = [];
        for (int j = 0; j < start.Point.Length; j++)
        {
            var axis = landscape.Space.Axes[j];
            bool isComplete = axis.Count <= points;
            var batch = landscape.Workspace.Batch.Repeat(best.Point, isComplete ? (int)axis.Count : points);
            double spacing = 1.0 / (points - 2), offset = rng.Next();
            for (int k = 0; k < batch.Count; k++)
            {
                batch.At(k, j) = axis.Snap(isComplete ? (k + 0.5) * axis.CellWidth : (k - 1 + offset) * spacing);
            }

            landscape.Evaluate(batch);
            dips.Clear();
            for (int k = 0; k < batch.Count && !isComplete; k++)
            {
                bool isDip = (k == 0 || batch.Score(k).Beats(batch.Score(k - 1))) && (k == batch.Count - 1 || !batch.Score(k + 1).Beats(batch.Score(k)));
                if (isDip && Math.Abs(batch.At(k, j) - best.Point[j]) > spacing)
                {
                    dips.Add(batch.Iterate(k));
                }
            }

            best = Better(batch, best, landscape.Precision);
            dips.Sort((a, b) => a.Score.CompareTo(b.Score));
            for (int i = 0; i < Math.Min(dips.Count, MostZooms); i++)
            {
                var bottom = Zoom(landscape, dips[i], j, spacing);
                best = bottom.Score.Beats(best.Score, landscape.Precision) ? bottom : best;
            }
        }

        return best;
    }

    // The current point is polished and the dips are not, so they need a closer look before they can be compared with it.
    private static Iterate Zoom(MinimaxProgram landscape, Iterate dip, int j, double width)
    {
        for (int level = 0; level < 2; level++, width *= 2.0 / ZoomPoints)
        {
            var batch = landscape.Workspace.Batch.Repeat(dip.Point, ZoomPoints);
            for (int k = 0; k < ZoomPoints; k++)
            {
                batch.At(k, j) = landscape.Space.Axes[j].Snap(dip.Point[j] + (width * (((2 * k) + 1.0) / ZoomPoints - 1)));
            }

            landscape.Evaluate(batch);
            dip = Better(batch, dip, 0);
        }

        return dip;
    }

    private static Iterate Better(PointBatch batch, Iterate site, double tolerance)
        => batch.IndexOfBest() is var k && batch.Score(k).Beats(site.Score, tolerance) ? batch.Iterate(k) : site;
}
