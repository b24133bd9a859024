namespace MinMaxDsl.Certification;

/// <summary>A problem of several objectives, with all but the first turned into constraints.</summary>
/// <param name="problem">The problem.</param>
/// <param name="info">Its variables and outputs.</param>
/// <param name="caps">For each objective, the worst value that it may take.</param>
internal sealed class CappedProblem(IProblem problem, ProblemInfo info, IReadOnlyList<double> caps) : IProblem
{
    public ProblemInfo Info { get; } = new(info.Name, info.DesignVariables, info.UncertainVariables, info.Outputs.Select((output, i) => Capped(output, i == 0 ? null : caps.ElementAtOrDefault(i))))
    {
        IsVectorized = info.IsVectorized,
        IsThreadSafe = info.IsThreadSafe,
    };

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values) => problem.Evaluate(outputs, design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values) => problem.EvaluateScenarios(outputs, design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values) => problem.EvaluateDesigns(outputs, designs, scenario, values);

    private static OutputInfo Capped(OutputInfo output, double? cap)
    {
        double? limit = output.Role == OutputRole.Objective && cap is { } given ? Math.Clamp(given, -1e300, 1e300) : null;
        return new(output.Name, limit is null ? output.Role : OutputRole.Constraint)
        {
            Maximize = output.Maximize && limit is null,
            AtLeast = output.Maximize ? limit ?? output.AtLeast : output.AtLeast,
            AtMost = output.Maximize ? output.AtMost : limit ?? output.AtMost,
            Tolerance = output.Tolerance,
            Unit = output.Unit,
            Method = output.Method,
            Reads = output.Reads,
        };
    }
}
