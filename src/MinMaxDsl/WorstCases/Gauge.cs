using MinMaxDsl.Evaluation;
using MinMaxDsl.Search;

namespace MinMaxDsl.WorstCases;

/// <summary>Sets a candidate's tolerances from the scale of each output near its design, so that units never matter.</summary>
/// <remarks>
/// The scale is how much the output would change if every design variable changed by its own size, which is about the size of the terms
/// in it. A scale taken over the whole box would not do: a polynomial can be 1e13 in one corner and need four decimals at the optimum.
/// </remarks>
internal sealed class Gauge(Evaluator evaluator, double tolerance)
{
    private const double Nudge = 1e-3;

    private readonly Batch batch = new();

    /// <summary>Measures the objectives, if asked to, and the constraints that are near or beyond their limits.</summary>
    /// <param name="candidate">A candidate that has been attacked.</param>
    /// <param name="spreads">How much each criterion varies over the designs; null if only feasibility matters.</param>
    public void Measure(Candidate candidate, double[]? spreads)
    {
        foreach (var group in evaluator.Model.Groups)
        {
            double[]? probed = null;
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                var criterion = group.Criteria[row];
                double value = candidate.Worst[criterion.Index], spread = spreads?[criterion.Index] ?? 0, scale = Math.Abs(criterion.Limit);
                if (!double.IsFinite(value))
                {
                    continue;
                }

                candidate.Tolerances[criterion.Index] = 0.1 * tolerance * (scale + Math.Min(Math.Abs(value), spread));
                if (criterion.IsObjective ? spreads is null : value <= -1e-3 * spread)
                {
                    continue;
                }

                if (probed != candidate.Scenarios[criterion.Index])
                {
                    Probe(candidate, group, probed = candidate.Scenarios[criterion.Index]);
                }

                scale += Sensitivity(candidate.Point, row, value);
                candidate.Tolerances[criterion.Index] = criterion.IsObjective
                    ? (tolerance * Math.Max(0.1 * scale, Math.Clamp(Math.Abs(value), 1e-9 * spread, spread))) + (1e-14 * Math.Abs(value))
                    : 0.1 * tolerance * scale;
            }
        }
    }

    private void Probe(Candidate candidate, OutputGroup group, double[] scenario)
    {
        var space = evaluator.Model.Designs;
        batch.Repeat(candidate.Point, space.Dimension);
        for (int j = 0; j < space.Dimension; j++)
        {
            var axis = space.Axes[j];
            double x = candidate.Point[j];
            var (from, to) = axis.Room(x);
            double step = from == to ? 0 : axis.IsDiscrete ? axis.Cell : Math.Min(Nudge * axis.Magnitude(x), (to - from) / 2);
            batch.At(j, j) = axis.Snap(x + step <= to ? x + step : x - step);
        }

        Numerics.Vectors.Reserve(ref batch.Values, group.Criteria.Length * batch.Count);
        evaluator.Evaluate(group, space, scenario, batch.Points, batch.Count, batch.Values, 0);
    }

    private double Sensitivity(double[] point, int row, double value)
    {
        double sum = 0;
        for (int j = 0; j < point.Length; j++)
        {
            double change = Math.Abs(batch.Values[(row * batch.Count) + j] - value);

            // A discrete variable needs no room to converge, only room for rounding.
            sum += !double.IsFinite(change) ? 0 : evaluator.Model.Designs.Axes[j].IsDiscrete ? change * Nudge : change / Nudge;
        }

        return sum;
    }
}
