using System.Runtime.ExceptionServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>The only way to call the problem. It counts points, shares them among threads, journals their values and logs NaN.</summary>
internal sealed class Evaluator(Model model, Budget budget, int threads)
{
    // How long someone who has stopped the search is kept waiting for the figures of the result (empirical).
    private const double MaxOvertimeSeconds = 0.5;

    private readonly ProblemInvoker?[] invokers = new ProblemInvoker?[Math.Min(threads, BatchPartitioner.MaxSlice)];
    private readonly IEvaluationJournal? journal = budget.Journal;
    private BatchPartitioner? partitioner;
    private Lookahead? lookahead;

    public Model Model => model;

    public Budget Budget => budget;

    /// <summary>The source of exact gradients; null if the problem has none, or they are not wanted.</summary>
    public Differentiator? Gradients { get => model.CodeMismatch is null ? field : null; init; }

    /// <summary>Whether several threads are used only because the generator found no side effects, not at the user's request.</summary>
    public bool AssumesThreadSafety { get; init; }

    /// <summary>The exceptions that counted as NaN; null if an exception ends the run.</summary>
    public FailureLog? Failures { get; init; }

    /// <summary>Called after each slice of a batch, so that a long step can report progress.</summary>
    public Action? Heartbeat { get; set; }

    /// <summary>Whether someone is following the progress, so that slices must stay short.</summary>
    public bool IsWatched { get; init; }

    public UndefinedLog Undefined { get; } = new(model.Info);

    /// <summary>Whether the model is slow and several points can run at once, so that <see cref="Expect"/> is worth calling.</summary>
    public bool LooksAhead => partitioner?.HasIdleWorkers == true && journal?.IsReplaying != true;

    // The outputs of a part of the problem have other numbers, so its values cannot serve to recognise the model.
    private bool IsOfPart { get; init; }

    /// <summary>An evaluator of the same problem whose calls are neither counted nor logged here.</summary>
    public Evaluator WithBudget(Budget other)
    {
        FailureLog? failures = Failures is null ? null : new();
        var gradients = Gradients is null ? null : new Differentiator((IDifferentiableProblem)model.Problem, model.Info, other, failures);
        return new(model, other, threads: 1) { Failures = failures, Gradients = gradients };
    }

    /// <summary>An evaluator of a part of the problem, within the same run.</summary>
    public Evaluator For(Model part)
    {
        part.CodeMismatch = model.CodeMismatch;
        return new(part, budget, threads)
        {
            Failures = Failures,
            Heartbeat = Heartbeat,
            IsWatched = IsWatched,
            AssumesThreadSafety = AssumesThreadSafety,
            IsOfPart = true,
        };
    }

    /// <summary>Evaluates a group's criteria at many points of a space, with the other side held at <paramref name="other"/>.</summary>
    /// <remarks>Points and values are variable-major. NaN is logged and becomes infinity, unless the caller asks to keep it.</remarks>
    public void Evaluate(
        OutputGroup group, Space space, double[] other, double[] points, int count, double[] values, int offset, bool keepNaN = false)
    {
        var request = new EvaluationRequest(group, space, other, points, count, values, offset);
        bool mayHaveNaN = false;
        int done = 0;
        while (done < count)
        {
            budget.Demand((long)(count - done) * group.Cost);
            int replayed = journal is null ? 0 : Replay(journal, request, done);
            mayHaveNaN |= replayed > 0;
            done += replayed > 0 ? replayed : RunSlice(request, done, ref mayHaveNaN);
        }

        if (mayHaveNaN && !keepNaN)
        {
            ReplaceNaN(request);
        }
    }

    /// <summary>Says that the same points are about to be evaluated for each of some groups and held vectors, in that order.</summary>
    public void Expect(Space space, double[] points, int count, IEnumerable<(OutputGroup Group, double[] Other)> calls)
    {
        lookahead ??= new(model, budget, Failures);
        lookahead.Expect(calls.Select(call => new EvaluationRequest(call.Group, space, call.Other, points, count, [], 0)));
    }

    /// <summary>A group's criteria at a flat design and scenario, with no rounding by the unit box.</summary>
    public double[] EvaluatePoint(OutputGroup group, double[] design, double[] scenario)
    {
        double[] values = new double[group.Criteria.Length];
        Evaluate(group, new(isDesign: true, [], design), scenario, [], 1, values, 0);
        return values;
    }

    /// <summary>A group's criteria at flat designs, or flat scenarios, in one batch. NaN stays NaN.</summary>
    /// <returns>The value of criterion <c>row</c> at point <c>k</c>, at <c>[row * points.Count + k]</c>.</returns>
    public double[] EvaluateUnscaled(OutputGroup group, bool variesDesign, IReadOnlyList<double[]> points, double[] other)
    {
        var space = model.Unscaled(variesDesign);
        double[] columns = new double[space.Dimension * points.Count];
        for (int k = 0; k < points.Count; k++)
        {
            for (int j = 0; j < space.Dimension; j++)
            {
                columns[(j * points.Count) + k] = points[k][j];
            }
        }

        double[] values = new double[group.Criteria.Length * points.Count];
        Evaluate(group, space, other, columns, points.Count, values, 0, keepNaN: true);
        return values;
    }

    /// <summary>Notes that a criterion was NaN at point <paramref name="k"/> of a batch.</summary>
    public void LogUndefined(Criterion criterion, Space space, double[] other, double[] points, int count, int k)
    {
        Undefined.Count();
        if (Undefined.NeedsExample)
        {
            var (design, scenario) = new EvaluationRequest(null!, space, other, points, count, [], 0).Locate(k);
            Undefined.SetExample(criterion.Info, design, scenario);
        }
    }

    /// <summary>Whether one more call would keep someone who has stopped the search waiting too long.</summary>
    public bool IsTooLateFor(OutputGroup group)
        => budget.MeasureOvertime() + (partitioner?.SecondsPerPoint(group) ?? 0) > MaxOvertimeSeconds;

    /// <summary>A group's outputs from the user's own method. The budget has kept these evaluations in reserve.</summary>
    public double[] CallMethod(OutputGroup group, double[] design, double[] scenario)
    {
        journal?.Begin(CallHash.OfMethod(group, design, scenario));
        budget.Spend(group.Cost);
        if (journal is not null && journal.Replay(1, group.Length) is { IsEmpty: false } stored)
        {
            return stored.ToArray();
        }

        if (InvokerOf(0).CallMethod(group, design, scenario) is not { } outputs)
        {
            journal?.Close();
            return [.. Enumerable.Repeat(double.NaN, group.Length)];
        }

        CollectFailures(workers: 1);
        if (journal is not null)
        {
            outputs.CopyTo(journal.Record(outputs.Length));
            journal.OfferSample(group, design, scenario, outputs);
            journal.SaveIfDue();
        }

        return outputs;
    }

    private void ReplaceNaN(in EvaluationRequest request)
    {
        var criteria = request.Group.Criteria;
        var values = request.Values.AsSpan(request.Offset, criteria.Length * request.Count);
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                var (row, k) = Math.DivRem(i, request.Count);
                values[i] = double.PositiveInfinity;
                LogUndefined(criteria[row], request.Space, request.Other, request.Points, request.Count, k);
            }
        }
    }

    // Returns how many points the journal had.
    private int Replay(IEvaluationJournal journal, in EvaluationRequest request, int from)
    {
        if (from == 0)
        {
            journal.Begin(CallHash.OfBatch(request));
        }

        int rows = request.Group.Criteria.Length;
        var stored = journal.Replay(request.Count - from, rows);
        for (int i = 0; i < stored.Length; i++)
        {
            var (k, row) = Math.DivRem(i, rows);
            request.Value(row, from + k) = stored[i];
        }

        int points = stored.Length / rows;
        budget.Spend((long)points * request.Group.Cost);
        return points;
    }

    private void Record(IEvaluationJournal journal, in EvaluationRequest request, int from, int length)
    {
        int rows = request.Group.Criteria.Length;
        var record = journal.Record(length * rows);
        for (int row = 0; row < rows; row++)
        {
            for (int k = 0; k < length; k++)
            {
                record[(k * rows) + row] = request.Value(row, from + k);
            }
        }

        if (!IsOfPart)
        {
            journal.OfferSample(request, from, record);
        }

        journal.SaveIfDue();
    }

    // Returns how many points it evaluated.
    private int RunSlice(in EvaluationRequest request, int from, ref bool mayHaveNaN)
    {
        var group = request.Group;
        partitioner ??= new(model, invokers.Length, IsWatched || budget.IsInterruptible || journal is not null);
        int length;
        if (from == 0 && lookahead?.TryRun(request, partitioner.Width, partitioner.Capacity(group)) == true)
        {
            length = request.Count;
            budget.Spend((long)length * group.Cost);
            mayHaveNaN = true;
        }
        else
        {
            (length, int workers) = partitioner.BeginSlice(group, request.Count - from);
            if (AssumesThreadSafety && model.CodeMismatch is not null)
            {
                workers = 1;
            }

            // Points count from when they are begun, since a stop may cut them short.
            budget.Spend((long)length * group.Cost);
            mayHaveNaN |= workers == 1
                ? InvokerOf(0).Run(request, from, length)
                : RunInParallel(request, from, length, workers, partitioner.IsSlow(group));
            partitioner.EndSlice(group);
            CollectFailures(workers);
        }

        if (journal is not null)
        {
            Record(journal, request, from, length);
        }

        Heartbeat?.Invoke();
        return length;
    }

    // Returns whether any value is NaN.
    private bool RunInParallel(EvaluationRequest request, int from, int length, int workers, bool isSlow)
    {
        bool[] hasNaN = new bool[workers];
        var failures = new ExceptionDispatchInfo?[workers];
        ParallelRunner.Run(workers, isSlow, worker =>
        {
            int start = length * worker / workers, end = length * (worker + 1) / workers;
            try
            {
                hasNaN[worker] = InvokerOf(worker).Run(request, from + start, end - start);
            }
            catch (Exception failure)
            {
                failures[worker] = ExceptionDispatchInfo.Capture(failure);
            }
        });

        // The earliest failure is the one that a single thread would have met.
        Array.Find(failures, failure => failure is not null)?.Throw();
        return Array.IndexOf(hasNaN, true) >= 0;
    }

    private void CollectFailures(int workers)
    {
        if (Failures is null)
        {
            return;
        }

        for (int worker = 0; worker < workers; worker++)
        {
            Failures.Absorb(InvokerOf(worker).Failures!);
        }
    }

    private ProblemInvoker InvokerOf(int worker) => invokers[worker] ??= new(model, budget, Failures is null ? null : new());
}
