using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Compares a method with its generated enclosures. Each test gives the disagreement, as part of a sentence, or null.</summary>
/// <param name="method">The method.</param>
/// <param name="rounding">For each criterion, the error that rounding can explain.</param>
internal sealed class EnclosureComparison(MethodSlice method, double[] rounding)
{
    // Each output's gradient takes a pass over the whole method, so of very many outputs only the first are tested (empirical).
    private const int MaxGradientWork = 1 << 20;

    // Null if the user's own problem has no enclosures, even though a derived one always claims to.
    private readonly IIntervalProblem? problem
        = method.Evaluator.Model.Source is IIntervalProblem ? method.Evaluator.Model.Problem as IIntervalProblem : null;

    /// <summary>The enclosure of a point must hold the method's values there.</summary>
    public string? AtPoint(double[] point, double[] values)
    {
        if (problem is null)
        {
            return null;
        }

        var ranges = Enclose(method.Group.Outputs, ToIntervals(point), gradients: []);
        for (int row = 0; row < method.Group.Criteria.Length; row++)
        {
            if (CompareValue(row, ranges, point, values) is { } mismatch)
            {
                return mismatch;
            }
        }

        return null;
    }

    /// <summary>The box between two points must enclose the values at both, and its gradients their difference.</summary>
    public string? OverStep(double[] start, double[] end, double[] atStart, double[] atEnd)
    {
        if (problem is null)
        {
            return null;
        }

        var group = method.Group.Part(method.Group.First, Math.Min(method.Group.Length, 1 + (MaxGradientWork / method.Group.Length)));
        var box = new Interval[start.Length];
        for (int j = 0; j < box.Length; j++)
        {
            box[j] = new(Math.Min(start[j], end[j]), Math.Max(start[j], end[j]));
        }

        // An output's gradient is by the design and then by the scenario.
        int variables = start.Length + method.Other.Length;
        int firstVariable = method.Space.IsDesign ? 0 : method.Other.Length;
        var gradients = new Interval[group.Length * variables];
        var ranges = Enclose(group.Outputs, box, gradients);
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var criterion = group.Criteria[row];
            int output = criterion.Output - group.First;
            string? mismatch = CompareValue(row, ranges, start, atStart) ?? CompareValue(row, ranges, end, atEnd);
            if (mismatch is null && criterion.Info.IntervalObstacle is null && ranges[output].IsContinuous)
            {
                var gradient = gradients.AsSpan((output * variables) + firstVariable, box.Length);
                mismatch = CompareChange(row, EncloseChange(gradient, start, end), start, atStart[row], atEnd[row]);
            }

            if (mismatch is not null)
            {
                return mismatch;
            }
        }

        return null;
    }

    private static Interval[] ToIntervals(double[] point) => Array.ConvertAll(point, value => (Interval)value);

    // The mean value theorem: f(end) - f(start) lies in G'(end - start).
    private static Interval EncloseChange(ReadOnlySpan<Interval> gradient, double[] start, double[] end)
    {
        Interval change = 0;
        for (int j = 0; j < gradient.Length; j++)
        {
            change += start[j] == end[j] ? 0 : gradient[j] * ((Interval)end[j] - start[j]);
        }

        return change;
    }

    private Interval[] Enclose(Range outputs, Interval[] box, Interval[] gradients)
    {
        var other = ToIntervals(method.Other);
        var (design, scenario) = method.Space.IsDesign ? (box, other) : (other, box);
        var ranges = new Interval[outputs.End.Value - outputs.Start.Value];
        problem!.Enclose(outputs, design, scenario, ranges, gradients);
        return ranges;
    }

    private bool Excludes(Interval range, int row, double value)
        => value < range.Lower - rounding[row] || value > range.Upper + rounding[row];

    private string? CompareValue(int row, Interval[] ranges, double[] point, double[] values)
    {
        var criterion = method.Group.Criteria[row];
        var range = ranges[criterion.Output - method.Group.First];
        bool escapes = criterion.Info.IntervalObstacle is null && Excludes(range, row, criterion.OutputValue(values[row]));
        return escapes ? $"{method.Describe(point, row, values[row])}, but its enclosure is {range}" : null;
    }

    private string? CompareChange(int row, Interval allowed, double[] start, double atStart, double atEnd)
    {
        var criterion = method.Group.Criteria[row];
        double actual = criterion.Sign * (atEnd - atStart);
        if (!Excludes(allowed, row, actual))
        {
            return null;
        }

        // The enclosure of a single point is at least as wide as the method's own rounding there, and two values were rounded.
        var ofPoint = Enclose(criterion.Output..(criterion.Output + 1), ToIntervals(start), gradients: [])[0];
        if (!Excludes(allowed + ((ofPoint.Upper - ofPoint.Lower) * new Interval(-2, 2)), row, actual))
        {
            return null;
        }

        string change = Invariant($"changes by {actual:G4} over a short step where its enclosed slopes allow {allowed}");
        return $"{method.Describe(start, row, atStart)}, and {change}";
    }
}
