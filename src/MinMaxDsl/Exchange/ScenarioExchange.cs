using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>Scenario exchange, the cutting-set method for semi-infinite programs (Blankenship and Falk 1976).</summary>
/// <remarks>
/// <code>
/// repeat
///     d ← the master's best design in the archived scenarios; its value there is a lower bound
///     u ← the oracle's worst scenarios of d; their values bound those of d from below, and are taken for them
///     archive each u that is worse than the archive had shown
/// until the master promises nothing better than the best design so far
/// </code>
/// </remarks>
/// <param name="archive">The scenarios so far.</param>
/// <param name="rule">Which scenarios and designs are kept.</param>
/// <param name="oracles">The ways to find worst cases, from the cheapest to the surest. Each is asked until the design is refuted.</param>
internal sealed class ScenarioExchange(ScenarioArchive archive, IAcceptanceRule rule, params IWorstCaseOracle[] oracles)
{
    /// <summary>Iterates until the master has nothing more to propose.</summary>
    public void Run(IMasterSolver master, double evaluationsPerSearch)
    {
        while (Iterate(master, evaluationsPerSearch) is not null)
        {
        }
    }

    /// <summary>One iteration. Returns the design that was proposed and examined, if any.</summary>
    public Candidate? Iterate(IMasterSolver master, double evaluationsPerSearch)
    {
        var candidate = master.Propose();
        if (candidate is not null)
        {
            Examine(candidate, evaluationsPerSearch);
        }

        return candidate;
    }

    /// <summary>Finds the worst cases of a design, as far as it takes to refute it.</summary>
    public void Examine(Candidate candidate, double evaluationsPerSearch)
    {
        archive.CrossCheck(candidate);
        for (int searches = 0; searches < oracles.Length && !rule.IsRefuted(candidate, searches); searches++)
        {
            AddCuts(candidate, oracles[searches], evaluationsPerSearch);
        }

        rule.Record(candidate);
    }

    /// <summary>Asks an oracle for a design's worst cases, and archives those that the rule selects.</summary>
    public void AddCuts(Candidate candidate, IWorstCaseOracle oracle, double evaluations)
    {
        bool isCrossChecked = candidate.CheckedUpTo == archive.Newest;
        double[] known = [.. candidate.Worst];
        oracle.Maximize(candidate, evaluations);
        foreach (var cut in rule.SelectCuts(candidate, known))
        {
            archive.Add(cut.Group, cut.Scenario);
        }

        // The new cuts came from this design, so they hold nothing new for it.
        if (isCrossChecked)
        {
            candidate.CheckedUpTo = archive.Newest;
        }
    }
}
