using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Looks for small feasible regions among the designs whose objective could beat the incumbent.</summary>
/// <remarks>
/// An ordinary sample prefers any feasible design to these. Here one evaluation discards most points, so the sample can be far larger.
/// All constants are empirical.
/// </remarks>
internal static class FeasibleRegionSampler
{
    private const int Starts = 64;
    private const int BatchSize = 512;
    private const double BudgetDivisor = 10;

    // At most one point in so many is kept, and it takes so many kept points for each start to be worth trying.
    private const int SamplesPerKept = 16;
    private const int KeptPerStart = 16;

    /// <summary>Starts for local searches: of the designs with a better objective, those nearest to meeting the constraints.</summary>
    public static List<Iterate> Run(Evaluator evaluator, MasterProblem master, Candidate incumbent, int samples, Rng rng)
    {
        double evaluations = evaluator.Budget.Remaining / BudgetDivisor;
        int maxKept = (int)Math.Min(samples / SamplesPerKept, evaluations / master.Blocks);
        if (maxKept < KeptPerStart * Starts)
        {
            return [];
        }

        var sampler = new Sampler(master.Space, (int)Math.Min(samples, evaluations), rng);
        var kept = DesignsWithBetterObjective(evaluator, master, incumbent, sampler, maxKept);
        var clustering = new NearestBetterClustering(master.Space.Dimension, new(maxKept, Starts, ScanPoints: 0, DeGenerations: 0));
        foreach (double[][] points in kept.Chunk(BatchSize))
        {
            var batch = master.Workspace.Batch.Reset(master.Space.Dimension, points.Length);
            for (int k = 0; k < points.Length; k++)
            {
                batch.Set(k, points[k]);
            }

            master.Evaluate(batch);
            clustering.Add(batch);
        }

        return kept.Count == 0 ? [] : clustering.SelectStarts(Starts);
    }

    private static List<double[]> DesignsWithBetterObjective(
        Evaluator evaluator, MasterProblem master, Candidate incumbent, Sampler sampler, int maxKept)
    {
        var group = evaluator.Model.Groups[0];
        var batch = master.Workspace.Batch;
        List<double[]> kept = [];
        while (kept.Count < maxKept && sampler.NextBatch(batch))
        {
            Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * batch.Count);
            evaluator.Evaluate(group, master.Space, incumbent.Scenarios[0], batch.Points, batch.Count, batch.Values, 0);
            for (int k = 0; k < batch.Count; k++)
            {
                if (batch.Values[k] < incumbent.Worst[0])
                {
                    kept.Add(batch.Point(k));
                }
            }
        }

        return kept;
    }
}
