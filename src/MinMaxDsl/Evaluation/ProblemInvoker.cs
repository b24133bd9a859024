using System.Numerics;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Calls the problem for one thread: it scales points, turns outputs into criteria, and finds the point behind an exception.</summary>
/// <param name="model">The problem.</param>
/// <param name="budget">The budget, which knows whether the run was stopped.</param>
/// <param name="failures">Where to note exceptions that count as NaN; null if they end the run.</param>
internal sealed class ProblemInvoker(Model model, Budget budget, FailureLog? failures)
{
    [ThreadStatic]
    private static Budget? waiting;

    // A batch that throws is repeated point by point, which only code without side effects or cost can afford.
    private readonly bool goesPointByPoint = failures is not null && model.Remote is null && !(model.Info.IsThreadSafe && model.Info.IsVectorized);
    private double[] pointBuffer = [], outputBuffer = [];

    /// <summary>Whether the search that is calling a remote problem on this thread has been told to stop.</summary>
    public static bool IsInterrupted => waiting?.IsInterrupted() == true;

    public FailureLog? Failures => failures;

    /// <summary>Evaluates a slice of a job, and returns whether any value is NaN.</summary>
    public bool Run(in EvaluationRequest job, int from, int length)
    {
        if ((goesPointByPoint || model.CodeMismatch is not null) && length > 1)
        {
            return RunEach(job, from, length);
        }

        var (group, space) = (job.Group, job.Space);
        var flat = Take(ref pointBuffer, space.FixedValues.Length * length);
        var outputs = Take(ref outputBuffer, group.Length * length);
        for (int place = 0, j = 0; place < space.FixedValues.Length; place++)
        {
            var column = flat.Slice(place * length, length);
            if (j < space.Axes.Length && space.Axes[j].Index == place)
            {
                space.Axes[j].ToValues(job.Points.AsSpan((j++ * job.Count) + from, length), column);
            }
            else
            {
                column.Fill(space.FixedValues[place]);
            }
        }

        try
        {
            CallBatch(job, flat, outputs);
        }
        catch (OperationCanceledException) when (budget.WasInterrupted)
        {
            throw new SearchStoppedException();
        }
        catch (Exception failure) when (IsOfModel(failure))
        {
            // A batch does not say which point threw. If none throws again, the first stands for the batch.
            if (length > 1 && RunEach(job, from, length) is var hasNaN && failures is not null)
            {
                return hasNaN;
            }

            var (design, scenario) = job.Locate(from);
            Fail(group, design, scenario, failure);
            outputs.Fill(double.NaN);
        }

        return Convert(job, from, length, outputs);
    }

    /// <summary>A group's outputs from the user's own method; null if the method gave up because the run was stopped.</summary>
    public double[]? Call(OutputGroup group, double[] design, double[] scenario)
    {
        double[] values = new double[group.Length];
        try
        {
            waiting = budget;
            model.Problem.Evaluate(group.Outputs, design, scenario, values);
        }
        catch (OperationCanceledException) when (budget.WasInterrupted)
        {
            return null;
        }
        catch (Exception failure) when (IsOfModel(failure))
        {
            Fail(group, design, scenario, failure);
            Array.Fill(values, double.NaN);
        }
        finally
        {
            waiting = null;
        }

        return values;
    }

    private static bool IsOfModel(Exception failure) => failure is not (ITransportFault or CheckpointException);

    private static Span<double> Take(ref double[] buffer, int length)
    {
        buffer = buffer.Length < length ? new double[2 * length] : buffer;
        return buffer.AsSpan(0, length);
    }

    private static bool Convert(in EvaluationRequest job, int from, int length, Span<double> outputs)
    {
        bool hasNaN = false;
        var group = job.Group;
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

    private bool RunEach(in EvaluationRequest job, int from, int length)
    {
        bool hasNaN = false;
        for (int k = from; k < from + length; k++)
        {
            hasNaN |= Run(job, k, 1);
        }

        return hasNaN;
    }

    private void CallBatch(in EvaluationRequest job, Span<double> flat, Span<double> outputs)
    {
        if (model.Remote is null)
        {
            Dispatch(job, flat, outputs);
            return;
        }

        try
        {
            waiting = budget;
            Dispatch(job, flat, outputs);
        }
        finally
        {
            waiting = null;
        }
    }

    private void Dispatch(in EvaluationRequest job, Span<double> flat, Span<double> outputs)
    {
        // With no variables on this side, a batch call could not tell how many points there are.
        if (flat.IsEmpty || model.CodeMismatch is not null)
        {
            model.Problem.Evaluate(job.Group.Outputs, job.Space.IsDesign ? flat : job.Other, job.Space.IsDesign ? job.Other : flat, outputs);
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

    private void Fail(OutputGroup group, double[] design, double[] scenario, Exception failure)
    {
        EvaluationException Describe() => new(model.Info, model.Info.Outputs[group.First], design, scenario, failure);
        (failure is OutOfMemoryException || failures is null ? throw Describe() : failures).Add(Describe);
    }
}
