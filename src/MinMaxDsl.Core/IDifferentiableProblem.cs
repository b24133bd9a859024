namespace MinMaxDsl;

/// <summary>A problem with exact gradients, for the outputs whose <see cref="OutputInfo.HasGradient"/> is set.</summary>
/// <remarks>
/// Of <c>n</c> variables, the derivative of the <c>i</c>th requested output by variable <c>j</c> is at <c>[i * n + j]</c>. It is that
/// of the branch which the point takes: one-sided at a kink, and zero by an integer. Calls allocate nothing.
/// </remarks>
public interface IDifferentiableProblem : IProblem
{
    /// <summary>Evaluates one point, with the derivatives by each place of the design.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    /// <exception cref="NotSupportedException">A requested output has no gradient.</exception>
    void EvaluateDesignGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients);

    /// <summary>Evaluates one point, with the derivatives by each place of the scenario.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    /// <exception cref="NotSupportedException">A requested output has no gradient.</exception>
    void EvaluateScenarioGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients);
}
