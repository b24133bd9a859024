using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Starts more local searches for as long as they keep finding new maxima that nearly tie with the highest.</summary>
/// <remarks>
/// A good design makes many maxima tie, and lets any that has been missed rise above them. The more there are, the smaller their basins, so
/// the more starts it takes to meet them all. All constants are empirical.
/// </remarks>
internal sealed class RepeatedRestarts(MaximumSearch target, Rng rng)
{
    private const int StartsPerRound = 32;
    private const int MaxRounds = 32;
    private const double Radius = 0.1;

    // Fewer ties than this are explained by symmetry.
    private const int MinTies = 3;

    // A maximum nearly ties if it is within this share of the drop from the highest to the lowest.
    private const double NearTieShare = 0.1;

    // How far from one maximum to another a valley is sought.
    private const double ValleyProbe = 0.43;

    // What a local search takes of the allowance, for each axis.
    private const double PointsPerAxis = 30;

    private readonly List<(double[] Point, double Value)> ties = [];
    private readonly double floor = target.Worst - Math.Max(NearTieShare * target.Drop, target.LevelGap);

    /// <summary>Takes a round for each tie, and goes on until the later half of all rounds has shown no new one.</summary>
    public void Run()
    {
        target.Maxima.ForEach(maximum => AddIfNew(target.Space.ToUnit(maximum.Scenario), maximum.Value));
        int lastRound = ties.Count < MinTies ? 0 : ties.Count;
        double cost = StartsPerRound * PointsPerAxis * target.Space.Dimension;
        for (int round = 1; round <= Math.Min(lastRound, MaxRounds) && cost <= target.PointsLeft; round++)
        {
            int known = ties.Count;
            target.Climb(RandomStarts(), new(Radius)).ForEach(end => AddIfNew(end.Point, -end.Score.Objective));
            if (ties.Count > known)
            {
                lastRound = Math.Max(ties.Count, 2 * round);
            }
        }
    }

    // A maximum is new if a valley parts it from each that is known. More than set the number of rounds need not be told apart.
    private void AddIfNew(double[] point, double value)
    {
        if (value <= floor || ties.Count >= MaxRounds)
        {
            return;
        }

        var axes = target.Space.Axes;
        Iterate Towards(double[] other) => new([.. point.Select((x, j) => axes[j].Snap(x + (ValleyProbe * (other[j] - x))))]);
        var probes = ties.ConvertAll(tie => Towards(tie.Point));
        if (probes.Count > 0)
        {
            target.Problem.Evaluate(probes);
        }

        bool IsValley(Iterate probe, int i) => -probe.Score.Objective < Math.Min(value, ties[i].Value) - target.LevelGap;
        if (probes.Where(IsValley).Count() == probes.Count)
        {
            ties.Add((point, value));
        }
    }

    private double[][] RandomStarts()
    {
        var batch = target.Problem.Workspace.Batch;
        new Sampler(target.Space, StartsPerRound, rng).NextBatch(batch);
        target.Problem.Repair(batch);
        return [.. Enumerable.Range(0, batch.Count).Select(batch.Point)];
    }
}
