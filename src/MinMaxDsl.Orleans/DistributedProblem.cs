using MinMaxDsl.CompilerServices;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.Running;

namespace MinMaxDsl.Orleans;

/// <summary>A problem whose evaluations are done by a cluster's workers. Disposing of it ends their service.</summary>
/// <remarks>Generated gradients and intervals are computed in this process.</remarks>
public class DistributedProblem : IDifferentiableProblem, IIntervalProblem, IRemoteProblem, ICompoundProblem, IReadsData, IAsyncDisposable
{
    // After a batch has thrown, its thread asks for the points one by one, and they have been paid for already.
    [ThreadStatic]
    private static (DistributedProblem Owner, Shipment Shipment)? failed;

    private readonly IProblem problem;
    private readonly ProblemInfo shape;
    private readonly Coordinator coordinator;

    internal DistributedProblem(IProblem problem, Coordinator coordinator) => (this.problem, shape, this.coordinator) = (problem, problem.Info, coordinator);

    /// <inheritdoc/>
    public ProblemInfo Info => problem.Info;

    /// <summary>The workers that are serving now.</summary>
    public int Workers => coordinator.Workers;

    /// <summary>How many points those workers evaluate at once.</summary>
    public int Slots => coordinator.Slots;

    int IRemoteProblem.Width => Slots;

    IProblem IRemoteProblem.Local => (problem as ICompoundProblem)?.Root ?? problem;

    IProblem ICompoundProblem.Root => this;

    /// <summary>Waits until some workers have joined. A search needs no such wait: it starts with the first, and takes up the rest as they come.</summary>
    /// <exception cref="ClusterException">They did not join within <see cref="ClusterOptions.Patience"/>.</exception>
    public Task WaitForWorkersAsync(int count, CancellationToken cancellationToken = default) => coordinator.WaitForWorkersAsync(count, cancellationToken);

    /// <inheritdoc/>
    public async ValueTask DisposeAsync()
    {
        await coordinator.DisposeAsync().ConfigureAwait(false);
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Send(Side.Neither, outputs, design, scenario, values, Batch.OfPoint(outputs, design, scenario, values, shape.DesignCount, shape.ScenarioCount, shape.OutputCount).Count);

    /// <inheritdoc/>
    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Send(Side.Scenarios, outputs, design, scenarios, values, Batch.OfScenarios(outputs, design, scenarios, values, shape.DesignCount, shape.ScenarioCount, shape.OutputCount).Count);

    /// <inheritdoc/>
    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Send(Side.Designs, outputs, designs, scenario, values, Batch.OfDesigns(outputs, designs, scenario, values, shape.DesignCount, shape.ScenarioCount, shape.OutputCount).Count);

    void IDifferentiableProblem.EvaluateDesignGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Local<IDifferentiableProblem>().EvaluateDesignGradient(outputs, design, scenario, values, gradients);

    void IDifferentiableProblem.EvaluateScenarioGradient(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        => Local<IDifferentiableProblem>().EvaluateScenarioGradient(outputs, design, scenario, values, gradients);

    void IIntervalProblem.Enclose(Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
        => Local<IIntervalProblem>().Enclose(outputs, design, scenario, values, gradients);

    IReadOnlyDictionary<string, string?> IReadsData.HashData() => DataIdentity.HashesOf(problem);

    void IRemoteProblem.Prepare() => coordinator.CheckUnchanged();

    int ICompoundProblem.CostOf(int output) => (problem as ICompoundProblem)?.CostOf(output) ?? 1;

    private T Local<T>()
        where T : class
        => problem as T ?? throw new NotSupportedException($"{shape.Name} does not implement {typeof(T).Name}.");

    private void Send(Side side, Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, int count)
    {
        var (first, length) = outputs.GetOffsetAndLength(shape.OutputCount);
        if (count == 0 || length == 0)
        {
            return;
        }

        var parcel = new Parcel(first, length, side, design.ToArray(), scenario.ToArray(), count);
        var shipment = Recall(parcel) ?? coordinator.Send(parcel);
        shipment.Values.CopyTo(values);
        string? fault = Array.Find(shipment.Faults, fault => fault is not null);
        failed = count == 1 ? failed : fault is null ? null : (this, shipment);
        if (fault?.Split(": ", 2) is { } parts)
        {
            throw new RemoteFailureException(parts[0], parts[^1]);
        }
    }

    private Shipment? Recall(Parcel point)
    {
        if (point.Count > 1 || failed is not (var owner, { Parcel: var batch } earlier) || owner != this)
        {
            return null;
        }

        foreach (int k in Enumerable.Range(0, batch.Count).Where(k => batch.Slice(k, 1).IsSameAs(point)))
        {
            var shipment = new Shipment(point);
            shipment.Deliver(0, [.. Enumerable.Range(0, batch.Outputs).Select(i => earlier.Values[(i * batch.Count) + k])], [earlier.Faults[k]]);
            return shipment;
        }

        return null;
    }
}

/// <summary>A distributed problem with its source's design and scenario types.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class DistributedProblem<TDesign, TScenario> : DistributedProblem, IProblem<TDesign, TScenario>
{
    private readonly IProblem<TDesign, TScenario> problem;

    internal DistributedProblem(IProblem<TDesign, TScenario> problem, Coordinator coordinator)
        : base(problem, coordinator) => this.problem = problem;

    TDesign IProblem<TDesign, TScenario>.ToDesign(ReadOnlySpan<double> design) => problem.ToDesign(design);

    TScenario IProblem<TDesign, TScenario>.ToScenario(ReadOnlySpan<double> scenario) => problem.ToScenario(scenario);

    double[] IProblem<TDesign, TScenario>.FromDesign(TDesign design) => problem.FromDesign(design);

    double[] IProblem<TDesign, TScenario>.FromScenario(TScenario scenario) => problem.FromScenario(scenario);
}
