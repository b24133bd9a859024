using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Any search, as the runner sees it. It is deterministic given the values that it is told, and knows nothing of limits.</summary>
/// <remarks>
/// Any evaluation may throw <see cref="SearchStoppedException"/>, so <see cref="Incumbents"/> must be valid at all times.
/// </remarks>
internal interface ISearch : ISolverRun
{
    /// <summary>The designs from which a result would now be chosen.</summary>
    IReadOnlyList<Candidate> Incumbents { get; }

    /// <summary>Sentences for the result's notes.</summary>
    IEnumerable<string> Notes { get; }

    /// <summary>Whether the incumbents have come through a last, fresh search that found nothing worse.</summary>
    bool IsChecked { get; }

    /// <summary>Why it gave up, if it did.</summary>
    StopReason ReasonToGiveUp => StopReason.IterationLimit;

    /// <summary>Whether it ended because its objective kept improving where a variable has no bound.</summary>
    bool IsUnbounded => false;

    /// <summary>Its state between steps, once it has begun; null if that cannot be stored.</summary>
    ISolverState? State { get; }

    /// <summary>For a report of progress: the incumbent with the best first objective, and how many points a result would have.</summary>
    (Candidate? Best, int Points) Standing => (Incumbents[0], 1);

    /// <summary>Does whatever comes before the first step. A resumed run repeats this before it restores a snapshot.</summary>
    void Begin()
    {
    }

    /// <summary>Does whatever follows the last step, and returns how the search has ended.</summary>
    StepOutcome End(StepOutcome lastOutcome) => lastOutcome;

    /// <summary>After a step was cut short, spends what is left on making the incumbents' worst cases true.</summary>
    void Conclude();

    /// <summary>The designs of the result.</summary>
    IReadOnlyList<Candidate> SelectResult() => Incumbents;
}
