using MinMaxDsl.Modeling;
using MinMaxDsl.Running;

namespace MinMaxDsl;

/// <summary>Finds trade-offs between worst cases, and derives problems that have them.</summary>
public static class FrontExtensions
{
    /// <summary>Searches for the designs that no other beats in every objective. Each objective is taken in its own worst scenario.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option has an unusable value.</exception>
    /// <exception cref="InvalidOperationException">
    /// The problem has only one objective, unusable bounds, or assumptions that no scenario meets; or the chosen solver cannot handle it.
    /// </exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    /// <exception cref="CheckpointException">The checkpoint is another run's, damaged or in use, or cannot be saved.</exception>
    public static Front SolveFront(this IProblem problem, FrontOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return FrontDriver.Run(new(problem), options ?? new());
    }

    /// <summary>The same problem with one more objective: the mean of the first over some scenarios. It costs one evaluation for each.</summary>
    /// <exception cref="ArgumentException">There is no scenario, or one has the wrong length or a value that is not finite.</exception>
    public static IProblem WithAverage(this IProblem problem, params IEnumerable<double[]> scenarios) => new AverageProblem(problem, scenarios);

    /// <summary>The same problem with its constraints turned into one more objective, <c>Violation</c>: the most that any exceeds its limit by.</summary>
    /// <remarks>It is negative where all have room. If the constraints' units differ, each excess is divided by the size of its limit, unless that is 0.</remarks>
    /// <exception cref="InvalidOperationException">The problem has no constraints.</exception>
    public static IProblem AsTradeOff(this IProblem problem) => new TradeOffProblem(problem);
}
