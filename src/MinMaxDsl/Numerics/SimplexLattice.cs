namespace MinMaxDsl.Numerics;

/// <summary>Weight vectors for methods that split a front into scalar problems.</summary>
internal static class SimplexLattice
{
    /// <summary>The finest lattice of weights that sum to 1 (Das and Dennis 1998) within a number of points, or its corners.</summary>
    public static List<double[]> Lattice(int objectives, int maxPoints)
    {
        int divisions = 1;
        while (PointCount(objectives, divisions + 1) <= maxPoints)
        {
            divisions++;
        }

        return [.. Compositions(divisions, objectives).Select(parts => Array.ConvertAll(parts, part => (double)part / divisions))];
    }

    // The binomial coefficient C(divisions + objectives - 1, objectives - 1).
    private static double PointCount(int objectives, int divisions)
    {
        double count = 1;
        for (int i = 1; i < objectives; i++)
        {
            count = count * (divisions + i) / i;
        }

        return count;
    }

    // Every way to write a total as an ordered sum of whole numbers, zero included.
    private static IEnumerable<int[]> Compositions(int total, int parts)
    {
        if (parts == 1)
        {
            yield return [total];
            yield break;
        }

        for (int first = 0; first <= total; first++)
        {
            foreach (int[] rest in Compositions(total - first, parts - 1))
            {
                yield return [first, .. rest];
            }
        }
    }
}
