using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>What a <see cref="ScenarioExchange"/> keeps of the designs that it examines, and of their worst cases.</summary>
internal interface IAcceptanceRule
{
    /// <summary>Whether the known worst cases already rule a design out, so that no further oracle need be asked.</summary>
    /// <param name="candidate">The design.</param>
    /// <param name="searches">How many oracles have been asked about it.</param>
    bool IsRefuted(Candidate candidate, int searches);

    /// <summary>The scenarios to archive after a search.</summary>
    /// <param name="candidate">The design, with what the search found.</param>
    /// <param name="known">Each criterion's worst value before the search.</param>
    IEnumerable<Cut> SelectCuts(Candidate candidate, double[] known);

    /// <summary>Takes in an examined design, whether or not it was refuted.</summary>
    void Record(Candidate candidate);
}
