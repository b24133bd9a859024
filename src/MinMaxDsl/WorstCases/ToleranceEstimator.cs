using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Sets a candidate's tolerances from the scale of each output near its design, so that units never matter.</summary>
/// <remarks>
/// The local scale is how much the output would change if every design variable changed by its own size, which is about the size of
/// its terms. A scale over the whole box would not do: a polynomial can be 1e13 in one corner and need four decimals at the optimum.
/// All constants are empirical.
/// </remarks>
internal sealed class ToleranceEstimator(Evaluator evaluator, double tolerance) : ISolverState
{
    // The step of the differences that give the local scale, as a fraction of each variable's size.
    private const double RelativeStep = 1e-3;

    // The share of the local scale that the tolerance applies to.
    private const double ScaleShare = 0.1;

    // A constraint that is further inside its limit than this share of its scale over the box is not measured.
    private const double InactiveShare = 1e-3;

    // An objective near zero counts as this share of its scale over the box, which counts for at most so many local scales.
    private const double MinSizeShare = 1e-9;
    private const double MaxScaleRatio = 1e3;
    private const double Rounding = 1e-14;
    private const double TermRounding = 1e-13;
    private const double MaxTightening = 1e-8;

    private const int NoisePoints = 9;
    private const double NoiseStep = 1e-7;

    private readonly PointBatch batch = new();

    // Criterion `row` after the last probe's step along axis j is at [row * dimension + j].
    [Transient]
    private double[] probed = [];

    /// <summary>How much the objective jitters between designs that are all but equal; 0 until that exceeds its tolerance.</summary>
    public double Noise { get; private set; }

    private Space Designs => evaluator.Model.Designs;

    /// <summary>Estimates the objective's noise from second differences (after Moré and Wild 2011). The median ignores a kink.</summary>
    public void EstimateNoise(Candidate candidate)
    {
        if (Designs.Dimension == 0)
        {
            return;
        }

        batch.Repeat(candidate.Point, NoisePoints);
        for (int j = 0; j < Designs.Dimension; j++)
        {
            double step = NoiseStepAlong(Designs.Axes[j], candidate.Point[j]);
            for (int k = 0; k < NoisePoints; k++)
            {
                batch.At(k, j) += k * step;
            }
        }

        EvaluateBatch(evaluator.Model.Groups[0], candidate.Scenarios[0]);
        var bends = Enumerable.Range(0, NoisePoints - 2).Select(k => Math.Abs(SecondDifference.At(batch.Values, k)));
        double[] differences = [.. bends.Order()];
        double median = differences[differences.Length / 2];
        if (double.IsFinite(median) && median > candidate.Tolerances[0])
        {
            Noise = median;
        }
    }

    /// <summary>Measures the objectives, if asked to, and the constraints that are near or beyond their limits.</summary>
    /// <param name="candidate">A candidate whose worst cases have been searched for.</param>
    /// <param name="outputScales">How much each criterion varies over the designs; null if only feasibility matters.</param>
    public void Measure(Candidate candidate, double[]? outputScales)
    {
        var feasibility = new FeasibilityTolerance(evaluator, tolerance);
        foreach (var criterion in evaluator.Model.Criteria)
        {
            // This much stands even if the search is stopped before the rest is measured.
            candidate.FeasibilityTolerances[criterion.Index] = feasibility.OfLimit(criterion);
        }

        foreach (var group in evaluator.Model.Groups)
        {
            // The criteria of one method often share their worst scenario, and then their probes.
            double[]? probedScenario = null;
            foreach (var criterion in group.Criteria.Where(criterion => double.IsFinite(candidate.Worst[criterion.Index])))
            {
                double outputScale = outputScales?[criterion.Index] ?? 0;
                bool isActive = MeasureRoughly(candidate, criterion, outputScale, feasibility);
                if (isActive && outputScales is not null)
                {
                    MeasureLocally(candidate, group, criterion, outputScale, ref probedScenario);
                }
            }
        }
    }

    /// <summary>Forgets the noise, since what passes for equal designs depends on the working box.</summary>
    public void Reset() => Noise = 0;

    public void Transfer(StateCodec codec) => Noise = codec.Transfer(Noise);

    private static double NoiseStepAlong(Axis axis, double x)
    {
        var (from, to) = axis.LocalBounds(x);
        if (axis.IsDiscrete || from >= to)
        {
            return 0;
        }

        double step = NoiseStep * axis.Magnitude(x);
        return x + (NoisePoints * step) < to ? step : -step;
    }

    private static double Neighbor(Axis axis, double x, double relativeStep)
    {
        var (from, to) = axis.LocalBounds(x);
        if (from == to)
        {
            return axis.Snap(x);
        }

        double step = axis.IsDiscrete ? axis.CellWidth : Math.Min(relativeStep * axis.Magnitude(x), (to - from) / 2);
        return axis.Snap(x + step <= to ? x + step : x - step);
    }

    // Returns whether the criterion is an objective, or a constraint that is near or beyond its limit.
    private bool MeasureRoughly(Candidate candidate, Criterion criterion, double outputScale, FeasibilityTolerance feasibility)
    {
        int index = criterion.Index;
        double value = candidate.Worst[index];
        candidate.Tolerances[index] = ScaleShare * tolerance * (Math.Abs(criterion.Limit) + Math.Min(Math.Abs(value), outputScale));
        if (criterion.IsObjective)
        {
            return true;
        }

        bool isActive = value > -InactiveShare * outputScale;
        if (isActive && criterion.Info.Tolerance is null)
        {
            candidate.FeasibilityTolerances[index] = feasibility.For(criterion, candidate.Design, candidate.Scenarios[index], value);
        }

        return isActive;
    }

    private void MeasureLocally(
        Candidate candidate, OutputGroup group, Criterion criterion, double outputScale, ref double[]? probedScenario)
    {
        int index = criterion.Index;
        double value = candidate.Worst[index];
        if (probedScenario != candidate.Scenarios[index])
        {
            probedScenario = candidate.Scenarios[index];
            Probe(candidate, group, probedScenario, RelativeStep);
        }

        double localScale = Math.Abs(criterion.Limit) + SumOfChanges(group.RowOf(criterion), value);
        if (!criterion.IsObjective)
        {
            candidate.Tolerances[index] = ScaleShare * tolerance * localScale;
            return;
        }

        double size = Math.Abs(value);
        candidate.Tolerances[index] = ForObjective(size, localScale, outputScale);
        if (value != 0 && size + Noise <= candidate.Tolerances[index])
        {
            candidate.Tolerances[index] = ForObjectiveNearZero(candidate, group, criterion);
            probedScenario = null;
        }

        if (value != 0 && (Math.Sqrt(tolerance) * size) + Noise < candidate.Tolerances[index])
        {
            candidate.Tolerances[index] = Math.Min(candidate.Tolerances[index], ForSmallError(candidate, group, criterion, localScale));
        }
    }

    private double ForObjective(double size, double localScale, double outputScale)
    {
        double relevantScale = localScale + size > 0 ? Math.Min(outputScale, MaxScaleRatio * (localScale + size)) : outputScale;
        double clampedSize = Math.Clamp(size, MinSizeShare * relevantScale, outputScale);
        return (tolerance * Math.Max(ScaleShare * localScale, clampedSize)) + (Rounding * size) + Noise;
    }

    // A smooth objective changes only by the square of a step near its minimum, so a value passes for zero once the last digits matter.
    private double ForObjectiveNearZero(Candidate candidate, OutputGroup group, Criterion objective)
    {
        int index = objective.Index;
        double usual = candidate.Tolerances[index];
        Probe(candidate, group, candidate.Scenarios[index], ScaleShare * tolerance);
        double change = RelativeStep * SumOfChanges(group.RowOf(objective), candidate.Worst[index]);
        return Math.Min(Math.Max(change, MaxTightening * usual) + Noise, usual);
    }

    // The error of a good fit is tiny beside its terms, but in every scenario. It gets half the digits, until rounding hides those.
    private double ForSmallError(Candidate candidate, OutputGroup group, Criterion objective, double localScale)
    {
        var scenarios = evaluator.Model.Scenarios;
        double[] elsewhere = scenarios.ToFlat(CodeComparison.GenericPoint(scenarios, 0));
        double value = candidate.Worst[objective.Index];
        double other = evaluator.EvaluateUnscaled(group, variesDesign: true, [candidate.Design], elsewhere)[group.RowOf(objective)];
        double floor = Math.Max(ScaleShare * tolerance * Math.Abs(value - other), TermRounding * localScale);
        return double.IsNaN(floor) ? double.PositiveInfinity : Math.Max(Math.Sqrt(tolerance) * Math.Abs(value), floor) + Noise;
    }

    // Steps from the design along each axis in turn.
    private void Probe(Candidate candidate, OutputGroup group, double[] scenario, double relativeStep)
    {
        int n = Designs.Dimension;
        int rows = group.Criteria.Length;
        int capacity = BatchSize.For(n, rows);
        Vectors.EnsureCapacity(ref probed, rows * n);
        for (int first = 0; first < n; first += capacity)
        {
            batch.Repeat(candidate.Point, Math.Min(capacity, n - first));
            for (int j = first; j < first + batch.Count; j++)
            {
                batch.At(j - first, j) = Neighbor(Designs.Axes[j], candidate.Point[j], relativeStep);
            }

            EvaluateBatch(group, scenario);
            for (int row = 0; row < rows; row++)
            {
                Array.Copy(batch.Values, row * batch.Count, probed, (row * n) + first, batch.Count);
            }
        }
    }

    private void EvaluateBatch(OutputGroup group, double[] scenario)
    {
        Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * batch.Count);
        evaluator.Evaluate(group, Designs, scenario, batch.Points, batch.Count, batch.Values, 0);
    }

    // The changes of the last probe, each extrapolated to a step as long as its variable's size.
    private double SumOfChanges(int row, double value)
    {
        double sum = 0;
        for (int j = 0; j < Designs.Dimension; j++)
        {
            double change = Math.Abs(probed[(row * Designs.Dimension) + j] - value);
            if (double.IsFinite(change))
            {
                // A discrete variable needs no room to converge, only room for rounding.
                sum += Designs.Axes[j].IsDiscrete ? change * RelativeStep : change / RelativeStep;
            }
        }

        return sum;
    }
}
