using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>An algorithm. It is deterministic given the values it is told, and leaves limits, progress and the result to the driver.</summary>
/// <remarks>Any evaluation may throw <see cref="SearchStoppedException"/>, so <see cref="Best"/> must be valid at all times.</remarks>
internal interface IStepper
{
    Candidate Best { get; }

    /// <summary>Sentences for the result's notes.</summary>
    List<string> Notes { get; }

    /// <summary>Whether the best design has come through a last, fresh attack that found nothing worse.</summary>
    bool IsChecked { get; }

    /// <summary>The algorithm's state; null if it cannot be stored.</summary>
    ISolverState? State { get; }

    /// <summary>Does one bounded piece of work. Returns why the algorithm has finished, or null if it has not.</summary>
    StopReason? Step();

    /// <summary>After a step was cut short, spends what is left on making the best design's worst cases true.</summary>
    void Conclude();
}
