using System.Runtime.ExceptionServices;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;

namespace MinMaxDsl.Evaluation;

/// <summary>The only way to call the problem. It counts points, shares them among threads, journals their values and logs NaN.</summary>
internal sealed class Evaluator(Model model, Budget budget, int threads)
{
    private readonly ProblemInvoker?[] callers = new ProblemInvoker?[Math.Min(threads, BatchPartitioner.MaxSlice)];
    private readonly Journal? journal = budget.Journal;
    private BatchPartitioner? slicer;
    private Lookahead? lookahead;

    public Model Model => model;

    public Budget Budget => budget;

    /// <summary>The source of exact slopes; null if the problem has none, or they are not wanted.</summary>
    public Differentiator? Gradients { get => model.CodeMismatch is null ? field : null; init; }

    /// <summary>Whether several threads are used only because the generator found no side effects, and not at the user's request.</summary>
    public bool AssumesThreadSafety { get; init; }

    /// <summary>The exceptions that counted as NaN; null if an exception ends the run.</summary>
    public FailureLog? Failures { get; init; }

    /// <summary>Called after each slice of a batch, so that a long step can report progress.</summary>
    public Action? Heartbeat { get; set; }

    /// <summary>Whether someone is following the progress, so that slices must stay short.</summary>
    public bool IsWatched { get; init; }

    public UndefinedLog Undefined { get; } = new(model.Info);

    private bool IsAuxiliary { get; init; }

    /// <summary>An evaluator of the same problem whose calls are neither counted nor logged here.</summary>
    public Evaluator WithBudget(Budget other)
    {
        FailureLog? failures = Failures is null ? null : new();
        var gradients = Gradients is null ? null : new Differentiator((IDifferentiableProblem)model.Problem, model.Info, other, failures);
        return new(model, other, 1) { Failures = failures, Gradients = gradients };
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
            IsAuxiliary = true,
        };
    }

    /// <summary>Evaluates a group's criteria at many points of a space, with the other side of the problem held at <paramref name="other"/>.</summary>
    /// <remarks>Points and values are variable-major. NaN is logged and becomes infinity, unless the caller asks to judge it itself.</remarks>
    public void Evaluate(OutputGroup group, Space space, double[] other, double[] points, int count, double[] values, int offset, bool keepNaN = false)
    {
        var job = new EvaluationRequest(group, space, other, points, count, values, offset);
        bool hasNaN = false;
        for (int done = 0; done < count;)
        {
            budget.Demand((long)(count - done) * group.Cost);
            int length = journal is null ? 0 : Replay(journal, job, done);
            hasNaN |= length > 0;
            done += length > 0 ? length : RunSlice(job, done, ref hasNaN);
        }

        for (int i = 0; hasNaN && !keepNaN && i < group.Criteria.Length * count; i++)
        {
            if (double.IsNaN(values[offset + i]))
            {
                values[offset + i] = double.PositiveInfinity;
                LogUndefined(group.Criteria[i / count], space, other, points, count, i % count);
            }
        }
    }

    /// <summary>Whether the model is slow and several points can be under way at once, so that <see cref="Expect"/> is worth calling.</summary>
    public bool LooksAhead => slicer?.HasIdleWorkers == true && journal?.IsReplaying != true;

    /// <summary>Says that the same points are about to be evaluated for each of some groups and held vectors, in that order.</summary>
    public void Expect(Space space, double[] points, int count, IEnumerable<(OutputGroup Group, double[] Other)> calls)
        => (lookahead ??= new(model, budget, Failures)).Expect(calls.Select(call => new EvaluationRequest(call.Group, space, call.Other, points, count, [], 0)));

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
    public bool IsTooLateFor(OutputGroup group) => budget.Overtime + (slicer?.Cost(group) ?? 0) > 0.5;

    /// <summary>A group's outputs from the user's own method. The budget has kept these evaluations in reserve.</summary>
    public double[] CallMethod(OutputGroup group, double[] design, double[] scenario)
    {
        journal?.Begin(Journal.Hash(Journal.Hash((uint)group.First, design), scenario));
        budget.Spend(group.Cost);
        if (journal is not null && journal.Replay(1, group.Length) is { IsEmpty: false } stored)
        {
            return stored.ToArray();
        }

        if (CallerOf(0).Call(group, design, scenario) is not { } values)
        {
            journal?.Close();
            return [.. Enumerable.Repeat(double.NaN, group.Length)];
        }

        Failures?.Absorb(CallerOf(0).Failures!);
        if (journal is not null)
        {
            values.CopyTo(journal.Record(values.Length));
            journal.Saved.Fingerprint.Keep(group, variesDesign: true, 1, new(design, scenario, group.Excesses(values), IsScalar: true));
            journal.SaveIfDue();
        }

        return values;
    }

    // Returns how many points the journal had.
    private int Replay(Journal journal, in EvaluationRequest job, int from)
    {
        if (from == 0)
        {
            ulong hash = Journal.Hash(Journal.Hash((uint)((job.Group.First << 16) ^ job.Count), job.Other), job.Space.FixedValues);
            journal.Begin(Journal.Hash(hash, job.Points.AsSpan(0, job.Space.Dimension * job.Count)));
        }

        int rows = job.Group.Criteria.Length;
        var stored = journal.Replay(job.Count - from, rows);
        for (int i = 0; i < stored.Length; i++)
        {
            job.Value(i % rows, from + (i / rows)) = stored[i];
        }

        budget.Spend((long)(stored.Length / rows) * job.Group.Cost);
        return stored.Length / rows;
    }

    private void Record(Journal journal, in EvaluationRequest job, int from, int length)
    {
        int rows = job.Group.Criteria.Length;
        var record = journal.Record(length * rows);
        for (int row = 0; row < rows; row++)
        {
            for (int k = 0; k < length; k++)
            {
                record[(k * rows) + row] = job.Value(row, from + k);
            }
        }

        if (!IsAuxiliary && record.LastIndexOf(double.NaN) is >= 0 and var undefined)
        {
            journal.Saved.Fingerprint.KeepUndefined(job.Group, job.Locate(from + (undefined / rows)));
        }

        if (!IsAuxiliary && journal.Saved.Fingerprint.Wants(job.Group, job.Space.IsDesign, from + length))
        {
            var (design, scenario) = job.Locate(from + length - 1);
            journal.Saved.Fingerprint.Keep(job.Group, job.Space.IsDesign, from + length, new(design, scenario, record[^rows..].ToArray(), IsScalar: false));
        }

        journal.SaveIfDue();
    }

    // Returns how many points it evaluated.
    private int RunSlice(in EvaluationRequest job, int from, ref bool hasNaN)
    {
        slicer ??= new(model, callers.Length, IsWatched || budget.IsInterruptible || journal is not null);
        int length = job.Count, workers = 0;
        if (from == 0 && lookahead?.TryRun(job, slicer.Width, slicer.Capacity(job.Group)) == true)
        {
            budget.Spend((long)length * job.Group.Cost);
            hasNaN = true;
        }
        else
        {
            // Points count from when they are begun, since a stop may cut them short.
            (length, workers) = slicer.Begin(job.Group, job.Count - from);
            workers = AssumesThreadSafety && model.CodeMismatch is not null ? 1 : workers;
            budget.Spend((long)length * job.Group.Cost);
            hasNaN |= workers == 1 ? CallerOf(0).Run(job, from, length) : RunShared(job, from, length, workers, slicer.IsSlow(job.Group));
            slicer.End(job.Group);
        }

        for (int worker = 0; Failures is not null && worker < workers; worker++)
        {
            Failures.Absorb(CallerOf(worker).Failures!);
        }

        if (journal is not null)
        {
            Record(journal, job, from, length);
        }

        Heartbeat?.Invoke();
        return length;
    }

    private bool RunShared(EvaluationRequest job, int from, int length, int workers, bool isSlow)
    {
        bool[] hasNaN = new bool[workers];
        var failures = new ExceptionDispatchInfo?[workers];
        ParallelRunner.Run(workers, isSlow, worker =>
        {
            int start = length * worker / workers, end = length * (worker + 1) / workers;
            try
            {
                hasNaN[worker] = CallerOf(worker).Run(job, from + start, end - start);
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

    private ProblemInvoker CallerOf(int worker) => callers[worker] ??= new(model, budget, Failures is null ? null : new());
}
