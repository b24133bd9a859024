using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Scaling;

/// <summary>Steps from one design by powers of ten, to find the scale on which one method's outputs vary.</summary>
internal sealed class DecadeScan
{
    // A range is too wide if this fraction of it already changes an output by this fraction of its size (empirical).
    private const double FirstStep = 1e-5;
    private const double AppreciableChange = 0.01;
    private const int Decades = 24;

    // A search can follow a change of this fraction of an output's size (empirical).
    private const double FeltChange = 1e-4;

    private readonly Evaluator evaluator;
    private readonly OutputGroup group;
    private readonly double[] origin;
    private readonly double[] scenario;
    private readonly double[] values;
    private readonly double[] sizes;

    public DecadeScan(Evaluator evaluator, OutputGroup group, double[] origin, double[] scenario)
    {
        this.evaluator = evaluator;
        this.group = group;
        this.origin = origin;
        this.scenario = scenario;
        values = evaluator.EvaluateUnscaled(group, variesDesign: true, [origin], scenario);
        sizes = Sensitivity.TermSizes(evaluator, group, evaluator.Model.AllDesigns, origin, scenario, DesignScaling.TinyFraction);
        for (int row = 0; row < sizes.Length; row++)
        {
            sizes[row] += Math.Abs(values[row]) + Math.Abs(group.Criteria[row].Limit);
        }
    }

    /// <summary>The shortest step, as a fraction of the axes' ranges, at which some output shows its scale; NaN if none does.</summary>
    public double ShortestStep(Axis[] axes)
    {
        double shortest = double.NaN;
        if (!Array.Exists(axes, axis => group.ReadsDesign[axis.Index]))
        {
            return shortest;
        }

        foreach (int sign in (ReadOnlySpan<int>)[1, -1])
        {
            double[] first = Changes(axes, sign, decades: 1);
            if (!Enumerable.Range(0, first.Length).Any(row => IsAppreciable(row, first[row])))
            {
                continue;
            }

            double[] changes = Changes(axes, sign, Decades);
            for (int row = 0; row < values.Length; row++)
            {
                shortest = double.MinNumber(shortest, ShortestStep(row, changes.AsSpan(row * Decades, Decades)));
            }
        }

        return shortest;
    }

    /// <summary>Whether a step of some length along an axis, up or down, changes any output enough for a search to follow.</summary>
    public bool IsFelt(Axis axis, double length)
    {
        if (!group.ReadsDesign[axis.Index])
        {
            return false;
        }

        double[][] points = [[.. origin], [.. origin]];
        points[0][axis.Index] = axis.Nearest(origin[axis.Index] - length);
        points[1][axis.Index] = axis.Nearest(origin[axis.Index] + length);
        double[] moved = evaluator.EvaluateUnscaled(group, variesDesign: true, points, scenario);
        bool IsUnchanged(double value, int row) => Math.Abs(value - values[row]) <= FeltChange * sizes[row];
        return !moved.Index().All(entry => IsUnchanged(entry.Item, row: entry.Index / points.Length));
    }

    private static double StepAt(int decade) => FirstStep * Math.Pow(10, -decade);

    private static bool HaveOppositeSigns(double a, double b) => (a > 0 && b < 0) || (a < 0 && b > 0);

    private static double Neighbor(Axis axis, double x, int sign, double fraction)
    {
        if (axis.IsDiscrete)
        {
            return axis.ToValue(axis.ToUnit(x) + (sign * fraction));
        }

        var (below, above) = axis.Neighbors(x, fraction * axis.Width);
        return sign > 0 ? above : below;
    }

    private bool IsAppreciable(int row, double change)
        => !double.IsFinite(values[row]) || Math.Abs(change) > AppreciableChange * sizes[row];

    private double ShortestStep(int row, ReadOnlySpan<double> changes)
    {
        // Beside a pole, the scale is the variable's own value.
        if (!double.IsFinite(values[row]))
        {
            return 0;
        }

        if (!IsAppreciable(row, changes[0]))
        {
            return double.NaN;
        }

        // An output of size zero changes appreciably over any step, so its scale is where the change turns round.
        bool hasSize = sizes[row] > 0;
        for (int decade = 1; decade < Decades; decade++)
        {
            bool isBelowScale = hasSize ? !IsAppreciable(row, changes[decade]) : HaveOppositeSigns(changes[decade], changes[0]);
            if (isBelowScale)
            {
                return StepAt(decade - 1);
            }
        }

        return hasSize ? StepAt(Decades - 1) : double.NaN;
    }

    // The change of criterion `row` over step `decade` is at [row * decades + decade].
    private double[] Changes(Axis[] axes, int sign, int decades)
    {
        double[][] points = new double[decades][];
        for (int decade = 0; decade < decades; decade++)
        {
            points[decade] = [.. origin];
            foreach (var axis in axes)
            {
                points[decade][axis.Index] = Neighbor(axis, origin[axis.Index], sign, StepAt(decade));
            }
        }

        if (points[0].SequenceEqual(origin))
        {
            return new double[values.Length * decades];
        }

        double[] changes = evaluator.EvaluateUnscaled(group, variesDesign: true, points, scenario);
        for (int i = 0; i < changes.Length; i++)
        {
            changes[i] -= values[i / decades];
        }

        return changes;
    }
}
