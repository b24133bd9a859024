using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Fits the working box to the scale on which the outputs vary near a design, where the declared bounds are far wider.</summary>
/// <remarks>
/// Steps, samples and search tolerances are fractions of the working box. A variable's scale is its own value, or, where that is tiny
/// beside the box, the shortest step from zero that changes some output appreciably. All constants are empirical.
/// </remarks>
internal sealed class DesignScaling(Evaluator evaluator, Candidate candidate)
{
    /// <summary>A variable is tiny if it is below this fraction of its range.</summary>
    public const double TinyFraction = 1e-3;

    // A range is too wide if this fraction of it already changes an output by this fraction of its size.
    private const double FirstStep = 1e-5, AppreciableChange = 0.01;
    private const int Decades = 24;
    private const double ScalePerStep = 10, HalfWidthPerScale = 30;

    // A design this near to a face of the working box that is no declared bound may be held back by it.
    private const double FaceFraction = 0.01;
    private const double MinDiscreteHalfWidth = 100;

    private readonly Model model = evaluator.Model;

    /// <summary>The design with each variable that is below a fraction of its range set to zero, where that is allowed.</summary>
    public static double[] RoundToZero(Model model, double[] design, double fraction)
    {
        double[] rounded = [.. design];
        foreach (var axis in model.Designs.Axes)
        {
            bool allowsZero = axis.Lower <= 0 && axis.Upper >= 0 && model.Info.DesignDomains[axis.Index].Contains(0);
            if (allowsZero && Math.Abs(design[axis.Index]) < fraction * Width(axis))
            {
                rounded[axis.Index] = 0;
            }
        }

        return rounded;
    }

    /// <summary>The bounds of a working box that suits the design; null if the present one does.</summary>
    public (double[] Lower, double[] Upper)? FitBox()
    {
        var axes = model.Designs.Axes;
        double[] scales = MeasureScales();
        double[] lower = Array.ConvertAll(axes, axis => axis.Lower), upper = Array.ConvertAll(axes, axis => axis.Upper);
        bool isChanged = false;
        for (int j = 0; j < axes.Length; j++)
        {
            double x = candidate.Design[axes[j].Index];
            double halfWidth = HalfWidthPerScale * Math.Max(Math.Abs(x), scales[j]);
            halfWidth = axes[j].IsDiscrete ? Math.Max(halfWidth, MinDiscreteHalfWidth) : halfWidth;
            if (IsHeldBack(axes[j], model.AllDesigns.Axes[j], x))
            {
                halfWidth = HalfWidthPerScale * Width(axes[j]);
            }
            else if (!(halfWidth > 0 && 4 * halfWidth < Width(axes[j])))
            {
                continue;
            }

            (lower[j], upper[j]) = (x - halfWidth, x + halfWidth);
            var fitted = model.AllDesigns.Axes[j].Within(lower[j], upper[j]);
            isChanged |= fitted.Lower != axes[j].Lower || fitted.Upper != axes[j].Upper;
        }

        return isChanged ? (lower, upper) : null;
    }

    private static double Width(Axis axis) => axis.Upper - axis.Lower;

    private static bool IsHeldBack(Axis working, Axis declared, double x)
    {
        double reach = FaceFraction * Width(working);
        return (working.Lower > declared.Lower && x < working.Lower + reach) || (working.Upper < declared.Upper && x > working.Upper - reach);
    }

    // The scale of each axis whose range is too wide, and NaN for the others.
    private double[] MeasureScales()
    {
        var axes = model.Designs.Axes;
        double[] scales = Array.ConvertAll(axes, _ => double.NaN);
        var tiny = Array.FindAll(axes, axis => !axis.IsUnordered && Math.Abs(candidate.Design[axis.Index]) < TinyFraction * Width(axis));
        if (tiny.Length == 0)
        {
            return scales;
        }

        // From zero, an output that is merely proportional to a variable shows no scale, however near to zero the search has come.
        double[] origin = RoundToZero(model, candidate.Design, TinyFraction);
        double[] steps = Array.ConvertAll(tiny, _ => double.NaN);
        double jointStep = double.NaN;
        foreach (var group in model.Groups)
        {
            var scan = new Scan(evaluator, group, origin, candidate.Scenarios[group.Criteria[0].Index]);
            for (int i = 0; i < tiny.Length; i++)
            {
                steps[i] = group.ReadsDesign[tiny[i].Index] ? double.MinNumber(steps[i], scan.ShortestStep([tiny[i]])) : steps[i];
            }

            // A product of variables changes only when they move together.
            jointStep = tiny.Length > 1 ? double.MinNumber(jointStep, scan.ShortestStep(tiny)) : jointStep;
        }

        bool isJointOnly = Array.TrueForAll(steps, double.IsNaN);
        for (int i = 0; i < tiny.Length; i++)
        {
            scales[Array.IndexOf(axes, tiny[i])] = ScalePerStep * Width(tiny[i]) * (isJointOnly ? jointStep : steps[i]);
        }

        return scales;
    }

    /// <summary>Steps from one point by decades, and watches one method's outputs.</summary>
    private sealed class Scan
    {
        private readonly Evaluator evaluator;
        private readonly OutputGroup group;
        private readonly double[] origin, scenario, values, sizes;

        public Scan(Evaluator evaluator, OutputGroup group, double[] origin, double[] scenario)
        {
            this.evaluator = evaluator;
            this.group = group;
            this.origin = origin;
            this.scenario = scenario;
            values = evaluator.EvaluateUnscaled(group, variesDesign: true, [origin], scenario);
            sizes = Sensitivity.TermSizes(evaluator, group, evaluator.Model.AllDesigns, origin, scenario, TinyFraction);
            for (int row = 0; row < sizes.Length; row++)
            {
                sizes[row] += Math.Abs(values[row]) + Math.Abs(group.Criteria[row].Limit);
            }
        }

        /// <summary>The shortest step, as a fraction of the axes' ranges, at which some output shows its scale; NaN if none does.</summary>
        public double ShortestStep(Axis[] axes)
        {
            double shortest = double.NaN;
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                double[] first = Changes(axes, sign, 1);
                if (Enumerable.Range(0, first.Length).Any(row => MayShowScale(row, first[row])))
                {
                    double[] changes = Changes(axes, sign, Decades);
                    for (int row = 0; row < values.Length; row++)
                    {
                        shortest = double.MinNumber(shortest, ShortestStep(row, changes.AsSpan(row * Decades, Decades)));
                    }
                }
            }

            return shortest;
        }

        private static double StepAt(int decade) => FirstStep * Math.Pow(10, -decade);

        private bool MayShowScale(int row, double change) => !double.IsFinite(values[row]) || Math.Abs(change) > AppreciableChange * sizes[row];

        private double ShortestStep(int row, ReadOnlySpan<double> changes)
        {
            // Beside a pole, the scale is the variable's own value.
            if (!double.IsFinite(values[row]))
            {
                return 0;
            }

            if (!MayShowScale(row, changes[0]))
            {
                return double.NaN;
            }

            // An output of size zero changes appreciably over any step, so its scale is where the change turns round.
            for (int decade = 1; decade < Decades; decade++)
            {
                if (sizes[row] > 0 ? !MayShowScale(row, changes[decade]) : Math.Sign(double.IsNaN(changes[decade]) ? 0 : changes[decade]) == -Math.Sign(changes[0]))
                {
                    return StepAt(decade - 1);
                }
            }

            return sizes[row] > 0 ? StepAt(Decades - 1) : double.NaN;
        }

        private double[] Changes(Axis[] axes, int sign, int decades)
        {
            double[][] points = new double[decades][];
            for (int decade = 0; decade < decades; decade++)
            {
                points[decade] = [.. origin];
                foreach (var axis in axes)
                {
                    double x = origin[axis.Index], step = StepAt(decade) * Width(axis);
                    var (below, above) = axis.IsDiscrete
                        ? (axis.ToValue(axis.ToUnit(x) - StepAt(decade)), axis.ToValue(axis.ToUnit(x) + StepAt(decade)))
                        : axis.Neighbors(x, step);
                    points[decade][axis.Index] = sign > 0 ? above : below;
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
}
