namespace MinMaxDsl.Certification;

/// <summary>A problem of several objectives, with all but the first turned into constraints.</summary>
internal sealed class CappedProblem : IProblem
{
    // A limit must be finite, and this one never binds.
    private const double MaxCap = 1e300;

    private readonly IProblem problem;

    /// <param name="problem">The problem.</param>
    /// <param name="info">Its variables and outputs.</param>
    /// <param name="caps">For each objective, the worst value that it may take.</param>
    public CappedProblem(IProblem problem, ProblemInfo info, IReadOnlyList<double> caps)
    {
        this.problem = problem;
        var outputs = info.Outputs.Select((output, i) => Copy(output, i > 0 && output.Role == OutputRole.Objective ? caps[i] : null));
        Info = new(info.Name, info.DesignVariables, info.UncertainVariables, outputs)
        {
            IsVectorized = info.IsVectorized,
            IsThreadSafe = info.IsThreadSafe,
        };
    }

    public ProblemInfo Info { get; }

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => problem.Evaluate(outputs, design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => problem.EvaluateScenarios(outputs, design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => problem.EvaluateDesigns(outputs, designs, scenario, values);

    // The copy claims no gradient and no intervals, since this problem forwards neither.
    private static OutputInfo Copy(OutputInfo output, double? cap)
    {
        double? limit = cap is { } given ? Math.Clamp(given, -MaxCap, MaxCap) : null;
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
