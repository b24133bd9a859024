using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Polls around a point at a shrinking distance, for where slopes fail: jumps, cusps, noise, the edge of NaN, and discrete axes.</summary>
internal static class PatternSearch
{
    public static Iterate Run(MinimaxProgram landscape, Iterate start, Rng rng)
    {
        var axes = landscape.Space.Axes;
        int n = axes.Length, pairs = n == 1 ? 0 : landscape.Space.HasDiscrete ? Math.Min(4 * n * (n - 1), 16 * n) : 2 * n;
        double[] drift = new double[n];
        double radius = landscape.Space.HasContinuous ? 0.01 : 0;
        var (best, polls) = (start, new Score[2 * n]);
        for (int round = 0, misses = 0; round < 60 + (10 * n) && double.IsFinite(best.Score.Objective) && !landscape.IsExhausted; round++)
        {
            var batch = landscape.Workspace.Batch.Repeat(best.Point, (2 * n) + pairs + 1);
            void Move(int k, int j, double length)
                => batch.At(k, j) = axes[j].Snap(best.Point[j] + (axes[j].IsDiscrete ? Math.Sign(length) * axes[j].CellWidth : length * radius));

            for (int j = 0; j < n; j++)
            {
                Move(2 * j, j, 1);
                Move((2 * j) + 1, j, -1);
                batch.At(batch.Count - 1, j) = axes[j].Snap(best.Point[j] + (2 * drift[j]));
            }

            // Moving two or three axes at once gets along ridges, and trades one discrete choice for another.
            for (int k = 2 * n; k < batch.Count - 1; k++)
            {
                for (int moves = n > 2 && k % 3 == 0 ? 3 : 2, j = rng.Next(n); moves > 0; moves--, j = (j + 1 + rng.Next(n - 1)) % n)
                {
                    Move(k, j, (2 * rng.Next()) - 1);
                }
            }

            landscape.Evaluate(batch);
            int winner = batch.IndexOfBest();
            bool gains = batch.Score(winner).Beats(best.Score, landscape.Precision);
            if (batch.Score(winner).Beats(best.Score))
            {
                var next = batch.Iterate(winner);
                for (int j = 0; j < n; j++)
                {
                    drift[j] = (0.5 * drift[j]) + next.Point[j] - best.Point[j];
                }

                best = next;
            }

            misses = gains ? 0 : misses + 1;
            radius = gains ? Math.Min(1.5 * radius, 0.1) : radius * (misses > 2 ? 0.05 : 0.25);
            bool isOnTread = Repeats(batch, polls) && misses > 2;
            if (!gains && (radius < 1e-17 || isOnTread || IsLevel(batch, best.Score, landscape.Precision)))
            {
                break;
            }
        }

        return best;
    }

    // On a staircase, nearer polls give the very values of the last round, and so will all that follow.
    private static bool Repeats(PointBatch batch, Score[] polls)
    {
        bool repeats = true;
        for (int k = 0; k < polls.Length; k++)
        {
            repeats &= batch.Score(k) == polls[k];
            polls[k] = batch.Score(k);
        }

        return repeats;
    }

    private static bool IsLevel(PointBatch batch, Score centre, double precision)
    {
        for (int k = 0; k < batch.Count; k++)
        {
            if (centre.Beats(batch.Score(k), 10 * precision))
            {
                return false;
            }
        }

        return true;
    }
}
