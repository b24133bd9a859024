using MinMaxDsl.Certification;
using MinMaxDsl.CompilerServices;
using MinMaxDsl.Interop;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>A problem with one objective added after its own, and perhaps some outputs that follow taken away.</summary>
/// <remarks>The source's data is read afresh whenever <see cref="Info"/> is, as with any problem.</remarks>
internal abstract class DerivedProblem : IDifferentiableProblem, IIntervalProblem, ICompoundProblem, IReadsData
{
    private readonly bool dropsConstraints;

    protected DerivedProblem(IProblem problem, bool dropsConstraints)
    {
        ArgumentNullException.ThrowIfNull(problem);
        (Source, SourceInfo, this.dropsConstraints) = (problem, problem.Info, dropsConstraints);
    }

    /// <summary>What a call varies, and what it returns.</summary>
    protected enum Call
    {
        Point,
        Scenarios,
        Designs,
        DesignGradient,
        ScenarioGradient,
    }

    public ProblemInfo Info
    {
        get
        {
            var info = SourceInfo = Source.Info;
            OutputInfo[] outputs = [.. info.Outputs.Take(Added), Describe(info.Outputs.Max(output => output.Method) + 1), .. info.Outputs.Skip(Added + Dropped)];
            return new(info.Name, info.DesignVariables, info.UncertainVariables, outputs) { IsVectorized = info.IsVectorized, IsThreadSafe = info.IsThreadSafe, Notes = info.Notes };
        }
    }

    public IProblem Root => Of(Source)?.Root ?? Source;

    protected IProblem Source { get; }

    protected ProblemInfo SourceInfo { get; private set; }

    /// <summary>The number of the added output.</summary>
    protected int Added => SourceInfo.ObjectiveCount;

    /// <summary>The evaluations that the added output takes.</summary>
    protected abstract int AddedCost { get; }

    private int Dropped => dropsConstraints ? SourceInfo.ConstraintCount : 0;

    /// <summary>The derived problem behind a problem, typed or not; null if there is none.</summary>
    public static DerivedProblem? Of(IProblem problem) => problem as DerivedProblem ?? (problem as ITypedView)?.Flat;

    public virtual IReadOnlyDictionary<string, string?> HashData() => DataIdentity.HashesOf(Source);

    public int CostOf(int output) => output == Added ? AddedCost : SourceCost(output < Added ? output : output - 1 + Dropped);

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(Call.Point, outputs, design, scenario, values, []);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Run(Call.Scenarios, outputs, design, scenarios, values, []);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(Call.Designs, outputs, designs, scenario, values, []);

    public void EvaluateDesignGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Run(Call.DesignGradient, outputs, design, scenario, values, gradients);

    public void EvaluateScenarioGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Run(Call.ScenarioGradient, outputs, design, scenario, values, gradients);

    public void Enclose(Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
    {
        var (first, length) = outputs.GetOffsetAndLength(SourceInfo.OutputCount + 1 - Dropped);
        int slopes = gradients.IsEmpty ? 0 : design.Length + scenario.Length;
        if (values.Length != length || gradients.Length != length * slopes)
        {
            throw new ArgumentException(Invariant($"{length} outputs were asked for, but there is room for {values.Length} values and {gradients.Length} derivatives."), nameof(values));
        }

        for (int row = 0, output = first; row < length; row++, output++)
        {
            var gradient = gradients.Slice(row * slopes, slopes);
            values[row] = output == Added ? EncloseAdded(design, scenario, gradient) : EncloseSource(output < Added ? output : output - 1 + Dropped, design, scenario, gradient);
        }
    }

    protected abstract Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient);

    protected Interval EncloseSource(int output, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        Span<Interval> value = [Interval.Unknown];
        gradient.Fill(Interval.Unknown);
        (Source as IIntervalProblem)?.Enclose(output..(output + 1), design, scenario, value, gradient);
        return value[0];
    }

    protected int SourceCost(int output) => (Source as ICompoundProblem)?.CostOf(output) ?? 1;

    /// <summary>The added objective, which has a method number of its own.</summary>
    protected abstract OutputInfo Describe(int method);

    protected abstract void EvaluateAdded(Call call, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient);

    protected void EvaluateSource(Call call, Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
    {
        switch (call)
        {
            case Call.Point:
                Source.Evaluate(outputs, design, scenario, values);
                break;
            case Call.Scenarios:
                Source.EvaluateScenarios(outputs, design, scenario, values);
                break;
            case Call.Designs:
                Source.EvaluateDesigns(outputs, design, scenario, values);
                break;
            case Call.DesignGradient when Source is IDifferentiableProblem differentiable:
                differentiable.EvaluateDesignGradient(outputs, design, scenario, values, gradients);
                break;
            case Call.ScenarioGradient when Source is IDifferentiableProblem differentiable:
                differentiable.EvaluateScenarioGradient(outputs, design, scenario, values, gradients);
                break;
            default:
                throw new NotSupportedException($"{SourceInfo.Name} has no gradients.");
        }
    }

    private void Run(Call call, Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
    {
        var info = SourceInfo;
        var (first, length) = outputs.GetOffsetAndLength(info.OutputCount + 1 - Dropped);
        int count = call == Call.Scenarios && info.ScenarioCount > 0 ? scenario.Length / info.ScenarioCount
            : call == Call.Designs && info.DesignCount > 0 ? design.Length / info.DesignCount
            : call is Call.Scenarios or Call.Designs ? values.Length / Math.Max(length, 1) : 1;
        int slopes = call == Call.DesignGradient ? info.DesignCount : call == Call.ScenarioGradient ? info.ScenarioCount : 0;
        if (design.Length != info.DesignCount * (call == Call.Designs ? count : 1) || scenario.Length != info.ScenarioCount * (call == Call.Scenarios ? count : 1)
            || values.Length != length * count || gradients.Length != length * slopes)
        {
            throw new ArgumentException(Invariant($"{info.Name} takes {info.DesignCount} values a design and {info.ScenarioCount} a scenario, and {length} outputs were asked for, but the spans hold {design.Length}, {scenario.Length} and {values.Length} values, and {gradients.Length} slopes."));
        }

        for (int done = 0, part; done < length; done += part)
        {
            int output = first + done, from = output < Added ? output : output - 1 + Dropped;
            part = output == Added ? 1 : output < Added ? Math.Min(Added - output, length - done) : length - done;
            Span<double> someValues = values.Slice(done * count, part * count), someSlopes = gradients.Slice(done * slopes, part * slopes);
            if (output == Added)
            {
                EvaluateAdded(call, design, scenario, someValues, someSlopes);
            }
            else
            {
                EvaluateSource(call, from..(from + part), design, scenario, someValues, someSlopes);
            }
        }
    }
}
