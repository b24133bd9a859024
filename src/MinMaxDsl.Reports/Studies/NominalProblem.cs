using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>A problem held at one scenario. Objectives after the first become constraints: to do as well as some given values.</summary>
internal sealed class NominalProblem : IDifferentiableProblem
{
    private readonly IProblem source;

    public NominalProblem(IProblem source, ProblemInfo info, double[] scenario, double[] toMatch)
    {
        this.source = source;
        var coordinates = Coordinate.Of(info.UncertainVariables).ToLookup(coordinate => coordinate.Variable);
        var fixedVariables = info.UncertainVariables.Select(Fixed);
        var outputs = info.Outputs
            .SkipLast(info.AssumptionCount)
            .Select((output, index) => index > 0 && output.IsObjective ? AsConstraint(output, toMatch[index]) : output);
        Info = new(info.Name, info.DesignVariables, fixedVariables, outputs)
        {
            IsVectorized = info.IsVectorized,
            IsThreadSafe = info.IsThreadSafe,
        };

        VariableInfo Fixed(VariableInfo variable)
        {
            var values = coordinates[variable].Select(coordinate => scenario[coordinate.Index]);
            return new(variable.Name, values.Select(value => new Domain([(value, value)]))) { Unit = variable.Unit };
        }
    }

    public ProblemInfo Info { get; }

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => source.Evaluate(FromStart(outputs), design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => source.EvaluateScenarios(FromStart(outputs), design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => source.EvaluateDesigns(FromStart(outputs), designs, scenario, values);

    // Solvers ask only for the gradients that an output says it has.
    public void EvaluateDesignGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => ((IDifferentiableProblem)source).EvaluateDesignGradient(FromStart(outputs), design, scenario, values, gradients);

    public void EvaluateScenarioGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => ((IDifferentiableProblem)source).EvaluateScenarioGradient(FromStart(outputs), design, scenario, values, gradients);

    private static OutputInfo AsConstraint(OutputInfo objective, double value)
    {
        double noLimit = objective.Maximize ? double.MinValue : double.MaxValue;
        double limit = double.IsFinite(value) ? value : noLimit;
        return new(objective.Name, OutputRole.Constraint)
        {
            AtLeast = objective.Maximize ? limit : double.NegativeInfinity,
            AtMost = objective.Maximize ? double.PositiveInfinity : limit,
            Unit = objective.Unit,
            Method = objective.Method,
            HasGradient = objective.HasGradient,
            Reads = objective.Reads,
        };
    }

    // The source also has the assumptions, so its end is not this problem's.
    private Range FromStart(Range outputs) => outputs.Start.GetOffset(Info.OutputCount)..outputs.End.GetOffset(Info.OutputCount);
}
