using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Text;

/// <summary>Suggests the name that the user meant.</summary>
internal static class Misspellings
{
    // A name is close if it needs at most one edit for so many characters. Empirical.
    private const int CharactersPerEdit = 3;

    /// <summary>The candidate that a name is most likely a misspelling of, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
        => candidates
            .Select(candidate => (Candidate: candidate, Distance: EditDistance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(pair => IsClose(name, pair.Candidate, pair.Distance))
            .OrderBy(pair => pair.Distance)
            .ThenBy(pair => EditDistance(name, pair.Candidate))
            .Select(pair => pair.Candidate)
            .FirstOrDefault();

    private static bool IsClose(string name, string candidate, int distance)
        => distance <= Math.Max(name.Length, candidate.Length) / CharactersPerEdit || (distance == 1 && name.Length > 1);

    // Swapping two neighbours is one edit, since that is the commonest typo.
    private static int EditDistance(string left, string right)
    {
        var cost = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int insertion = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int substitution = cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(insertion, substitution);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[left.Length, right.Length];
    }
}
