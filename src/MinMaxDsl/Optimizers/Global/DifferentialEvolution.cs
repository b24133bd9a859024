using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Differential evolution (Storn and Price 1997), with the current-to-pbest mutation of Zhang and Sanderson (2009).</summary>
/// <remarks>It finds what gradients cannot see.</remarks>
internal static class DifferentialEvolution
{
    // All are empirical. An improvement counts if it exceeds this many times the precision, and extends the run up to a factor.
    private const double SignificantImprovement = 100;
    private const int MaxExtension = 4;

    // The pbest member is the winner of a tournament.
    private const int TournamentSize = 4;

    // Each child draws its own F and CR. A low CR suits separable problems.
    private const double MinWeight = 0.4, WeightRange = 0.6;
    private const double LowCrossoverRate = 0.2, HighCrossoverRate = 0.95;
    private const double LowCrossoverProbability = 0.3;

    // The chance that a discrete coordinate which has to change does so by the usual mutation.
    private const double PlainMutationProbability = 0.7;

    /// <summary>Evolves the given points and random ones. It goes on for longer while it keeps beating them.</summary>
    public static Iterate Run(MinimaxProgram program, List<Iterate> initial, int generations, Rng rng)
    {
        var batch = InitialPopulation(program, initial, rng);
        int size = batch.Count;
        var best = batch.Iterate(batch.IndexOfBest());
        double[][] members = new double[size][];
        var scores = new Score[size];
        for (int k = 0; k < size; k++)
        {
            members[k] = batch.Point(k);
            scores[k] = batch.Score(k);
        }

        int end = generations;
        for (int generation = 0; generation < end; generation++)
        {
            for (int k = 0; k < size; k++)
            {
                CreateTrial(program.Space.Axes, members, scores, k, batch, rng);
            }

            program.EvaluateScores(batch);
            for (int k = 0; k < size; k++)
            {
                // Ties go to the child, so that the population drifts across plateaus.
                if (!scores[k].Beats(batch.Score(k)))
                {
                    scores[k] = batch.Score(k);
                    batch.CopyPoint(k, members[k]);
                }

                if (scores[k].Beats(best.Score, SignificantImprovement * program.Precision))
                {
                    best = batch.Iterate(k);
                    end = Math.Min(generation + generations, MaxExtension * generations);
                }
            }
        }

        return best;
    }

    // At least half of it is random.
    private static PointBatch InitialPopulation(MinimaxProgram program, List<Iterate> initial, Rng rng)
    {
        var axes = program.Space.Axes;
        int size = SearchEffort.DePopulation(axes.Length);
        int given = Math.Min(initial.Count, size / 2);
        var batch = program.Workspace.Batch.Reset(axes.Length, size);
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j < axes.Length; j++)
            {
                batch.At(k, j) = k < given ? initial[k].Point[j] : axes[j].Snap(rng.Next());
            }
        }

        program.Repair(batch);
        program.EvaluateScores(batch);
        return batch;
    }

    // The mutant x + F (pbest - x + a - b), crossed binomially with its parent x.
    private static void CreateTrial(Axis[] axes, double[][] members, Score[] scores, int k, PointBatch trials, Rng rng)
    {
        int size = members.Length;
        int pbest = rng.Next(size);
        int first = rng.Next(size);
        int forcedAxis = rng.Next(axes.Length);
        for (int round = 1; round < TournamentSize; round++)
        {
            int rival = rng.Next(size);
            if (scores[rival].Beats(scores[pbest]))
            {
                pbest = rival;
            }
        }

        int second = (first + 1 + rng.Next(size - 1)) % size;
        double weight = MinWeight + (WeightRange * rng.Next());
        double crossoverRate = rng.Next() < LowCrossoverProbability ? LowCrossoverRate : HighCrossoverRate;
        double[] parent = members[k];
        for (int j = 0; j < axes.Length; j++)
        {
            double x = parent[j];
            if (j == forcedAxis || rng.Next() < crossoverRate)
            {
                x += weight * (members[pbest][j] - x + members[first][j] - members[second][j]);
                x = DifferentialOperators.BounceBack(x, parent[j]);
                if (axes[j].IsDiscrete)
                {
                    x = axes[j].Snap(j == forcedAxis ? MutateDiscrete(axes[j], x, rng) : x);
                }
            }

            trials.At(k, j) = x;
        }
    }

    // Once all members agree on a value, differences alone would never change it again.
    private static double MutateDiscrete(Axis axis, double x, Rng rng)
    {
        if (rng.Next() < PlainMutationProbability)
        {
            return x;
        }

        return axis.IsUnordered ? rng.Next() : x + (rng.NextSign() * axis.CellWidth);
    }
}
