using MinMaxDsl.Algorithms.Coevolution;

namespace MinMaxDsl.Numerics;

/// <summary>A point of the unit box and its objectives.</summary>
internal sealed record EvaluatedPoint(double[] Point, double[] Values);

/// <summary>Keeps the non-dominated points that repel each other least (Ricciardi and Vasile 2015). Each objective's best is never dropped.</summary>
internal static class EnergyArchive
{
    /// <summary>Fills free places with the candidates that add least energy, and then swaps while that lowers it.</summary>
    public static List<EvaluatedPoint> Choose(List<EvaluatedPoint> members, List<EvaluatedPoint> candidates, int capacity)
    {
        var all = Pareto.NonDominated([.. members, .. candidates], outcome => outcome.Values);
        if (all.Count <= capacity)
        {
            return all;
        }

        double[][] points = Pareto.Normalize(all, outcome => outcome.Values);
        double Pair(int i, int k) => i == k ? 0 : 1 / Math.Max(Pareto.SquaredDistance(points[i], points[k]), 1e-12);
        double[] energy = new double[all.Count];
        List<int> inside = [], outside = [.. Enumerable.Range(0, all.Count)];
        void Move(int i, bool enters)
        {
            (enters ? outside : inside).Remove(i);
            (enters ? inside : outside).Add(i);
            for (int k = 0; k < energy.Length; k++)
            {
                energy[k] += enters ? Pair(i, k) : -Pair(i, k);
            }
        }

        var old = members.ToHashSet();
        int[] ends = [.. points[0].Select((_, l) => outside.MinBy(k => points[k][l])).Distinct().Take(capacity)];
        foreach (int i in ends.Union(Enumerable.Range(0, all.Count).Where(k => old.Contains(all[k]))).Take(capacity))
        {
            Move(i, enters: true);
        }

        while (inside.Count < capacity)
        {
            Move(outside.MinBy(k => energy[k]), enters: true);
        }

        for (int swaps = 0; swaps < all.Count; swaps++)
        {
            var (leaver, joiner, gain) = (-1, -1, 1e-3);
            for (int place = ends.Length; place < inside.Count; place++)
            {
                foreach (int k in outside)
                {
                    double saved = energy[inside[place]] - energy[k] + Pair(inside[place], k);
                    (leaver, joiner, gain) = saved > gain ? (inside[place], k, saved) : (leaver, joiner, gain);
                }
            }

            if (leaver < 0)
            {
                break;
            }

            Move(leaver, enters: false);
            Move(joiner, enters: true);
        }

        return inside.ConvertAll(i => all[i]);
    }
}
