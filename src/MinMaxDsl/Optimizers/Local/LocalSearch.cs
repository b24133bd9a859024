using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Runs SQP from several starts in lock-step, so that their evaluations share batches.</summary>
internal static class LocalSearch
{
    /// <summary>Searches this close together are heading for the same minimum (empirical).</summary>
    public const double SameBasinDistance = 1e-4;

    // The schedule of perturbed restarts is empirical. One fails unless it improves by this many times the precision.
    private const double SignificantImprovement = 100;
    private const int MaxRestarts = 12;
    private const int MaxFailuresInARow = 2;
    private const double PerturbationInRadii = 0.1;
    private const double RestartShrinkFactor = 0.3;
    private const double MinRestartRadius = 1e-5;

    /// <summary>The best iterate that each start led to, in the order of the starts.</summary>
    public static List<Iterate> Run(MinimaxProgram program, List<Iterate> starts, LocalSearchOptions options)
    {
        if (starts.Count == 0)
        {
            return [];
        }

        program.Evaluate(starts);
        var searches = starts.ConvertAll(start => new TrustRegionSqp(program, start, options));
        var running = searches.FindAll(search => !search.IsDone);
        List<TrustRegionSqp> stepping = [];
        List<Iterate> batch = [];
        while (running.Count > 0 && !program.IsExhausted)
        {
            batch.Clear();
            foreach (var search in running)
            {
                batch.Add(search.AwaitingGradients);
            }

            program.Differentiate(batch);

            batch.Clear();
            stepping.Clear();
            foreach (var search in running)
            {
                if (search.ProposeTrial() is { } trial)
                {
                    batch.Add(trial);
                    stepping.Add(search);
                }
            }

            if (batch.Count > 0)
            {
                program.Evaluate(batch);
            }

            running.Clear();
            for (int k = 0; k < stepping.Count; k++)
            {
                stepping[k].AcceptOrReject(batch[k]);
                if (!stepping[k].IsDone && !HasJoinedBetterSearch(stepping[k], searches))
                {
                    running.Add(stepping[k]);
                }
            }
        }

        // Those still going have crawled for all the evaluations that there were.
        running.ForEach(search => search.Stop(isNonsmooth: true));
        return searches.ConvertAll(search => search.Best);
    }

    /// <summary>Restarts from just beside a point while that helps. Differences taken on a kink mix its faces, and stall SQP.</summary>
    public static Iterate RestartNearby(MinimaxProgram program, Iterate start, double radius, Rng rng)
    {
        var best = start;
        int failuresInARow = 0;
        for (int restart = 0; restart < MaxRestarts; restart++)
        {
            if (failuresInARow == MaxFailuresInARow || !double.IsFinite(best.Score.Objective))
            {
                break;
            }

            double[] perturbed = Perturb(program, best.Point, PerturbationInRadii * radius, rng);
            var minimum = Run(program, [new(perturbed)], new(radius, HoldsDiscrete: true))[0];
            bool hasImproved = minimum.Score.Beats(best.Score, SignificantImprovement * program.Precision);
            failuresInARow = hasImproved ? 0 : failuresInARow + 1;
            if (minimum.Score.Beats(best.Score))
            {
                best = minimum;
            }

            radius = Math.Max(RestartShrinkFactor * radius, MinRestartRadius);
        }

        return best;
    }

    /// <summary>Sorts iterates, best first, and drops those in the basin of a better one.</summary>
    public static List<Iterate> Distinct(List<Iterate> iterates)
    {
        iterates.Sort((a, b) => a.Score.CompareTo(b.Score));
        List<Iterate> distinct = [];
        foreach (var iterate in iterates)
        {
            if (!distinct.Exists(kept => ShareBasin(kept, iterate)))
            {
                distinct.Add(iterate);
            }
        }

        return distinct;
    }

    private static bool ShareBasin(Iterate a, Iterate b) => Vectors.MaxNormDistance(a.Point, b.Point) < SameBasinDistance;

    private static double[] Perturb(MinimaxProgram program, double[] point, double width, Rng rng)
    {
        double[] perturbed = [.. point];
        for (int j = 0; j < point.Length; j++)
        {
            var axis = program.Space.Axes[j];
            if (!axis.IsDiscrete)
            {
                perturbed[j] = axis.Snap(point[j] + (width * (rng.Next() - 0.5)));
            }
        }

        return perturbed;
    }

    private static bool HasJoinedBetterSearch(TrustRegionSqp search, List<TrustRegionSqp> searches)
    {
        foreach (var other in searches)
        {
            if (other.Best.Score.IsFeasible && other.Best.Score.Beats(search.Best.Score) && ShareBasin(other.Best, search.Current))
            {
                return true;
            }
        }

        return false;
    }
}
