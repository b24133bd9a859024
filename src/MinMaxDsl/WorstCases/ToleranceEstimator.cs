using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Sets a candidate's tolerances from the scale of each output near its design, so that units never matter.</summary>
/// <remarks>
/// The scale is how much the output would change if every design variable changed by its own size, which is about the size of the terms
/// in it. A scale taken over the whole box would not do: a polynomial can be 1e13 in one corner and need four decimals at the optimum.
/// </remarks>
internal sealed class ToleranceEstimator(Evaluator evaluator, double tolerance)
{
    private const double Nudge = 1e-3;

    private readonly PointBatch batch = new();

    /// <summary>How much the objective jitters between designs that are all but equal; 0 until that is found to exceed its tolerance.</summary>
    public double Noise { get; private set; }

    /// <summary>Estimates the objective's noise from second differences (after Moré and Wild 2011). Their median ignores a kink or a jump.</summary>
    public void EstimateNoise(Candidate candidate)
    {
        const int Points = 9;
        var (space, group) = (evaluator.Model.Designs, evaluator.Model.Groups[0]);
        batch.Repeat(candidate.Point, Points);
        for (int j = 0; j < space.Dimension; j++)
        {
            double x = candidate.Point[j], step = space.Axes[j].IsDiscrete ? 0 : 1e-7 * space.Axes[j].Magnitude(x);
            var (from, to) = space.Axes[j].LocalBounds(x);
            for (int k = 0; k < Points && from < to; k++)
            {
                batch.At(k, j) += x + (Points * step) < to ? k * step : -k * step;
            }
        }

        Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * Points);
        evaluator.Evaluate(group, space, candidate.Scenarios[0], batch.Points, space.Dimension == 0 ? 1 : Points, batch.Values, 0);
        double[] bends = [.. Enumerable.Range(0, Points - 2).Select(k => Math.Abs(batch.Values[k] - (2 * batch.Values[k + 1]) + batch.Values[k + 2])).Order()];
        Noise = space.Dimension > 0 && bends[bends.Length / 2] is var noise && double.IsFinite(noise) && noise > candidate.Tolerances[0] ? noise : Noise;
    }

    /// <summary>Measures the objectives, if asked to, and the constraints that are near or beyond their limits.</summary>
    /// <param name="candidate">A candidate that has been attacked.</param>
    /// <param name="spreads">How much each criterion varies over the designs; null if only feasibility matters.</param>
    public void Measure(Candidate candidate, double[]? spreads)
    {
        var feasibility = new FeasibilityTolerance(evaluator, tolerance);
        foreach (var criterion in evaluator.Model.Criteria)
        {
            // This much stands even if the search is stopped before the rest is measured.
            candidate.FeasibilityTolerances[criterion.Index] = feasibility.OfLimit(criterion);
        }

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

                if (!criterion.IsObjective && criterion.Info.Tolerance is null)
                {
                    double[] scenario = candidate.Scenarios[criterion.Index];
                    candidate.FeasibilityTolerances[criterion.Index] = feasibility.For(criterion, candidate.Design, scenario, value);
                }

                if (spreads is null)
                {
                    continue;
                }

                if (probed != candidate.Scenarios[criterion.Index])
                {
                    Probe(candidate, group, probed = candidate.Scenarios[criterion.Index], Nudge);
                }

                scale += ChangeOverWorkingBox(candidate.Point, row, value);
                candidate.Tolerances[criterion.Index] = criterion.IsObjective ? ForObjective(Math.Abs(value), scale, spread) : 0.1 * tolerance * scale;
                if (criterion.IsObjective && value != 0 && Math.Abs(value) + Noise <= candidate.Tolerances[criterion.Index])
                {
                    candidate.Tolerances[criterion.Index] = NearZero(candidate, group, row);
                    probed = null;
                }
            }
        }
    }

    /// <summary>Forgets the noise, since what passes for equal designs depends on the working box.</summary>
    public void Reset() => Noise = 0;

    public void Transfer(StateCodec state) => Noise = state.Transfer(Noise);

    // A value that is tiny beside its terms but cannot pass for zero, such as the error of a good fit, still gets half the digits.
    private double ForObjective(double size, double scale, double spread)
    {
        double floor = 1e-9 * (scale + size > 0 ? Math.Min(spread, 1e3 * (scale + size)) : spread);
        double usual = tolerance * Math.Max(0.1 * scale, Math.Clamp(size, floor, spread));
        return (size > usual ? Math.Min(usual, Math.Sqrt(tolerance) * size) : usual) + (1e-14 * size) + Noise;
    }

    // A smooth objective changes only by the square of a step near its minimum, so a value passes for zero once the last digits matter.
    private double NearZero(Candidate candidate, OutputGroup group, int row)
    {
        const double MaxTightening = 1e-8;
        int index = group.Criteria[row].Index;
        double usual = candidate.Tolerances[index];
        Probe(candidate, group, candidate.Scenarios[index], 0.1 * tolerance);
        double change = Nudge * ChangeOverWorkingBox(candidate.Point, row, candidate.Worst[index]);
        return Math.Min(Math.Max(change, MaxTightening * usual) + Noise, usual);
    }

    private void Probe(Candidate candidate, OutputGroup group, double[] scenario, double nudge)
    {
        var space = evaluator.Model.Designs;
        batch.Repeat(candidate.Point, space.Dimension);
        for (int j = 0; j < space.Dimension; j++)
        {
            var axis = space.Axes[j];
            double x = candidate.Point[j];
            var (from, to) = axis.LocalBounds(x);
            double step = from == to ? 0 : axis.IsDiscrete ? axis.CellWidth : Math.Min(nudge * axis.Magnitude(x), (to - from) / 2);
            batch.At(j, j) = axis.Snap(x + step <= to ? x + step : x - step);
        }

        Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * batch.Count);
        evaluator.Evaluate(group, space, scenario, batch.Points, batch.Count, batch.Values, 0);
    }

    private double ChangeOverWorkingBox(double[] point, int row, double value)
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
