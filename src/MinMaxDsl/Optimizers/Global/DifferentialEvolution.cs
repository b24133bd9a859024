using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A population method for what slopes cannot see (Storn and Price 1997), with the current-to-pbest step of Zhang and Sanderson (2009).</summary>
internal static class DifferentialEvolution
{
    /// <summary>Evolves the given sites and random ones. It goes on for up to four times as long while it keeps beating them.</summary>
    public static Iterate Run(MinimaxProgram landscape, List<Iterate> founders, int generations, Rng rng)
    {
        var axes = landscape.Space.Axes;
        int n = axes.Length, size = SearchEffort.DePopulation(n);
        var batch = landscape.Workspace.Batch.Reset(n, size);
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j < n; j++)
            {
                batch.At(k, j) = k < Math.Min(founders.Count, size / 2) ? founders[k].Point[j] : axes[j].Snap(rng.Next());
            }
        }

        landscape.Repair(batch);
        landscape.Evaluate(batch);
        var (members, scores, best) = (new double[size][], new Score[size], batch.Iterate(batch.IndexOfBest()));
        for (int k = 0; k < size; k++)
        {
            (members[k], scores[k]) = (batch.Point(k), batch.Score(k));
        }

        for (int generation = 0, end = generations; generation < end; generation++)
        {
            for (int k = 0; k < size; k++)
            {
                Breed(landscape, members, scores, k, batch, rng);
            }

            landscape.Evaluate(batch);
            for (int k = 0; k < size; k++)
            {
                // Ties go to the child, so that the population drifts across plateaus.
                if (!scores[k].Beats(batch.Score(k)))
                {
                    scores[k] = batch.Score(k);
                    for (int j = 0; j < n; j++)
                    {
                        members[k][j] = batch.At(k, j);
                    }
                }

                if (scores[k].Beats(best.Score, 100 * landscape.Precision))
                {
                    (best, end) = (batch.Iterate(k), Math.Min(generation + generations, 4 * generations));
                }
            }
        }

        return best;
    }

    private static void Breed(MinimaxProgram landscape, double[][] members, Score[] scores, int k, PointBatch batch, Rng rng)
    {
        var axes = landscape.Space.Axes;
        int size = members.Length, leader = rng.Next(size), first = rng.Next(size), forced = rng.Next(axes.Length);
        for (int round = 0; round < 3; round++)
        {
            leader = rng.Next(size) is var rival && scores[rival].Beats(scores[leader]) ? rival : leader;
        }

        double[] parent = members[k], a = members[first], b = members[(first + 1 + rng.Next(size - 1)) % size];
        double factor = 0.4 + (0.6 * rng.Next()), crossover = rng.Next() < 0.3 ? 0.2 : 0.95;
        for (int j = 0; j < axes.Length; j++)
        {
            double x = parent[j];
            if (j == forced || rng.Next() < crossover)
            {
                x += factor * (members[leader][j] - x + a[j] - b[j]);
                x = x < 0 ? parent[j] / 2 : x > 1 ? (parent[j] + 1) / 2 : x;
                if (axes[j].IsDiscrete)
                {
                    // Once all members agree on a value, differences alone would never change it again.
                    x = axes[j].Snap(j != forced || rng.Next() < 0.7 ? x : axes[j].IsUnordered ? rng.Next() : x + (((2 * rng.Next(2)) - 1) * axes[j].CellWidth));
                }
            }

            batch.At(k, j) = x;
        }
    }
}
