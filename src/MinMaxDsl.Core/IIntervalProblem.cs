namespace MinMaxDsl;

/// <summary>A problem whose outputs can be bounded over a whole box of designs and scenarios.</summary>
/// <remarks>An output with an <see cref="OutputInfo.IntervalObstacle"/> is bounded by <see cref="Interval.Unknown"/>.</remarks>
public interface IIntervalProblem : IProblem
{
    /// <summary>
    /// Bounds what the methods return anywhere in a box, both as they round and in exact arithmetic. It allocates nothing.
    /// </summary>
    /// <param name="outputs">The outputs to bound.</param>
    /// <param name="design">A range for each place of the design.</param>
    /// <param name="scenario">A range for each place of the scenario.</param>
    /// <param name="values">Receives a range for each output.</param>
    /// <param name="gradients">
    /// Empty, or room for each output's derivatives by every place of the design and then of the scenario. They bound
    /// differences between points only if the output <see cref="Interval.IsContinuous"/>.
    /// </param>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    void Enclose(
        Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients);
}
