using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Compares one method with its generated batches, gradients and enclosures, at and around one point.</summary>
/// <remarks>A difference counts only if it repeats, and if rounding, noise, a kink or a jump in the method itself cannot explain it.</remarks>
internal sealed class CodeComparison(Evaluator evaluator, OutputGroup group, double[] design, double[] scenario)
{
    // The thresholds are empirical. Generated functions are within 4 ulp, and later arithmetic can amplify that.
    private const double ValueTolerance = 1e-9, SlopeTolerance = 1e-3, RoundingTolerance = 1e-12;

    // What the method itself does under a tiny relative change of its arguments, times a margin, is beyond reproach.
    private const double Perturbation = 1e-10, VariationMargin = 10;
    private const int Perturbations = 4;

    // Gradients are compared a little way off the point, which is often on a kink or a bound. Both are fractions of a variable's size.
    private const double Offset = 1e-3;
    private static readonly double[] DifferenceSteps = [1e-6, 3e-5, 3e-8];

    private Model Model => evaluator.Model;

    /// <summary>The evaluations of a comparison that finds nothing amiss.</summary>
    public static int UsualCost(OutputGroup group) => 13 * group.Cost;

    /// <summary>A point of the unit box that keeps clear of zeros and symmetries. Each index gives another.</summary>
    public static double[] GenericPoint(Space space, int index)
    {
        double[] point = new double[space.Dimension];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = space.Axes[j].Snap(0.1 + (0.8 * Irregular(j, index)));
        }

        return point;
    }

    /// <summary>The first disagreement, as part of a sentence; null if there is none.</summary>
    public string? FindMismatch()
    {
        double[] here = ByMethod(design, scenario);
        return FindMismatch(Model.Designs, design, here) ?? FindMismatch(Model.Scenarios, scenario, here);
    }

    // From 0 to 1, by multiples of the golden and plastic ratios.
    private static double Irregular(int j, int index) => (((j + 1) * 0.618033988749895) + (index * 0.7548776662466927)) % 1;

    private static bool IsWithin(double a, double b, double tolerance) => a.Equals(b) || Math.Abs(a - b) <= tolerance;

    private static double Size(double value) => double.IsFinite(value) ? Math.Abs(value) : 0;

    private string? FindMismatch(Space space, double[] point, double[] here)
    {
        // A side that the method does not read is still swept, but only one of two such sides is worth the evaluations.
        bool isRead = Array.Exists(space.Axes, axis => group.Reads(space, axis));
        if (point.Length == 0 || (!isRead && !space.IsDesign))
        {
            return null;
        }

        double[] far = space.ToFlat(GenericPoint(space, 2));
        double[] there = ByMethod(space, far);
        double[] rounding = new double[here.Length];
        for (int row = 0; row < rounding.Length; row++)
        {
            rounding[row] = RoundingTolerance * (Size(here[row]) + Size(there[row]) + Math.Abs(group.Criteria[row].Limit));
        }

        return CompareBatch(space, [point, far], [here, there], rounding)
            ?? CompareEnclosure(space, point, point, [here], rounding)
            ?? (isRead ? CompareGradient(space, point, rounding) : null);
    }

    private string? CompareBatch(Space space, double[][] points, double[][] expected, double[] rounding)
    {
        double[] batch = ByBatch(space, points);
        for (int i = 0; i < batch.Length; i++)
        {
            var (row, k) = Math.DivRem(i, points.Length);
            double tolerance = rounding[row] + (ValueTolerance * Size(group.Criteria[row].OutputValue(expected[k][row])));
            if (IsWithin(batch[i], expected[k][row], tolerance))
            {
                continue;
            }

            tolerance += VariationMargin * Variation(space, points[k], row, expected[k][row]);
            if (!IsWithin(batch[i], expected[k][row], tolerance) && !IsWithin(ByBatch(space, points)[i], expected[k][row], tolerance))
            {
                var criterion = group.Criteria[row];
                return Invariant($"{Describe(space, points[k], row, expected[k][row])}, but a batch gives {criterion.OutputValue(batch[i]):G9}");
            }
        }

        return null;
    }

    // The most that the method changes by when it is called again, with the same arguments and with all but the same.
    private double Variation(Space space, double[] point, int row, double value)
    {
        var (atDesign, atScenario) = space.IsDesign ? (point, scenario) : (design, point);
        double largest = 0;
        for (int trial = 0; trial <= Perturbations; trial++)
        {
            double other = ByMethod(Perturb(Model.AllDesigns, atDesign, trial), Perturb(Model.Scenarios, atScenario, trial))[row];
            double change = other.Equals(value) ? 0 : Math.Abs(other - value);
            largest = double.IsNaN(change) ? double.PositiveInfinity : Math.Max(largest, change);
        }

        return largest;
    }

    // Trials come in opposite pairs, so that one of each crosses a jump that the point lies on. Trial 0 changes nothing.
    private static double[] Perturb(Space space, double[] point, int trial)
    {
        double[] moved = [.. point];
        foreach (var axis in space.Axes)
        {
            if (trial > 0 && !axis.IsDiscrete)
            {
                var (below, above) = axis.Neighbors(point[axis.Index], Perturbation * Math.Abs(point[axis.Index]));
                bool goesUp = (Irregular(axis.Index + space.FixedValues.Length, (trial + 1) / 2) < 0.5) == (trial % 2 == 0);
                moved[axis.Index] = goesUp ? above : below;
            }
        }

        return moved;
    }

    // A central difference along one direction must match the gradient. It is believed only where it is smooth, at three step lengths.
    private string? CompareGradient(Space space, double[] point, double[] rounding)
    {
        if (!space.HasContinuous || evaluator.Gradients is not { } gradients)
        {
            return null;
        }

        double[]?[] slopes = Array.ConvertAll(group.Criteria, _ => (double[]?)new double[point.Length]);
        double[] other = space.IsDesign ? scenario : design;
        string? mismatch = null;
        for (int attempt = 0; attempt < DifferenceSteps.Length; attempt++)
        {
            double offset = Offset * (1 + attempt), step = DifferenceSteps[attempt];
            double[] middle = Shift(space, point, offset);
            if (!gradients.Apply(group, Model.Unscaled(space.IsDesign), other, middle, slopes))
            {
                return null;
            }

            double[] start = Shift(space, point, offset - step), end = Shift(space, point, offset + step);
            double[] atStart = ByMethod(space, start), atEnd = ByMethod(space, end);
            if (attempt == 0 && CompareEnclosure(space, start, end, [atStart, atEnd], rounding) is { } escape)
            {
                return escape;
            }

            mismatch = CompareSlopes(space, (start, middle, end), (atStart, atEnd), slopes, rounding);
            if (mismatch is null)
            {
                break;
            }
        }

        return mismatch;
    }

    private string? CompareSlopes(
        Space space, (double[] Start, double[] Middle, double[] End) line, (double[] Start, double[] End) values, double[]?[] slopes, double[] rounding)
    {
        double[]? atMiddle = null;
        for (int row = 0; row < slopes.Length; row++)
        {
            double actual = values.End[row] - values.Start[row];
            double predicted = 0, size = Math.Abs(actual);
            for (int j = 0; j < line.Start.Length; j++)
            {
                double term = line.End[j] == line.Start[j] ? 0 : slopes[row]![j] * (line.End[j] - line.Start[j]);
                predicted += term;
                size += Math.Abs(term);
            }

            // The solvers take differences where a gradient is not finite, and a method that is zero throughout may have underflowed.
            double error = Math.Abs(predicted - actual);
            if (!double.IsFinite(error) || rounding[row] == 0 || error <= (SlopeTolerance * size) + rounding[row])
            {
                continue;
            }

            atMiddle ??= ByMethod(space, line.Middle);
            double bend = Math.Abs(values.End[row] - (2 * atMiddle[row]) + values.Start[row]);
            if (VariationMargin * bend <= Math.Min(error, Math.Abs(actual)))
            {
                string change = Invariant($"changes by {actual:G4} over a short step where its gradient predicts {predicted:G4}");
                return $"{Describe(space, line.Middle, row, atMiddle[row])}, and {change}";
            }
        }

        return null;
    }

    // The box between two points must enclose the method's values at both, and its slopes their difference (the mean value theorem).
    private string? CompareEnclosure(Space space, double[] start, double[] end, double[][] values, double[] rounding)
    {
        if (Model.Source is not IIntervalProblem || Model.Problem is not IIntervalProblem problem)
        {
            return null;
        }

        var box = new Interval[start.Length];
        for (int j = 0; j < box.Length; j++)
        {
            box[j] = new(Math.Min(start[j], end[j]), Math.Max(start[j], end[j]));
        }

        var held = Array.ConvertAll(space.IsDesign ? scenario : design, value => (Interval)value);
        int variables = values.Length > 1 ? design.Length + scenario.Length : 0;
        Interval[] ranges = new Interval[group.Length], slopes = new Interval[group.Length * variables];
        problem.Enclose(group.Outputs, space.IsDesign ? box : held, space.IsDesign ? held : box, ranges, slopes);
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            int output = criterion.Output - group.First;
            bool Excludes(Interval range, double value) => value < range.Lower - rounding[row] || value > range.Upper + rounding[row];
            for (int k = 0; k < values.Length && criterion.Info.IntervalObstacle is null; k++)
            {
                if (Excludes(ranges[output], criterion.OutputValue(values[k][row])))
                {
                    return $"{Describe(space, k == 0 ? start : end, row, values[k][row])}, but its enclosure is {ranges[output]}";
                }
            }

            if (variables == 0 || criterion.Info.IntervalObstacle is not null || !ranges[output].IsContinuous)
            {
                continue;
            }

            Interval change = 0;
            for (int j = 0, first = (output * variables) + (space.IsDesign ? 0 : design.Length); j < box.Length; j++)
            {
                change += start[j] == end[j] ? 0 : slopes[first + j] * ((Interval)end[j] - start[j]);
            }

            double actual = criterion.Sign * (values[1][row] - values[0][row]);
            if (Excludes(change, actual) && Excludes(change + (RoundingWidth(problem, space, start, output) * new Interval(-2, 2)), actual))
            {
                string escape = Invariant($"changes by {actual:G4} over a short step where its enclosed slopes allow {change}");
                return $"{Describe(space, start, row, values[0][row])}, and {escape}";
            }
        }

        return null;
    }

    // The enclosure of a single point is at least as wide as the method's own rounding there.
    private double RoundingWidth(IIntervalProblem problem, Space space, double[] point, int output)
    {
        var (atDesign, atScenario) = space.IsDesign ? (point, scenario) : (design, point);
        var range = new Interval[1];
        int number = group.First + output;
        problem.Enclose(number..(number + 1), Array.ConvertAll(atDesign, x => (Interval)x), Array.ConvertAll(atScenario, x => (Interval)x), range, []);
        return range[0].Upper - range[0].Lower;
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
                double length = fraction * Math.Min(axis.Magnitude(unit), to - from) * (0.5 + Irregular(axis.Index, 0));
                moved[axis.Index] = axis.ToValue(unit < (from + to) / 2 ? unit + length : unit - length);
            }
        }

        return moved;
    }

    private double[] ByBatch(Space space, double[][] points)
        => evaluator.EvaluateUnscaled(group, space.IsDesign, points, space.IsDesign ? scenario : design);

    private double[] ByMethod(Space space, double[] point) => space.IsDesign ? ByMethod(point, scenario) : ByMethod(design, point);

    private double[] ByMethod(double[] atDesign, double[] atScenario)
    {
        evaluator.Budget.Demand(group.Cost);
        double[] outputs = evaluator.CallMethod(group, atDesign, atScenario);

        // A method that gave up because the search was stopped has returned nothing to compare.
        evaluator.Budget.Demand(0);
        return group.Excesses(outputs);
    }

    private string Describe(Space space, double[] point, int row, double excess)
    {
        var criterion = group.Criteria[row];
        string where = PointText.Exact(Model.Info, space.IsDesign ? point : design, space.IsDesign ? scenario : point, criterion.Info.Reads);
        return Invariant($"{criterion.Info.Name} is {criterion.OutputValue(excess):G9} at {where}");
    }
}
