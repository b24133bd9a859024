using MinMaxDsl.Modeling;

namespace MinMaxDsl.Exchange;

/// <summary>Which scenarios a <see cref="ScenarioArchive"/> lets go. By default it keeps all that differ.</summary>
internal sealed record ArchivePolicy
{
    /// <summary>The papers' archives, which drop nothing but repeats.</summary>
    public static ArchivePolicy Published { get; } = new() { MergeDistance = 1e-8 };

    /// <summary>Scenarios this close in the unit box, by the maximum norm, count as one.</summary>
    public double MergeDistance { get; init; }

    /// <summary>Whether the newer of two such scenarios is the one to keep.</summary>
    public bool KeepsNewer { get; init; }

    /// <summary>The most cuts of one method. The least recently used makes way for a new one.</summary>
    public Func<OutputGroup, int> Capacity { get; init; } = _ => int.MaxValue;
}
