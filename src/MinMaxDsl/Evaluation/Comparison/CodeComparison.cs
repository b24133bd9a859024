using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Compares one method with its generated batches, gradients and enclosures, at and around one point.</summary>
/// <remarks>A difference counts only if it repeats, and if no rounding, noise, kink or jump in the method itself can explain it.</remarks>
internal sealed class CodeComparison(Evaluator evaluator, OutputGroup group, double[] design, double[] scenario)
{
    // The thresholds are empirical. Generated functions are within 4 ulp, and later arithmetic can amplify that.
    private const double ValueTolerance = 1e-9;
    private const double GradientTolerance = 1e-3;
    private const double RoundingTolerance = 1e-12;

    // What the method itself does under a tiny relative change of its arguments, times a margin, is beyond reproach.
    private const double Perturbation = 1e-10;
    private const double VariationMargin = 10;
    private const int Perturbations = 4;

    // One call at the point. Then for each side: one far away, a batch of two, a gradient, and both ends of a difference.
    private const int UsualCalls = 1 + (2 * 6);

    // Generic points lie in the middle of each axis, and come from the reciprocals of the golden and plastic ratios.
    private const double GenericStart = 0.1, GenericWidth = 0.8;
    private const double GoldenStride = 0.618033988749895, PlasticStride = 0.7548776662466927;
    private const int FarPointIndex = 2;

    // Gradients are compared a little way off the point, which is often on a kink or a bound. Both are fractions of a variable's size.
    private const double Offset = 1e-3;
    private static readonly double[] DifferenceSteps = [1e-6, 3e-5, 3e-8];

    private Model Model => evaluator.Model;

    /// <summary>The evaluations of a comparison that finds nothing amiss.</summary>
    public static int UsualCost(OutputGroup group) => UsualCalls * group.Cost;

    /// <summary>A point of the unit box that keeps clear of zeros and symmetries. Each index gives another.</summary>
    public static double[] GenericPoint(Space space, int index)
    {
        double[] point = new double[space.Dimension];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = space.Axes[j].Snap(GenericStart + (GenericWidth * QuasiRandom(j, index)));
        }

        return point;
    }

    /// <summary>The first disagreement, as part of a sentence; null if there is none.</summary>
    public string? FindMismatch()
    {
        double[] values = MethodSlice.Evaluate(evaluator, group, design, scenario);
        return FindMismatch(new(evaluator, group, Model.Designs, scenario), design, values)
            ?? FindMismatch(new(evaluator, group, Model.Scenarios, design), scenario, values);
    }

    // From 0 to 1.
    private static double QuasiRandom(int j, int index) => (((j + 1) * GoldenStride) + (index * PlasticStride)) % 1;

    private static bool IsWithin(double a, double b, double tolerance) => a.Equals(b) || Math.Abs(a - b) <= tolerance;

    private static double Size(double value) => double.IsFinite(value) ? Math.Abs(value) : 0;

    // Trials come in opposite pairs, so that one of each crosses a jump that the point lies on. Trial 0 changes nothing.
    private static double[] Perturb(Space space, double[] point, int trial)
    {
        double[] moved = [.. point];
        foreach (var axis in space.Axes)
        {
            if (trial > 0 && !axis.IsDiscrete)
            {
                var (below, above) = axis.Neighbors(point[axis.Index], Perturbation * Math.Abs(point[axis.Index]));
                bool pairGoesUp = QuasiRandom(axis.Index + space.FixedValues.Length, (trial + 1) / 2) < 0.5;
                moved[axis.Index] = pairGoesUp == (trial % 2 == 0) ? above : below;
            }
        }

        return moved;
    }

    // Moves each continuous variable towards the middle of its piece, by an irregular multiple of a fraction of its size.
    private static double[] Shift(Space space, double[] point, double fraction)
    {
        double[] moved = [.. point];
        foreach (var axis in space.Axes)
        {
            double unit = axis.ToUnit(point[axis.Index]);
            var (from, to) = axis.LocalBounds(unit);
            if (!axis.IsDiscrete && from < to)
            {
                double length = fraction * Math.Min(axis.Magnitude(unit), to - from) * (0.5 + QuasiRandom(axis.Index, 0));
                moved[axis.Index] = axis.ToValue(unit < (from + to) / 2 ? unit + length : unit - length);
            }
        }

        return moved;
    }

    private static string? CompareChanges(MethodSlice method, Difference difference, double[]?[] gradients, double[] rounding)
    {
        var (start, middle, end, atStart, atEnd) = difference;
        double[]? atMiddle = null;
        for (int row = 0; row < gradients.Length; row++)
        {
            double actual = atEnd[row] - atStart[row];
            double predicted = 0;
            double size = Math.Abs(actual);
            for (int j = 0; j < start.Length; j++)
            {
                double term = end[j] == start[j] ? 0 : gradients[row]![j] * (end[j] - start[j]);
                predicted += term;
                size += Math.Abs(term);
            }

            // The solvers take differences where a gradient is not finite, and a method that is zero throughout may have underflowed.
            double error = Math.Abs(predicted - actual);
            if (!double.IsFinite(error) || rounding[row] == 0 || error <= (GradientTolerance * size) + rounding[row])
            {
                continue;
            }

            atMiddle ??= method.Evaluate(middle);
            double secondDifference = Math.Abs(atEnd[row] - (2 * atMiddle[row]) + atStart[row]);
            if (VariationMargin * secondDifference <= Math.Min(error, Math.Abs(actual)))
            {
                string change = Invariant($"changes by {actual:G4} over a short step where its gradient predicts {predicted:G4}");
                return $"{method.Describe(middle, row, atMiddle[row])}, and {change}";
            }
        }

        return null;
    }

    private string? FindMismatch(MethodSlice method, double[] point, double[] values)
    {
        // A side that the method does not read is still swept, but only one of two such sides is worth the evaluations.
        var space = method.Space;
        bool isRead = Array.Exists(space.Axes, axis => group.Reads(space, axis));
        if (point.Length == 0 || (!isRead && !space.IsDesign))
        {
            return null;
        }

        double[] far = space.ToFlat(GenericPoint(space, FarPointIndex));
        double[] farValues = method.Evaluate(far);
        double[] rounding = new double[values.Length];
        for (int row = 0; row < rounding.Length; row++)
        {
            rounding[row] = RoundingTolerance * (Size(values[row]) + Size(farValues[row]) + Math.Abs(group.Criteria[row].Limit));
        }

        var enclosures = new EnclosureComparison(method, rounding);
        string? mismatch = CompareBatch(method, [point, far], [values, farValues], rounding) ?? enclosures.AtPoint(point, values);
        return mismatch is null && isRead ? CompareGradient(method, enclosures, point, rounding) : mismatch;
    }

    private string? CompareBatch(MethodSlice method, double[][] points, double[][] values, double[] rounding)
    {
        double[] EvaluateBatch() => evaluator.EvaluateUnscaled(group, method.Space.IsDesign, points, method.Other);

        double[] batch = EvaluateBatch();
        for (int i = 0; i < batch.Length; i++)
        {
            var (row, k) = Math.DivRem(i, points.Length);
            var criterion = group.Criteria[row];
            double expected = values[k][row];
            double tolerance = rounding[row] + (ValueTolerance * Size(criterion.OutputValue(expected)));
            if (IsWithin(batch[i], expected, tolerance))
            {
                continue;
            }

            tolerance += VariationMargin * Variation(method, points[k], row, expected);
            if (!IsWithin(batch[i], expected, tolerance) && !IsWithin(EvaluateBatch()[i], expected, tolerance))
            {
                return Invariant($"{method.Describe(points[k], row, expected)}, but a batch gives {criterion.OutputValue(batch[i]):G9}");
            }
        }

        return null;
    }

    // The most that the method changes by when it is called again, with the same arguments and with all but the same.
    private double Variation(MethodSlice method, double[] point, int row, double value)
    {
        var (atDesign, atScenario) = method.Arguments(point);
        double largest = 0;
        for (int trial = 0; trial <= Perturbations; trial++)
        {
            double[] nearDesign = Perturb(Model.AllDesigns, atDesign, trial);
            double[] nearScenario = Perturb(Model.Scenarios, atScenario, trial);
            double other = MethodSlice.Evaluate(evaluator, group, nearDesign, nearScenario)[row];
            double change = other.Equals(value) ? 0 : Math.Abs(other - value);
            largest = Math.Max(largest, double.IsNaN(change) ? double.PositiveInfinity : change);
        }

        return largest;
    }

    // A central difference along one direction must match the gradient. It is believed only where it is smooth, at three step lengths.
    private string? CompareGradient(MethodSlice method, EnclosureComparison enclosures, double[] point, double[] rounding)
    {
        var space = method.Space;
        if (!space.HasContinuous || evaluator.Gradients is not { } differentiator)
        {
            return null;
        }

        double[]?[] gradients = Array.ConvertAll(group.Criteria, _ => (double[]?)new double[point.Length]);
        string? mismatch = null;
        for (int attempt = 0; attempt < DifferenceSteps.Length; attempt++)
        {
            double offset = Offset * (1 + attempt);
            double[] middle = Shift(space, point, offset);
            if (!differentiator.Apply(group, Model.Unscaled(space.IsDesign), method.Other, middle, gradients))
            {
                return null;
            }

            double[] start = Shift(space, point, offset - DifferenceSteps[attempt]);
            double[] end = Shift(space, point, offset + DifferenceSteps[attempt]);
            var difference = new Difference(start, middle, end, method.Evaluate(start), method.Evaluate(end));
            if (attempt == 0 && enclosures.OverStep(start, end, difference.AtStart, difference.AtEnd) is { } escape)
            {
                return escape;
            }

            mismatch = CompareChanges(method, difference, gradients, rounding);
            if (mismatch is null)
            {
                break;
            }
        }

        return mismatch;
    }

    /// <summary>The points of a central difference, and the method's criteria at its ends.</summary>
    private readonly record struct Difference(double[] Start, double[] Middle, double[] End, double[] AtStart, double[] AtEnd);
}
