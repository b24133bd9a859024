namespace MinMaxDsl.Numerics;

/// <summary>Keeps the non-dominated points that repel each other least (Ricciardi and Vasile 2015).</summary>
/// <remarks>The energy of two points is 1/d², by their normalised objectives. Each objective's best point is never dropped.</remarks>
internal sealed class EnergyArchive
{
    // Both are empirical.
    private const double MinSquaredDistance = 1e-12;
    private const double MinSwapReduction = 1e-3;

    private readonly double[][] points;

    // For each point, chosen or not, the sum of its energies with the chosen ones.
    private readonly double[] energies;
    private readonly List<int> chosen = [];
    private readonly List<int> others;

    private EnergyArchive(double[][] points)
    {
        this.points = points;
        energies = new double[points.Length];
        others = [.. Enumerable.Range(0, points.Length)];
    }

    /// <summary>Fills the archive with the candidates that add least energy, and then swaps while that lowers it.</summary>
    public static List<EvaluatedPoint> Choose(List<EvaluatedPoint> members, List<EvaluatedPoint> candidates, int capacity)
    {
        var front = Pareto.NonDominated([.. members, .. candidates], point => point.Values);
        if (front.Count <= capacity)
        {
            return front;
        }

        var memberSet = members.ToHashSet();
        var survivors = Enumerable.Range(0, front.Count).Where(k => memberSet.Contains(front[k]));
        var archive = new EnergyArchive(Pareto.Normalize(front, point => point.Values));
        return archive.Select(survivors, capacity).ConvertAll(k => front[k]);
    }

    private List<int> Select(IEnumerable<int> survivors, int capacity)
    {
        int[] extremes = [.. points[0].Select((_, l) => others.MinBy(k => points[k][l])).Distinct().Take(capacity)];
        foreach (int k in extremes.Union(survivors).Take(capacity))
        {
            Add(k);
        }

        while (chosen.Count < capacity)
        {
            Add(others.MinBy(k => energies[k]));
        }

        for (int swap = 0; swap < points.Length; swap++)
        {
            if (!TryBestSwap(fixedCount: extremes.Length))
            {
                break;
            }
        }

        return chosen;
    }

    private bool TryBestSwap(int fixedCount)
    {
        int leaving = -1, entering = -1;
        double maxReduction = MinSwapReduction;
        for (int index = fixedCount; index < chosen.Count; index++)
        {
            int i = chosen[index];
            foreach (int k in others)
            {
                double reduction = energies[i] - energies[k] + PairEnergy(i, k);
                if (reduction > maxReduction)
                {
                    leaving = i;
                    entering = k;
                    maxReduction = reduction;
                }
            }
        }

        if (leaving < 0)
        {
            return false;
        }

        Remove(leaving);
        Add(entering);
        return true;
    }

    private void Add(int i)
    {
        others.Remove(i);
        chosen.Add(i);
        for (int k = 0; k < energies.Length; k++)
        {
            energies[k] += PairEnergy(i, k);
        }
    }

    private void Remove(int i)
    {
        chosen.Remove(i);
        others.Add(i);
        for (int k = 0; k < energies.Length; k++)
        {
            energies[k] -= PairEnergy(i, k);
        }
    }

    private double PairEnergy(int i, int k) => i == k ? 0 : 1 / Math.Max(Points.SquaredDistance(points[i], points[k]), MinSquaredDistance);
}
