using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>Refuses a problem whose Jacobians and worst scenarios would not fit in memory.</summary>
internal static class MemoryLimit
{
    // What is kept for each pair of an output and a variable, if the variable is searched and if it is held (empirical).
    private const double BytesPerSearchedPair = 200;
    private const double BytesPerHeldPair = 20;
    private const double MaxBytes = 2e9;

    /// <exception cref="InvalidOperationException">The problem is too large.</exception>
    public static void Require(ProblemInfo info, bool searchesDesigns)
    {
        double bytesPerDesignPair = searchesDesigns ? BytesPerSearchedPair : BytesPerHeldPair;
        double bytes = info.OutputCount * ((BytesPerSearchedPair * info.ScenarioCount) + (bytesPerDesignPair * info.DesignCount));
        if (bytes > MaxBytes)
        {
            int variables = info.DesignCount + info.ScenarioCount;
            string size = Invariant($"{info.Name} has {info.OutputCount:N0} outputs and {variables:N0} variables");
            string need = Invariant($"a search would need about {bytes / 1e9:N1} GB, and may take {MaxBytes / 1e9:N0} GB");
            throw new InvalidOperationException($"{size}, so {need}.");
        }
    }
}
