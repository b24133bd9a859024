using System.Diagnostics;
using System.Numerics;
using System.Runtime.ExceptionServices;

namespace MinMaxDsl.Evaluation;

/// <summary>The only way to call the problem. It scales points, counts them, shares them among threads and turns outputs into criteria.</summary>
/// <remarks>Clocks decide only how a batch is cut up, which cannot change a value.</remarks>
internal sealed class Evaluator(Model model, Budget budget, int threads)
{
    // Slices this long stay in the cache, and off the large object heap.
    private const int LongestSlice = 512;
    private const double SecondsBetweenChecks = 0.05;
    private const double SecondsWorthSharing = 200e-6;

    private readonly Scratch[] scratch = new Scratch[Math.Min(threads, LongestSlice)];

    // Whoever answers a remote problem wants whole batches, however long they take.
    private readonly bool isTimed = (threads > 1 || budget.IsInterruptible) && model.Problem is not Interop.RemoteProblem;

    // The last two timings per group. The smaller counts, so one pause or compilation does not mislead.
    private readonly double[] latest = new double[model.Info.OutputCount];
    private readonly double[] earlier = new double[model.Info.OutputCount];

    public Model Model => model;

    public Budget Budget => budget;

    /// <summary>The source of exact slopes; null if the problem has none, or they are not wanted.</summary>
    public Differentiator? Gradients { get; init; }

    public UndefinedLog Undefined { get; } = new(model.Info);

    /// <summary>Evaluates a group's criteria at many points of a space, with the other side of the problem held at <paramref name="other"/>.</summary>
    /// <remarks>Points and values are variable-major. NaN is logged and becomes infinity, unless the caller asks to judge it itself.</remarks>
    public void Evaluate(OutputGroup group, Space space, double[] other, double[] points, int count, double[] values, int offset, bool keepNaN = false)
    {
        var job = new Job(group, space, other, points, count, values, offset);
        bool hasNaN = false;
        for (int done = 0; done < count;)
        {
            budget.Demand((long)(count - done) * group.Cost);
            var (length, workers) = Plan(group, count - done);
            long started = isTimed ? Stopwatch.GetTimestamp() : 0;
            budget.Spend((long)length * group.Cost);
            hasNaN |= workers == 1 ? RunSlice(job, done, length, 0) : RunShared(job, done, length, workers);
            if (isTimed)
            {
                earlier[group.First] = latest[group.First];
                latest[group.First] = Math.Max(Stopwatch.GetTimestamp() - started, 1) * (double)workers / Stopwatch.Frequency / length;
            }

            done += length;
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

    /// <summary>A group's criteria at a flat design and scenario, with no rounding by the unit box.</summary>
    public double[] EvaluatePoint(OutputGroup group, double[] design, double[] scenario)
    {
        double[] values = new double[group.Criteria.Length];
        Evaluate(group, new(isDesign: true, [], design), scenario, [], 1, values, 0);
        return values;
    }

    /// <summary>Notes that a criterion was NaN at point <paramref name="k"/> of a batch.</summary>
    public void LogUndefined(Criterion criterion, Space space, double[] other, double[] points, int count, int k)
    {
        Undefined.Count();
        if (Undefined.NeedsExample)
        {
            var (design, scenario) = Locate(space, other, points, count, k);
            Undefined.SetExample(criterion.Info, design, scenario);
        }
    }

    /// <summary>A group's outputs from the user's own method. The budget has kept these evaluations in reserve.</summary>
    public double[] Confirm(OutputGroup group, double[] design, double[] scenario)
    {
        budget.Spend(group.Cost);
        return Call(group, design, scenario);
    }

    private static (double[] Design, double[] Scenario) Locate(Space space, double[] other, double[] points, int count, int k)
    {
        double[] unit = new double[space.Dimension];
        for (int j = 0; j < unit.Length; j++)
        {
            unit[j] = points[(j * count) + k];
        }

        return space.IsDesign ? (space.Flat(unit), [.. other]) : ([.. other], space.Flat(unit));
    }

    private (int Length, int Workers) Plan(OutputGroup group, int left)
    {
        int length = Math.Min(left, LongestSlice);
        if (!isTimed)
        {
            return (length, 1);
        }

        double cost = Math.Min(latest[group.First], earlier[group.First]);
        if (cost == 0)
        {
            return (1, 1);
        }

        length = (int)Math.Min(length, scratch.Length * Math.Ceiling(SecondsBetweenChecks / cost));
        return (length, (int)Math.Clamp(length * cost / SecondsWorthSharing, 1, Math.Min(scratch.Length, length)));
    }

    private bool RunShared(Job job, int from, int length, int workers)
    {
        bool[] hasNaN = new bool[workers];
        var failures = new ExceptionDispatchInfo?[workers];
        Parallel.For(0, workers, worker =>
        {
            int start = length * worker / workers, end = length * (worker + 1) / workers;
            try
            {
                hasNaN[worker] = RunSlice(job, from + start, end - start, worker);
            }
            catch (Exception failure) when (failure is EvaluationException or SearchStoppedException)
            {
                failures[worker] = ExceptionDispatchInfo.Capture(failure);
            }
        });

        // The earliest failure is the one that a single thread would have met.
        Array.Find(failures, failure => failure is not null)?.Throw();
        return Array.IndexOf(hasNaN, true) >= 0;
    }

    private bool RunSlice(in Job job, int from, int length, int worker)
    {
        var (group, space) = (job.Group, job.Space);
        var flat = Scratch.Take(ref scratch[worker].Points, space.Held.Length * length);
        var outputs = Scratch.Take(ref scratch[worker].Outputs, group.Length * length);
        for (int place = 0, j = 0; place < space.Held.Length; place++)
        {
            var column = flat.Slice(place * length, length);
            if (j < space.Axes.Length && space.Axes[j].Place == place)
            {
                space.Axes[j].Values(job.Points.AsSpan((j++ * job.Count) + from, length), column);
            }
            else
            {
                column.Fill(space.Held[place]);
            }
        }

        CallBatch(job, from, length, flat, outputs);
        bool hasNaN = false;
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            var source = outputs.Slice((criterion.Output - group.First) * length, length);
            var target = job.Values.AsSpan(job.Offset + (row * job.Count) + from, length);
            double sign = criterion.Sign, limit = criterion.Limit;
            int k = 0;
            for (; k <= source.Length - Vector<double>.Count; k += Vector<double>.Count)
            {
                var output = new Vector<double>(source[k..]);
                (sign * (output - new Vector<double>(limit))).CopyTo(target[k..]);
                hasNaN |= !Vector.EqualsAll(output, output);
            }

            for (; k < source.Length; k++)
            {
                target[k] = sign * (source[k] - limit);
                hasNaN |= double.IsNaN(source[k]);
            }
        }

        return hasNaN;
    }

    private void CallBatch(in Job job, int from, int length, Span<double> flat, Span<double> outputs)
    {
        try
        {
            if (flat.IsEmpty)
            {
                // With no variables on this side, a batch call could not tell how many points there are.
                model.Problem.Evaluate(job.Group.Outputs, job.Space.IsDesign ? [] : job.Other, job.Space.IsDesign ? job.Other : [], outputs);
            }
            else if (job.Space.IsDesign)
            {
                model.Problem.EvaluateDesigns(job.Group.Outputs, flat, job.Other, outputs);
            }
            else
            {
                model.Problem.EvaluateScenarios(job.Group.Outputs, job.Other, flat, outputs);
            }
        }
        catch (OperationCanceledException) when (budget.IsCancelled)
        {
            throw new SearchStoppedException();
        }
        catch (Exception failure)
        {
            // A batch does not say which point threw, so repeat them one at a time. If none throws again, the first stands for the batch.
            for (int k = 0; k < length && length > 1; k++)
            {
                var point = Locate(job.Space, job.Other, job.Points, job.Count, from + k);
                Call(job.Group, point.Design, point.Scenario);
            }

            var (design, scenario) = Locate(job.Space, job.Other, job.Points, job.Count, from);
            throw new EvaluationException(model.Info, model.Info.Outputs[job.Group.First], design, scenario, failure);
        }
    }

    private double[] Call(OutputGroup group, double[] design, double[] scenario)
    {
        double[] values = new double[group.Length];
        try
        {
            model.Problem.Evaluate(group.Outputs, design, scenario, values);
        }
        catch (OperationCanceledException) when (budget.IsCancelled)
        {
            Array.Fill(values, double.NaN);
        }
        catch (Exception failure)
        {
            throw new EvaluationException(model.Info, model.Info.Outputs[group.First], design, scenario, failure);
        }

        return values;
    }

    private readonly record struct Job(OutputGroup Group, Space Space, double[] Other, double[] Points, int Count, double[] Values, int Offset);

    private struct Scratch
    {
        public double[]? Points;
        public double[]? Outputs;

        public static Span<double> Take(ref double[]? buffer, int length)
        {
            if (buffer is null || buffer.Length < length)
            {
                buffer = new double[2 * length];
            }

            return buffer.AsSpan(0, length);
        }
    }
}
