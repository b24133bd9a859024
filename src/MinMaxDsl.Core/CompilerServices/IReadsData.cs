namespace MinMaxDsl.CompilerServices;

/// <summary>
/// A generated problem that can hash the data which its methods read, so that a checkpoint or a cluster notices a change.
/// </summary>
public interface IReadsData
{
    /// <summary>Hashes the present value of each member that the methods read, with all that they can reach through it.</summary>
    /// <returns>
    /// A hash for each member's name; null for a member whose contents cannot all be read. Equal data has equal hashes in every process.
    /// </returns>
    IReadOnlyDictionary<string, string?> HashData();
}
