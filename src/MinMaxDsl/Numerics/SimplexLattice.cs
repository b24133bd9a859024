namespace MinMaxDsl.Numerics;

/// <summary>Weight vectors for methods that split a front into scalar problems.</summary>
internal static class SimplexLattice
{
    /// <summary>The finest even lattice of weights that sum to 1 (Das and Dennis 1998) with at most this many points, or else the corners.</summary>
    public static List<double[]> Lattice(int objectives, int most)
    {
        int divisions = 1;
        while (Enumerable.Range(1, objectives - 1).Aggregate(1.0, (count, i) => count * (divisions + 1 + i) / i) <= most)
        {
            divisions++;
        }

        return [.. Splits(objectives, divisions).Select(parts => Array.ConvertAll(parts, part => (double)part / divisions))];
    }

    private static IEnumerable<int[]> Splits(int parts, int total)
        => parts == 1 ? [[total]] : Enumerable.Range(0, total + 1).SelectMany(first => Splits(parts - 1, total - first).Select(rest => (int[])[first, .. rest]));
}
