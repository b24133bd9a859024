using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Runs descents from several starts in lock-step, so that their evaluations share batches.</summary>
internal static class LocalSearch
{
    /// <summary>Searches this close together are heading for the same minimum.</summary>
    public const double SameBasinDistance = 1e-4;

    /// <summary>The best site that each start led to, in the order of the starts.</summary>
    public static List<Iterate> Run(MinimaxProgram landscape, List<Iterate> starts, LocalSearchOptions plan)
    {
        if (starts.Count == 0)
        {
            return [];
        }

        landscape.Evaluate(starts);
        var all = starts.ConvertAll(start => new TrustRegionSqp(landscape, start, plan));
        List<TrustRegionSqp> live = all.FindAll(descent => !descent.IsDone), moving = [];
        List<Iterate> sites = [];
        while (live.Count > 0 && !landscape.IsExhausted)
        {
            sites.Clear();
            foreach (var descent in live)
            {
                sites.Add(descent.Pending);
            }

            landscape.Differentiate(sites);
            sites.Clear();
            moving.Clear();
            foreach (var descent in live)
            {
                if (descent.Propose() is { } trial)
                {
                    sites.Add(trial);
                    moving.Add(descent);
                }
            }

            if (sites.Count > 0)
            {
                landscape.Evaluate(sites);
            }

            live.Clear();
            for (int k = 0; k < moving.Count; k++)
            {
                moving[k].Judge(sites[k]);
                if (!moving[k].IsDone && !IsShadowed(moving[k], all))
                {
                    live.Add(moving[k]);
                }
            }
        }

        // Those still going have crawled for all the evaluations that there were.
        live.ForEach(descent => descent.Stop(rough: true));
        return all.ConvertAll(descent => descent.Best);
    }

    /// <summary>Restarts from just beside a site while that gains. Differences taken on a kink mix its faces, and stall a descent.</summary>
    public static Iterate RestartNearby(MinimaxProgram landscape, Iterate site, double radius, Rng rng)
    {
        var axes = landscape.Space.Axes;
        for (int round = 0, misses = 0; round < 12 && misses < 2 && double.IsFinite(site.Score.Objective); round++)
        {
            double[] beside = [.. site.Point.Select((x, j) => axes[j].IsDiscrete ? x : axes[j].Snap(x + (0.1 * radius * (rng.Next() - 0.5))))];
            var end = Run(landscape, [new(beside)], new(radius, HoldsDiscrete: true))[0];
            misses = end.Score.Beats(site.Score, 100 * landscape.Precision) ? 0 : misses + 1;
            (site, radius) = (end.Score.Beats(site.Score) ? end : site, Math.Max(0.3 * radius, 1e-5));
        }

        return site;
    }

    /// <summary>Sorts sites, best first, and drops those in the basin of a better one.</summary>
    public static List<Iterate> Distinct(List<Iterate> sites)
    {
        sites.Sort((a, b) => a.Score.CompareTo(b.Score));
        List<Iterate> distinct = [];
        foreach (var site in sites)
        {
            if (!distinct.Exists(kept => Vectors.MaxNormDistance(kept.Point, site.Point) < SameBasinDistance))
            {
                distinct.Add(site);
            }
        }

        return distinct;
    }

    private static bool IsShadowed(TrustRegionSqp descent, List<TrustRegionSqp> all)
    {
        foreach (var other in all)
        {
            if (other.Best.Score.IsFeasible && other.Best.Score.Beats(descent.Best.Score) && Vectors.MaxNormDistance(other.Best.Point, descent.Current.Point) < SameBasinDistance)
            {
                return true;
            }
        }

        return false;
    }
}
