namespace MinMaxDsl.Numerics;

/// <summary>Dominance, sorting and thinning, for every method. Smaller values are better.</summary>
internal static class Pareto
{
    // Where infinite values land when the finite ones run from 0 to 1.
    private const double MinNormalized = -1, MaxNormalized = 2;

    private static readonly Comparer<double[]> Lexicographic = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    /// <summary>Whether <paramref name="a"/> is nowhere worse.</summary>
    public static bool WeaklyDominates(double[] a, double[] b)
    {
        for (int l = 0; l < a.Length; l++)
        {
            if (a[l] > b[l])
            {
                return false;
            }
        }

        return true;
    }

    public static bool Dominates(double[] a, double[] b) => WeaklyDominates(a, b) && !WeaklyDominates(b, a);

    public static bool AreWeights(IReadOnlyList<double> weights)
        => weights.All(weight => weight >= 0 && double.IsFinite(weight)) && weights.Any(weight => weight > 0);

    /// <summary>The items that no other dominates, in lexicographic order. Of equal ones, the first stays.</summary>
    public static List<T> NonDominated<T>(IEnumerable<T> items, Func<T, double[]> values)
        => FirstFront(Sorted(items, values), out _).ConvertAll(entry => entry.Item);

    /// <summary>The best items by non-dominated sorting and then by crowding distance, as in NSGA-II (Deb and others 2002).</summary>
    public static List<T> SelectByRank<T>(IEnumerable<T> items, Func<T, double[]> values, int count)
    {
        List<T> selected = [];
        var remaining = Sorted(items, values);
        while (selected.Count < count && remaining.Count > 0)
        {
            var front = FirstFront(remaining, out var dominated);
            double[] distances = CrowdingDistances(Normalize(front, entry => entry.Values));
            var leastCrowded = Enumerable.Range(0, front.Count).OrderByDescending(k => distances[k]).Take(count - selected.Count);
            selected.AddRange(leastCrowded.Select(k => front[k].Item));
            remaining = dominated;
        }

        return selected;
    }

    /// <summary>Each objective's best item, then always the furthest from those taken, so that any prefix is evenly spread.</summary>
    public static List<T> SelectEvenly<T>(IReadOnlyList<T> items, Func<T, double[]> values, int count)
    {
        const double Taken = -1;
        double[][] points = Normalize(items, values);

        // Each item's squared distance to the nearest one that has been taken.
        double[] gaps = [.. Enumerable.Repeat(double.MaxValue, items.Count)];
        List<T> selected = [];
        for (int l = 0; selected.Count < Math.Min(count, items.Count); l++)
        {
            bool takesExtreme = l < points[0].Length;
            int next = takesExtreme ? Enumerable.Range(0, points.Length).MinBy(k => points[k][l]) : Array.IndexOf(gaps, gaps.Max());
            if (gaps[next] >= 0)
            {
                selected.Add(items[next]);
                for (int k = 0; k < gaps.Length; k++)
                {
                    gaps[k] = Math.Min(gaps[k], Points.SquaredDistance(points[k], points[next]));
                }

                gaps[next] = Taken;
            }
        }

        return selected;
    }

    /// <summary>The values of some items, scaled so that each objective's finite values run from 0 to 1.</summary>
    public static double[][] Normalize<T>(IEnumerable<T> items, Func<T, double[]> values)
    {
        double[][] points = [.. items.Select(item => (double[])values(item).Clone())];
        int objectives = points.Length == 0 ? 0 : points[0].Length;
        for (int l = 0; l < objectives; l++)
        {
            var (min, max) = Range(points, l);
            double width = max > min ? max - min : 1;
            foreach (double[] point in points)
            {
                point[l] = Math.Clamp((point[l] - min) / width, MinNormalized, MaxNormalized);
            }
        }

        return points;
    }

    /// <summary>The smallest and largest finite value of an objective; zero if it has none.</summary>
    public static (double Min, double Max) Range(IEnumerable<double[]> points, int objective)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double[] point in points)
        {
            if (double.IsFinite(point[objective]))
            {
                min = Math.Min(min, point[objective]);
                max = Math.Max(max, point[objective]);
            }
        }

        return min <= max ? (min, max) : (0, 0);
    }

    public static double SquaredDistance(double[] a, double[] b) => Points.SquaredDistance(a, b);

    private static List<Entry<T>> Sorted<T>(IEnumerable<T> items, Func<T, double[]> values)
        => [.. items.Select(item => new Entry<T>(item, values(item))).OrderBy(entry => entry.Values, Lexicographic)];

    // In lexicographic order only an earlier item can dominate a later one, and the latest kept is the likeliest to.
    private static List<Entry<T>> FirstFront<T>(List<Entry<T>> sorted, out List<Entry<T>> dominated)
    {
        List<Entry<T>> front = [];
        dominated = [];
        foreach (var entry in sorted)
        {
            int dominator = front.Count - 1;
            while (dominator >= 0 && !WeaklyDominates(front[dominator].Values, entry.Values))
            {
                dominator--;
            }

            if (dominator < 0)
            {
                front.Add(entry);
            }
            else
            {
                dominated.Add(entry);
            }
        }

        return front;
    }

    // The sum, over the objectives, of the gap between a point's two neighbours. It is infinite at the extremes.
    private static double[] CrowdingDistances(double[][] points)
    {
        double[] distances = new double[points.Length];
        for (int l = 0; l < points[0].Length; l++)
        {
            int[] order = [.. Enumerable.Range(0, points.Length).OrderBy(k => points[k][l])];
            for (int i = 0; i < order.Length; i++)
            {
                bool isExtreme = i == 0 || i == order.Length - 1;
                distances[order[i]] += isExtreme ? double.PositiveInfinity : points[order[i + 1]][l] - points[order[i - 1]][l];
            }
        }

        return distances;
    }

    private readonly record struct Entry<T>(T Item, double[] Values);
}
