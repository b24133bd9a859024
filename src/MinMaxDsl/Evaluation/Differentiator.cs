using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Evaluation;

/// <summary>Fetches generated gradients, counts them, and turns them into gradients of criteria over a unit box.</summary>
internal sealed class Differentiator(IDifferentiableProblem problem, ProblemInfo info, Budget budget, FailureLog? failures)
{
    // Generated gradients take time quadratic in the variables, as differences do, but in one call that nothing can stop (empirical).
    private const int MaxVariables = 10_000;

    private readonly double[] values = new double[info.OutputCount];
    private readonly bool[] hasGradient = [.. info.Outputs.Select(output => output.HasGradient)];

    // A row for each output of the last call, and a column for each element of the flat vector.
    private double[] jacobian = [];
    private double[] stretches = [];

    /// <summary>Writes the gradients of a group's criteria at a point, times a factor, or returns false if the group has none.</summary>
    /// <remarks>Derivatives along discrete axes are zero, and those at a pole are not finite. A null gradient is skipped.</remarks>
    public bool Apply(OutputGroup group, Space space, double[] other, double[] point, Span<double[]?> gradients, double factor = 1)
    {
        if (space.FixedValues.Length > MaxVariables || hasGradient.AsSpan(group.First, group.Length).Contains(false))
        {
            return false;
        }

        budget.Demand(group.Cost);
        double[] flat = space.ToFlat(point);
        var (design, scenario) = space.IsDesign ? (flat, other) : (other, flat);
        var kind = space.IsDesign ? CallKind.DesignGradient : CallKind.ScenarioGradient;
        Vectors.EnsureCapacity(ref jacobian, group.Length * flat.Length);
        ReplayOrCall(kind, group, design, scenario, jacobian.AsSpan(0, group.Length * flat.Length));

        // The chain rule, through each axis's map from the unit interval.
        var axes = space.Axes;
        Vectors.EnsureCapacity(ref stretches, axes.Length);
        for (int j = 0; j < axes.Length; j++)
        {
            stretches[j] = axes[j].Derivative(point[j]);
        }

        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            double[] gradient = gradients[row] ?? [];
            int start = (criterion.Output - group.First) * flat.Length;
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] = stretches[j] > 0 ? factor * criterion.Sign * stretches[j] * jacobian[start + axes[j].Index] : 0;
            }
        }

        return true;
    }

    private void ReplayOrCall(CallKind kind, OutputGroup group, double[] design, double[] scenario, Span<double> result)
    {
        var journal = result.IsEmpty ? null : budget.Journal;
        journal?.Begin(CallHash.OfGradient(group, design, scenario));
        budget.Spend(group.Cost);
        if (journal is not null && journal.Replay(1, result.Length) is { IsEmpty: false } stored)
        {
            stored.CopyTo(result);
            return;
        }

        Call(kind, group, design, scenario, result);
        if (journal is not null)
        {
            result.CopyTo(journal.Record(result.Length));
            journal.SaveIfDue();
        }
    }

    private void Call(CallKind kind, OutputGroup group, double[] design, double[] scenario, Span<double> result)
    {
        try
        {
            ProblemCalls.Invoke(problem, kind, group.Outputs, design, scenario, values.AsSpan(0, group.Length), result);
        }
        catch (OperationCanceledException) when (budget.IsCancelled)
        {
            throw new SearchStoppedException();
        }
        catch (Exception failure)
        {
            var described = new EvaluationException(info, info.Outputs[group.First], design, scenario, failure);
            if (failures is null)
            {
                throw described;
            }

            failures.Add(() => described);
            result.Fill(double.NaN);
        }
    }
}
