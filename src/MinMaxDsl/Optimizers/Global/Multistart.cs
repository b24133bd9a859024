using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Finds the distinct minima of a landscape: sample, polish every basin, then try to beat the best by other means.</summary>
internal sealed class Multistart(MinimaxProgram landscape, SearchEffort effort, Rng rng)
{
    private List<Iterate> minima = [];

    /// <summary>The distinct minima found from a fresh sample and some known points, best first.</summary>
    public List<Iterate> Run(List<Iterate> known)
    {
        var sampler = new Sampler(landscape.Space, effort.Samples, rng);
        var sieve = new NearestBetterClustering(landscape.Space.Dimension, effort);
        for (var batch = landscape.Workspace.Batch; sampler.NextBatch(batch);)
        {
            if (!sampler.IsExhaustive)
            {
                landscape.Repair(batch);
            }

            landscape.Evaluate(batch);
            sieve.Add(batch);
        }

        return sampler.IsExhaustive ? sieve.SelectStarts(effort.LocalStarts) : RunFromSample(sieve, known);
    }

    /// <summary>The same, from a sample that has already been taken.</summary>
    public List<Iterate> RunFromSample(NearestBetterClustering sieve, List<Iterate> known)
    {
        var starts = sieve.SelectStarts(effort.LocalStarts);
        if (starts[0].Score.Objective == double.NegativeInfinity)
        {
            return [starts[0]];
        }

        // Starting with steps about as long as the sample's spacing keeps each search in its own basin.
        int n = landscape.Space.Dimension;
        double radius = Math.Clamp(Math.Pow(effort.Samples, -1.0 / n), 1e-3, 0.1);
        minima = LocalSearch.Distinct(LocalSearch.Run(landscape, [.. known, .. starts], new(radius)));
        bool isRugged = n > 1 && effort.CmaEsEvaluations > 0 && Levels() > effort.LocalStarts / 2;
        for (int round = 0; round < 4 && n > 1 && effort.ScanPoints > 0 && !landscape.IsExhausted; round++)
        {
            if (!Offer(CoordinateScan.Run(landscape, minima[0], effort.ScanPoints, rng)))
            {
                break;
            }
        }

        if (effort.DeGenerations > 0 && n > 1)
        {
            Offer(DifferentialEvolution.Run(landscape, minima, effort.DeGenerations, rng));
        }

        if (isRugged)
        {
            FollowTrend();
        }

        for (int round = 0; round < 10 && !landscape.IsExhausted && Hop(); round++)
        {
        }

        foreach (var minimum in minima.GetRange(0, Math.Min(minima.Count, effort.DeGenerations > 0 ? 3 : 1)))
        {
            if (minimum.IsNonsmooth || landscape.Space.HasDiscrete)
            {
                Offer(PatternSearch.Run(landscape, minimum, rng), polishOnce: true);
            }
        }

        return minima;
    }

    // When most starts settle on a level of their own, far more basins remain unseen. One with no hill between it and the best merely stalled.
    private int Levels()
    {
        var others = minima.Skip(1).Where((minimum, i) => minimum.Score.IsFeasible && minima[i].Score.Beats(minimum.Score, 1e6 * landscape.Precision)).ToList();
        var between = others.ConvertAll(other => new Iterate([.. other.Point.Select((x, j) => landscape.Space.Axes[j].Snap(x + (0.19 * (minima[0].Point[j] - x))))]));
        if (between.Count > 0)
        {
            landscape.Evaluate(between);
        }

        return 1 + others.Where((other, i) => other.Score.Beats(between[i].Score)).Count();
    }

    // Restarts with ever larger populations (Auger and Hansen 2005), until two in a row come back to the best point.
    private void FollowTrend()
    {
        const int Generations = 100;
        double left = effort.CmaEsEvaluations;
        for (int size = 20 * landscape.Space.Dimension, returns = 0; returns < 2 && left >= Generations * size; left -= Generations * size, size += size / 2)
        {
            var end = new CmaEs(landscape, size, rng).Run(minima[0], 0.25, Generations);
            var bottom = LocalSearch.Run(landscape, [new(end.Point)], new(0.01))[0];
            returns = Vectors.MaxNormDistance(bottom.Point, minima[0].Point) < 10 * LocalSearch.SameBasinDistance ? returns + 1 : 0;
            minima = LocalSearch.Distinct([.. minima, bottom]);
        }
    }

    // Polishes a point and adds it, if it beats the best so far.
    private bool Offer(Iterate site, bool polishOnce = false)
    {
        if (!site.Score.Beats(minima[0].Score, polishOnce ? 0 : 10 * landscape.Precision))
        {
            return false;
        }

        var polished = LocalSearch.Run(landscape, [new(site.Point)], new(polishOnce ? 1e-4 : 0.01));
        minima = LocalSearch.Distinct([.. polished, .. minima]);
        return true;
    }

    // A different discrete choice, or piece of a union, can only be judged once the continuous axes have adapted to it.
    private bool Hop()
    {
        var (axes, best) = (landscape.Space.Axes, minima[0]);
        List<Iterate> starts = [];
        void Add(int j, double x)
        {
            if (x != best.Point[j])
            {
                starts.Add(new([.. best.Point]));
                starts[^1].Point[j] = x;
            }
        }

        for (int j = 0; j < axes.Length && landscape.Space.HasContinuous; j++)
        {
            var axis = axes[j];
            for (int step = -1; axis.IsDiscrete && step <= (axis.IsUnordered ? axis.Count - 2 : 1); step++)
            {
                Add(j, axis.Snap(axis.IsUnordered ? (step + 1.5) * axis.CellWidth : best.Point[j] + (step * axis.CellWidth)));
            }

            for (int piece = 0; !axis.IsDiscrete && piece < axis.Pieces; piece++)
            {
                var (from, to) = axis.PieceBounds(piece);
                Add(j, Math.Clamp(best.Point[j], from, to));
            }
        }

        while (starts.Count > 2 * effort.LocalStarts)
        {
            starts.RemoveAt(rng.Next(starts.Count));
        }

        minima = LocalSearch.Distinct([.. minima, .. LocalSearch.Run(landscape, starts, new(0.1, HoldsDiscrete: true))]);
        return minima[0].Score.Beats(best.Score, 10 * landscape.Precision);
    }
}
