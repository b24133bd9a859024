using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Modeling;

/// <summary>A derived problem seen through the design and scenario types of its source.</summary>
internal interface ITypedView
{
    DerivedProblem Flat { get; }
}

/// <inheritdoc cref="ITypedView"/>
internal sealed class TypedProblem<TDesign, TScenario>(IProblem<TDesign, TScenario> source, DerivedProblem flat)
    : IProblem<TDesign, TScenario>, IDifferentiableProblem, IIntervalProblem, ICompoundProblem, IReadsData, ITypedView
{
    public DerivedProblem Flat => flat;

    public ProblemInfo Info => flat.Info;

    public IProblem Root => flat.Root;

    public IReadOnlyDictionary<string, string?> HashData() => flat.HashData();

    public int CostOf(int output) => flat.CostOf(output);

    public TDesign ToDesign(ReadOnlySpan<double> design) => source.ToDesign(design);

    public TScenario ToScenario(ReadOnlySpan<double> scenario) => source.ToScenario(scenario);

    public double[] FromDesign(TDesign design) => source.FromDesign(design);

    public double[] FromScenario(TScenario scenario) => source.FromScenario(scenario);

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values) => flat.Evaluate(outputs, design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values) => flat.EvaluateScenarios(outputs, design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values) => flat.EvaluateDesigns(outputs, designs, scenario, values);

    public void EvaluateDesignGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => flat.EvaluateDesignGradient(outputs, design, scenario, values, gradients);

    public void EvaluateScenarioGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => flat.EvaluateScenarioGradient(outputs, design, scenario, values, gradients);

    public void Enclose(Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
        => flat.Enclose(outputs, design, scenario, values, gradients);
}
