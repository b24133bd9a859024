namespace MinMaxDsl.Modeling;

/// <summary>A problem without its objectives.</summary>
internal sealed class ConstraintsOnlyProblem : IProblem, ICompoundProblem
{
    private readonly IProblem source;
    private readonly int skipped;

    public ConstraintsOnlyProblem(IProblem source)
    {
        var info = source.Info;
        this.source = source;
        skipped = info.ObjectiveCount;
        Info = new(info.Name, info.DesignVariables, info.UncertainVariables, info.Outputs.Skip(skipped));
    }

    public ProblemInfo Info { get; }

    public IProblem Root => ProblemCalls.RootOf(source);

    public int CostOf(int output) => ProblemCalls.CostOf(source, output + skipped);

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => source.Evaluate(SourceOutputs(outputs), design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => source.EvaluateScenarios(SourceOutputs(outputs), design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => source.EvaluateDesigns(SourceOutputs(outputs), designs, scenario, values);

    private Range SourceOutputs(Range outputs)
        => (outputs.Start.GetOffset(Info.OutputCount) + skipped)..(outputs.End.GetOffset(Info.OutputCount) + skipped);
}
