using MinMaxDsl.CompilerServices;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>A problem with one objective added after its own, and perhaps with its constraints taken away.</summary>
/// <remarks>The source's data is read afresh whenever <see cref="Info"/> is, as with any problem.</remarks>
internal abstract class DerivedProblem : IDifferentiableProblem, IIntervalProblem, ICompoundProblem, IReadsData
{
    private readonly bool dropsConstraints;

    protected DerivedProblem(IProblem problem, bool dropsConstraints)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Source = problem;
        SourceInfo = problem.Info;
        this.dropsConstraints = dropsConstraints;
    }

    public ProblemInfo Info
    {
        get
        {
            var info = Source.Info;
            SourceInfo = info;
            var added = DescribeAdded(method: info.Outputs.Max(output => output.Method) + 1);
            OutputInfo[] outputs = [.. info.Outputs.Take(AddedOutput), added, .. info.Outputs.Skip(AddedOutput + DroppedCount)];
            return new(info.Name, info.DesignVariables, info.UncertainVariables, outputs)
            {
                IsVectorized = info.IsVectorized,
                IsThreadSafe = info.IsThreadSafe,
                Notes = info.Notes,
            };
        }
    }

    public IProblem Root => ProblemCalls.RootOf(Source);

    protected IProblem Source { get; }

    protected ProblemInfo SourceInfo { get; private set; }

    /// <summary>The number of the added output.</summary>
    protected int AddedOutput => SourceInfo.ObjectiveCount;

    /// <summary>The evaluations that the added output takes.</summary>
    protected abstract int AddedCost { get; }

    private int DroppedCount => dropsConstraints ? SourceInfo.ConstraintCount : 0;

    private int OutputCount => SourceInfo.OutputCount + 1 - DroppedCount;

    /// <summary>The derived problem behind a problem, typed or not; null if there is none.</summary>
    public static DerivedProblem? Of(IProblem problem) => problem as DerivedProblem ?? (problem as ITypedView)?.Flat;

    public virtual IReadOnlyDictionary<string, string?> HashData() => ProblemCalls.HashData(Source);

    public int CostOf(int output) => output == AddedOutput ? AddedCost : ProblemCalls.CostOf(Source, SourceOutput(output));

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Invoke(CallKind.Point, outputs, design, scenario, values, []);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Invoke(CallKind.Scenarios, outputs, design, scenarios, values, []);

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Invoke(CallKind.Designs, outputs, designs, scenario, values, []);

    public void EvaluateDesignGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Invoke(CallKind.DesignGradient, outputs, design, scenario, values, gradients);

    public void EvaluateScenarioGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Invoke(CallKind.ScenarioGradient, outputs, design, scenario, values, gradients);

    public void Enclose(
        Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
    {
        var (first, length) = outputs.GetOffsetAndLength(OutputCount);
        int gradientLength = gradients.IsEmpty ? 0 : design.Length + scenario.Length;
        if (values.Length != length || gradients.Length != length * gradientLength)
        {
            string room = Invariant($"{values.Length} values and {gradients.Length} derivatives");
            throw new ArgumentException(Invariant($"{length} outputs were asked for, but there is room for {room}."), nameof(values));
        }

        int done = 0;
        while (done < length)
        {
            int output = first + done;
            int count = Math.Min(PartEnd(output) - output, length - done);
            var partGradients = gradients.Slice(done * gradientLength, count * gradientLength);
            if (output == AddedOutput)
            {
                values[done] = EncloseAdded(design, scenario, partGradients);
            }
            else
            {
                EncloseSource(SourceOutput(output), design, scenario, values.Slice(done, count), partGradients);
            }

            done += count;
        }
    }

    /// <summary>The added objective, which has a method number of its own.</summary>
    protected abstract OutputInfo DescribeAdded(int method);

    protected abstract void EvaluateAdded(
        CallKind kind, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient);

    protected abstract Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient);

    protected Interval EncloseSource(int output, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        Span<Interval> value = [Interval.Unknown];
        EncloseSource(output, design, scenario, value, gradient);
        return value[0];
    }

    private void EncloseSource(
        int first, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
    {
        values.Fill(Interval.Unknown);
        gradients.Fill(Interval.Unknown);
        (Source as IIntervalProblem)?.Enclose(first..(first + values.Length), design, scenario, values, gradients);
    }

    // The source's number for any output but the added one.
    private int SourceOutput(int output) => output < AddedOutput ? output : output - 1 + DroppedCount;

    // Splits a call into up to three: the source's outputs before the added one, that one, and those after it.
    private void Invoke(
        CallKind kind,
        Range outputs,
        ReadOnlySpan<double> design,
        ReadOnlySpan<double> scenario,
        Span<double> values,
        Span<double> gradients)
    {
        var (first, length) = outputs.GetOffsetAndLength(OutputCount);
        var (points, gradientLength) = CheckShape(kind, length, design.Length, scenario.Length, values.Length, gradients.Length);
        int done = 0;
        while (done < length)
        {
            int output = first + done;
            int count = Math.Min(PartEnd(output) - output, length - done);
            var partValues = values.Slice(done * points, count * points);
            var partGradients = gradients.Slice(done * gradientLength, count * gradientLength);
            if (output == AddedOutput)
            {
                EvaluateAdded(kind, design, scenario, partValues, partGradients);
            }
            else
            {
                int from = SourceOutput(output);
                ProblemCalls.Invoke(Source, kind, from..(from + count), design, scenario, partValues, partGradients);
            }

            done += count;
        }
    }

    private int PartEnd(int output) => (output - AddedOutput) switch
    {
        < 0 => AddedOutput,
        0 => AddedOutput + 1,
        _ => OutputCount,
    };

    // Works out the shape of a call from the lengths of its spans, which must agree.
    private (int Points, int GradientLength) CheckShape(CallKind kind, int outputs, int design, int scenario, int values, int gradients)
    {
        var info = SourceInfo;
        int points = kind switch
        {
            CallKind.Scenarios when info.ScenarioCount > 0 => scenario / info.ScenarioCount,
            CallKind.Designs when info.DesignCount > 0 => design / info.DesignCount,
            CallKind.Scenarios or CallKind.Designs => values / Math.Max(outputs, 1),
            _ => 1,
        };
        int gradientLength = kind switch
        {
            CallKind.DesignGradient => info.DesignCount,
            CallKind.ScenarioGradient => info.ScenarioCount,
            _ => 0,
        };
        int designs = kind == CallKind.Designs ? points : 1;
        int scenarios = kind == CallKind.Scenarios ? points : 1;
        bool inputsFit = design == info.DesignCount * designs && scenario == info.ScenarioCount * scenarios;
        if (!inputsFit || values != outputs * points || gradients != outputs * gradientLength)
        {
            string takes = Invariant($"{info.Name} takes {info.DesignCount} values a design and {info.ScenarioCount} a scenario");
            string given = Invariant($"the spans hold {design}, {scenario} and {values} values, and {gradients} slopes");
            throw new ArgumentException(Invariant($"{takes}, and {outputs} outputs were asked for, but {given}."));
        }

        return (points, gradientLength);
    }
}
