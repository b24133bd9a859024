namespace MinMaxDsl.Benchmarks.Studies;

/// <summary>
/// A problem whose batches of one or two points call its own method, which is quicker than filling whole vectors with them.
/// </summary>
/// <remarks>PDCoEA changes both the design and the scenario between evaluations, so it has no larger ones.</remarks>
internal sealed class PointByPoint(IProblem problem) : IProblem
{
    public ProblemInfo Info { get; } = problem.Info;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => problem.Evaluate(outputs, design, scenario, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => problem.EvaluateDesigns(outputs, designs, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        int count = scenarios.Length / Info.ScenarioCount;
        if (count > 2 || values.Length != count)
        {
            problem.EvaluateScenarios(outputs, design, scenarios, values);
            return;
        }

        Span<double> scenario = stackalloc double[Info.ScenarioCount];
        for (int k = 0; k < count; k++)
        {
            for (int j = 0; j < scenario.Length; j++)
            {
                scenario[j] = scenarios[(j * count) + k];
            }

            problem.Evaluate(outputs, design, scenario, values.Slice(k, 1));
        }
    }
}
