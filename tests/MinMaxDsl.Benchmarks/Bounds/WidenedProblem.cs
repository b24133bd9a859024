using MinMaxDsl.Modeling;

namespace MinMaxDsl.Benchmarks.Bounds;

/// <summary>A problem with wider design bounds. Its methods, batches, gradients and enclosures are those of its source.</summary>
internal sealed class WidenedProblem : IDifferentiableProblem, IIntervalProblem
{
    // The share of the added width that goes to one side. It is far from a half, so that the centre of the box is no answer.
    private const double LongShare = 0.7;

    // Integers have no infinite bounds, and the catalogue's arithmetic in int would overflow not far beyond this.
    private const double MaxAddedIntegers = 1e8;

    private readonly IProblem source;

    /// <summary>Makes each design range <paramref name="factor"/> times as wide, by moving the bounds that need not stay.</summary>
    /// <param name="source">The problem.</param>
    /// <param name="factor">At least 1. An infinite factor takes the bounds away.</param>
    /// <param name="kept">The bounds that stay, for each place of the flat design.</param>
    public WidenedProblem(IProblem source, double factor, IReadOnlyList<Sides> kept)
    {
        this.source = source;
        var info = source.Info;
        Domain[] domains = [.. info.DesignDomains.Select((domain, place) => Widen(domain, factor, kept[place], place % 2 == 0))];
        List<VariableInfo> variables = [];
        int first = 0;
        foreach (var variable in info.DesignVariables)
        {
            variables.Add(WithDomains(variable, domains[first..(first + variable.Length)]));
            first += variable.Length;
        }

        Info = new(info.Name, variables, info.UncertainVariables, info.Outputs)
        {
            IsVectorized = info.IsVectorized,
            IsThreadSafe = info.IsThreadSafe,
            Notes = info.Notes,
        };
    }

    public ProblemInfo Info { get; }

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => source.Evaluate(outputs, design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => source.EvaluateScenarios(outputs, design, scenarios, values);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => source.EvaluateDesigns(outputs, designs, scenario, values);

    public void EvaluateDesignGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => ProblemCalls.Invoke(source, CallKind.DesignGradient, outputs, design, scenario, values, gradients);

    public void EvaluateScenarioGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => ProblemCalls.Invoke(source, CallKind.ScenarioGradient, outputs, design, scenario, values, gradients);

    public void Enclose(
        Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
    {
        values.Fill(Interval.Unknown);
        gradients.Fill(Interval.Unknown);
        (source as IIntervalProblem)?.Enclose(outputs, design, scenario, values, gradients);
    }

    private static Domain Widen(Domain domain, double factor, Sides kept, bool leansUp)
    {
        double added = (factor - 1) * (domain.Upper - domain.Lower);
        added = domain.IsInteger ? Math.Min(added, MaxAddedIntegers) : added;
        double upShare = leansUp ? LongShare : 1 - LongShare;
        var (down, up) = kept switch
        {
            Sides.Neither => ((1 - upShare) * added, upShare * added),
            Sides.Lower => (0, added),
            Sides.Upper => (added, 0),
            _ => (0.0, 0.0),
        };
        return new([(domain.Lower - down, domain.Upper + up)], domain.IsInteger);
    }

    private static VariableInfo WithDomains(VariableInfo variable, Domain[] domains) => variable.IsVector
        ? new(variable.Name, domains) { Start = variable.Start, Unit = variable.Unit }
        : new(variable.Name, domains[0]) { Start = variable.Start, Unit = variable.Unit };
}
