namespace MinMaxDsl.Numerics;

/// <summary>Dominance, sorting and thinning, for every method. Smaller values are better.</summary>
internal static class Pareto
{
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

    public static bool AreWeights(IReadOnlyList<double> weights) => weights.All(weight => weight >= 0 && double.IsFinite(weight)) && weights.Any(weight => weight > 0);

    /// <summary>The items that no other covers, in lexicographic order. Of equal ones, the first stays.</summary>
    public static List<T> NonDominated<T>(IEnumerable<T> items, Func<T, double[]> values) => Peel(Sorted(items, values), []).ConvertAll(entry => entry.Item);

    /// <summary>The best items by level of dominance and then by crowding distance, as in NSGA-II (Deb and others 2002).</summary>
    public static List<T> SelectByRank<T>(IEnumerable<T> items, Func<T, double[]> values, int count)
    {
        List<T> best = [];
        for (var rest = Sorted(items, values); best.Count < count && rest.Count > 0;)
        {
            var level = Peel(rest, rest = []);
            double[] room = Crowding(Normalize(level, entry => entry.Values));
            best.AddRange(Enumerable.Range(0, level.Count).OrderByDescending(k => room[k]).Take(count - best.Count).Select(k => level[k].Item));
        }

        return best;
    }

    /// <summary>Each objective's best item, and then always the furthest from those taken, so that any prefix is evenly spread.</summary>
    public static List<T> SelectEvenly<T>(IReadOnlyList<T> items, Func<T, double[]> values, int count)
    {
        double[][] points = Normalize(items, values);
        double[] room = [.. Enumerable.Repeat(double.MaxValue, items.Count)];
        List<T> taken = [];
        for (int l = 0; taken.Count < Math.Min(count, items.Count); l++)
        {
            int next = l < points[0].Length ? Enumerable.Range(0, points.Length).MinBy(k => points[k][l]) : Array.IndexOf(room, room.Max());
            if (room[next] >= 0)
            {
                taken.Add(items[next]);
                for (int k = 0; k < room.Length; k++)
                {
                    room[k] = k == next ? -1 : Math.Min(room[k], SquaredDistance(points[k], points[next]));
                }
            }
        }

        return taken;
    }

    /// <summary>The values of some items, scaled so that each objective's finite values run from 0 to 1.</summary>
    public static double[][] Normalize<T>(IEnumerable<T> items, Func<T, double[]> values)
    {
        double[][] points = [.. items.Select(item => (double[])values(item).Clone())];
        for (int l = 0; points.Length > 0 && l < points[0].Length; l++)
        {
            var (least, most) = Range(points, l);
            foreach (double[] point in points)
            {
                point[l] = Math.Clamp((point[l] - least) / (most > least ? most - least : 1), -1, 2);
            }
        }

        return points;
    }

    /// <summary>The least and largest finite value of an objective; zero if it has none.</summary>
    public static (double Least, double Most) Range(IEnumerable<double[]> points, int l)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double[] point in points)
        {
            (least, most) = double.IsFinite(point[l]) ? (Math.Min(least, point[l]), Math.Max(most, point[l])) : (least, most);
        }

        return least <= most ? (least, most) : (0, 0);
    }

    public static double SquaredDistance(double[] a, double[] b)
    {
        double sum = 0;
        for (int l = 0; l < a.Length; l++)
        {
            sum += (a[l] - b[l]) * (a[l] - b[l]);
        }

        return sum;
    }

    private static List<(T Item, double[] Values)> Sorted<T>(IEnumerable<T> items, Func<T, double[]> values)
        => [.. items.Select(item => (Item: item, Values: values(item))).OrderBy(entry => entry.Values, Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))];

    // In lexicographic order only an earlier item can cover a later one, and the latest kept is the likeliest to.
    private static List<(T Item, double[] Values)> Peel<T>(List<(T Item, double[] Values)> sorted, List<(T Item, double[] Values)> rest)
    {
        List<(T Item, double[] Values)> kept = [];
        foreach (var entry in sorted)
        {
            int k = kept.Count - 1;
            while (k >= 0 && !WeaklyDominates(kept[k].Values, entry.Values))
            {
                k--;
            }

            (k < 0 ? kept : rest).Add(entry);
        }

        return kept;
    }

    private static double[] Crowding(double[][] points)
    {
        double[] room = new double[points.Length];
        for (int l = 0; l < points[0].Length; l++)
        {
            int[] order = [.. Enumerable.Range(0, points.Length).OrderBy(k => points[k][l])];
            for (int i = 0; i < order.Length; i++)
            {
                room[order[i]] += i == 0 || i == order.Length - 1 ? double.PositiveInfinity : points[order[i + 1]][l] - points[order[i - 1]][l];
            }
        }

        return room;
    }
}
