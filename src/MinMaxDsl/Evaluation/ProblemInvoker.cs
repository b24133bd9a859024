using System.Numerics;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Calls the problem for one thread: scales points, turns outputs into criteria, and finds the point that threw.</summary>
/// <param name="model">The problem.</param>
/// <param name="budget">The budget, which knows whether the run was stopped.</param>
/// <param name="failures">Where to note exceptions that count as NaN; null if they end the run.</param>
internal sealed class ProblemInvoker(Model model, Budget budget, FailureLog? failures)
{
    // The budget of the search that is waiting for a call on this thread.
    [ThreadStatic]
    private static Budget? waitingBudget;

    // A batch that throws is repeated point by point, which only code without side effects or cost can afford.
    private readonly bool goesPointByPoint
        = failures is not null && model.Remote is null && !(model.Info.IsThreadSafe && model.Info.IsVectorized);

    private double[] pointBuffer = [];
    private double[] outputBuffer = [];

    /// <summary>Whether the search that is calling a remote problem on this thread has been told to stop.</summary>
    public static bool IsInterrupted => waitingBudget?.IsInterrupted() == true;

    public FailureLog? Failures => failures;

    /// <summary>Evaluates a slice of a request, and returns whether any value is NaN.</summary>
    public bool Run(in EvaluationRequest request, int from, int length)
    {
        if ((goesPointByPoint || model.CodeMismatch is not null) && length > 1)
        {
            return RunPointByPoint(request, from, length);
        }

        var flat = Borrow(ref pointBuffer, request.Space.FixedValues.Length * length);
        var outputs = Borrow(ref outputBuffer, request.Group.Length * length);
        WriteFlatPoints(request, from, length, flat);
        try
        {
            CallBatch(request, flat, outputs);
        }
        catch (OperationCanceledException) when (budget.WasInterrupted)
        {
            throw new SearchStoppedException();
        }
        catch (Exception failure) when (IsOfModel(failure))
        {
            // A batch does not say which point threw. If none throws again, the first stands for the batch.
            if (length > 1)
            {
                bool hasNaN = RunPointByPoint(request, from, length);
                if (failures is not null)
                {
                    return hasNaN;
                }
            }

            var (design, scenario) = request.Locate(from);
            LogOrThrow(request.Group, design, scenario, failure);
            outputs.Fill(double.NaN);
        }

        return WriteCriteria(request, from, length, outputs);
    }

    /// <summary>A group's outputs from the user's own method; null if the method gave up because the run was stopped.</summary>
    public double[]? CallMethod(OutputGroup group, double[] design, double[] scenario)
    {
        double[] outputs = new double[group.Length];
        try
        {
            waitingBudget = budget;
            model.Problem.Evaluate(group.Outputs, design, scenario, outputs);
        }
        catch (OperationCanceledException) when (budget.WasInterrupted)
        {
            return null;
        }
        catch (Exception failure) when (IsOfModel(failure))
        {
            LogOrThrow(group, design, scenario, failure);
            Array.Fill(outputs, double.NaN);
        }
        finally
        {
            waitingBudget = null;
        }

        return outputs;
    }

    private static bool IsOfModel(Exception failure) => failure is not (ITransportFault or CheckpointException);

    private static Span<double> Borrow(ref double[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new double[2 * length];
        }

        return buffer.AsSpan(0, length);
    }

    // A column for each element of the flat vector: its axis's values, or else its fixed value.
    private static void WriteFlatPoints(in EvaluationRequest request, int from, int length, Span<double> flat)
    {
        var space = request.Space;
        int j = 0;
        for (int index = 0; index < space.FixedValues.Length; index++)
        {
            var column = flat.Slice(index * length, length);
            if (j < space.Axes.Length && space.Axes[j].Index == index)
            {
                space.Axes[j].ToValues(request.Points.AsSpan((j * request.Count) + from, length), column);
                j++;
            }
            else
            {
                column.Fill(space.FixedValues[index]);
            }
        }
    }

    // Each criterion is sign (output - limit). Returns whether any is NaN.
    private static bool WriteCriteria(in EvaluationRequest request, int from, int length, Span<double> outputs)
    {
        bool hasNaN = false;
        var group = request.Group;
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            var source = outputs.Slice((criterion.Output - group.First) * length, length);
            var target = request.Values.AsSpan(request.Offset + (row * request.Count) + from, length);
            double sign = criterion.Sign;
            double limit = criterion.Limit;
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

    private bool RunPointByPoint(in EvaluationRequest request, int from, int length)
    {
        bool hasNaN = false;
        for (int k = from; k < from + length; k++)
        {
            hasNaN |= Run(request, k, 1);
        }

        return hasNaN;
    }

    private void CallBatch(in EvaluationRequest request, Span<double> flat, Span<double> outputs)
    {
        if (model.Remote is null)
        {
            Invoke(request, flat, outputs);
            return;
        }

        try
        {
            waitingBudget = budget;
            Invoke(request, flat, outputs);
        }
        finally
        {
            waitingBudget = null;
        }
    }

    private void Invoke(in EvaluationRequest request, Span<double> flat, Span<double> outputs)
    {
        // With no variables on this side, a batch call could not tell how many points there are.
        bool usesMethod = flat.IsEmpty || model.CodeMismatch is not null;
        bool variesDesign = request.Space.IsDesign;
        var batchKind = variesDesign ? CallKind.Designs : CallKind.Scenarios;
        var design = variesDesign ? flat : request.Other;
        var scenario = variesDesign ? request.Other : flat;
        ProblemCalls.Invoke(model.Problem, usesMethod ? CallKind.Point : batchKind, request.Group.Outputs, design, scenario, outputs, []);
    }

    private void LogOrThrow(OutputGroup group, double[] design, double[] scenario, Exception failure)
    {
        EvaluationException Describe() => new(model.Info, model.Info.Outputs[group.First], design, scenario, failure);

        if (failures is null || failure is OutOfMemoryException)
        {
            throw Describe();
        }

        failures.Add(Describe);
    }
}
