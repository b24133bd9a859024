using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Tries designs in given scenarios, which must be allowed. Each design keeps the worst value that it meets.</summary>
/// <remarks>
/// Each method returns criterion <c>row</c> of the group at point <c>k</c> at <c>[row * count + k]</c>, until the next call.
/// </remarks>
internal sealed class CrossChecker(Evaluator evaluator)
{
    private readonly PointBatch batch = new();

    /// <summary>One design in flat scenarios.</summary>
    public ReadOnlySpan<double> InScenarios(Candidate candidate, OutputGroup group, IReadOnlyList<double[]> scenarios)
        => InScenarios(candidate, group, evaluator.Model.Unscaled(isDesign: false), scenarios, scenario => scenario);

    /// <summary>One design in scenarios of the unit box.</summary>
    public ReadOnlySpan<double> InUnitScenarios(Candidate candidate, OutputGroup group, IReadOnlyList<double[]> points)
        => InScenarios(candidate, group, evaluator.Model.Scenarios, points, evaluator.Model.Scenarios.ToFlat);

    /// <summary>Many designs in one flat scenario.</summary>
    public ReadOnlySpan<double> InScenario(IReadOnlyList<Candidate> candidates, OutputGroup group, double[] scenario)
    {
        var values = Evaluate(group, evaluator.Model.Designs, scenario, [.. candidates.Select(candidate => candidate.Point)]);
        for (int i = 0; i < values.Length; i++)
        {
            var (row, k) = Math.DivRem(i, candidates.Count);
            candidates[k].Record(group.Criteria[row], values[i], scenario);
        }

        return values;
    }

    private ReadOnlySpan<double> InScenarios(
        Candidate candidate, OutputGroup group, Space space, IReadOnlyList<double[]> points, Func<double[], double[]> toFlat)
    {
        if (points.Count == 0)
        {
            return [];
        }

        var values = Evaluate(group, space, candidate.Design, points);
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            var ofCriterion = values.Slice(row * points.Count, points.Count);
            int worst = IndexOfMax(ofCriterion);
            if (ofCriterion[worst] > candidate.Worst[criterion.Index])
            {
                candidate.Record(criterion, ofCriterion[worst], toFlat(points[worst]));
            }
        }

        return values;
    }

    private static int IndexOfMax(ReadOnlySpan<double> values)
    {
        int index = 0;
        for (int k = 1; k < values.Length; k++)
        {
            if (values[k] > values[index])
            {
                index = k;
            }
        }

        return index;
    }

    private Span<double> Evaluate(OutputGroup group, Space space, double[] other, IReadOnlyList<double[]> points)
    {
        // Points without coordinates are all the same point, and a batch of them would have no length.
        int distinct = space.Dimension == 0 ? Math.Min(points.Count, 1) : points.Count;
        batch.Reset(space.Dimension, distinct);
        for (int k = 0; k < distinct; k++)
        {
            batch.Set(k, points[k]);
        }

        int length = group.Criteria.Length * points.Count;
        Vectors.EnsureCapacity(ref batch.Values, length);
        evaluator.Evaluate(group, space, other, batch.Points, distinct, batch.Values, 0);
        if (distinct < points.Count)
        {
            for (int i = length - 1; i >= 0; i--)
            {
                batch.Values[i] = batch.Values[i / points.Count];
            }
        }

        return batch.Values.AsSpan(0, length);
    }
}
