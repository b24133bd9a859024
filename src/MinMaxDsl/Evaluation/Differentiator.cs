using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Running;

namespace MinMaxDsl.Evaluation;

/// <summary>Fetches generated gradients, counts them, and turns them into slopes of criteria over a unit box.</summary>
internal sealed class Differentiator(IDifferentiableProblem problem, ProblemInfo info, Budget budget, FailureLog? failures)
{
    private readonly double[] values = new double[info.OutputCount];
    private readonly bool[] hasGradient = [.. info.Outputs.Select(output => output.HasGradient)];
    private double[] gradients = [];

    /// <summary>Writes the slopes of a group's criteria at a point, times a factor, or returns false if the group has no gradient.</summary>
    /// <remarks>Slopes along discrete axes are zero, and those at a pole are not finite.</remarks>
    public bool Apply(OutputGroup group, Space space, double[] other, double[] point, Span<double[]?> slopes, double factor = 1)
    {
        if (hasGradient.AsSpan(group.First, group.Length).Contains(false))
        {
            return false;
        }

        budget.Demand(group.Cost);
        double[] flat = space.ToFlat(point);
        Vectors.EnsureCapacity(ref gradients, group.Length * flat.Length);
        Fetch(group, space.IsDesign ? flat : other, space.IsDesign ? other : flat, space.IsDesign, gradients.AsSpan(0, group.Length * flat.Length));
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            double[] slope = slopes[row]!;
            int start = (criterion.Output - group.First) * flat.Length;
            for (int j = 0; j < slope.Length; j++)
            {
                var axis = space.Axes[j];
                slope[j] = axis.Derivative(point[j]) is > 0 and var stretch ? factor * criterion.Sign * stretch * gradients[start + axis.Index] : 0;
            }
        }

        return true;
    }

    private void Fetch(OutputGroup group, double[] design, double[] scenario, bool byDesign, Span<double> result)
    {
        var journal = result.IsEmpty ? null : budget.Journal;
        journal?.Begin(Journal.Hash(Journal.Hash(~(uint)group.First, design), scenario));
        budget.Spend(group.Cost);
        if (journal is not null && journal.Replay(1, result.Length) is { IsEmpty: false } stored)
        {
            stored.CopyTo(result);
            return;
        }

        Call(group, design, scenario, byDesign, result);
        if (journal is not null)
        {
            result.CopyTo(journal.Record(result.Length));
            journal.SaveIfDue();
        }
    }

    private void Call(OutputGroup group, double[] design, double[] scenario, bool byDesign, Span<double> result)
    {
        try
        {
            if (byDesign)
            {
                problem.EvaluateDesignGradient(group.Outputs, design, scenario, values.AsSpan(0, group.Length), result);
            }
            else
            {
                problem.EvaluateScenarioGradient(group.Outputs, design, scenario, values.AsSpan(0, group.Length), result);
            }
        }
        catch (OperationCanceledException) when (budget.IsCancelled)
        {
            throw new SearchStoppedException();
        }
        catch (Exception failure)
        {
            var described = new EvaluationException(info, info.Outputs[group.First], design, scenario, failure);
            (failures ?? throw described).Add(() => described);
            result.Fill(double.NaN);
        }
    }
}
