using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Looks for small pockets of feasible designs among those whose objective could beat the leader.</summary>
/// <remarks>An ordinary sample prefers any feasible design to these. Here one evaluation discards most points, so the sample can be far larger.</remarks>
internal static class FeasibleRegionSampler
{
    private const int Starts = 64, BatchSize = 512;

    /// <summary>Starts for local searches: the hopeful designs that come nearest to meeting the archived constraints.</summary>
    public static List<Iterate> Run(Evaluator evaluator, MasterProblem landscape, Candidate leader, int samples, Rng rng)
    {
        double share = evaluator.Budget.Remaining / 10.0;
        int most = (int)Math.Min(samples / 16, share / landscape.Blocks);
        var hopefuls = most < 16 * Starts ? [] : Hopefuls(evaluator, landscape, leader, new(landscape.Space, (int)Math.Min(samples, share), rng), most);
        var sieve = new NearestBetterClustering(landscape.Space.Dimension, new(Math.Max(most, 1), Starts, 0, 0));
        foreach (double[][] points in hopefuls.Chunk(BatchSize))
        {
            var batch = landscape.Workspace.Batch.Reset(landscape.Space.Dimension, points.Length);
            for (int k = 0; k < points.Length; k++)
            {
                batch.Set(k, points[k]);
            }

            landscape.Evaluate(batch);
            sieve.Add(batch);
        }

        return hopefuls.Count == 0 ? [] : sieve.SelectStarts(Starts);
    }

    private static List<double[]> Hopefuls(Evaluator evaluator, MinimaxProgram landscape, Candidate leader, Sampler sampler, int most)
    {
        var (group, batch) = (evaluator.Model.Groups[0], landscape.Workspace.Batch);
        List<double[]> hopefuls = [];
        while (hopefuls.Count < most && sampler.NextBatch(batch))
        {
            Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * batch.Count);
            evaluator.Evaluate(group, landscape.Space, leader.Scenarios[0], batch.Points, batch.Count, batch.Values, 0);
            for (int k = 0; k < batch.Count; k++)
            {
                if (batch.Values[k] < leader.Worst[0])
                {
                    hopefuls.Add(batch.Point(k));
                }
            }
        }

        return hopefuls;
    }
}
