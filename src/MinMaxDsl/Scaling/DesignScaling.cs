using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Scaling;

/// <summary>Fits the working box to the scale on which the outputs vary near a design, whatever the declared bounds.</summary>
/// <remarks>
/// Steps, samples and search tolerances are fractions of the working box. A variable's scale is its own value, or, where that is tiny
/// beside the box, the shortest step from zero that changes some output appreciably. All constants are empirical.
/// </remarks>
internal sealed class DesignScaling(Evaluator evaluator, Candidate candidate)
{
    /// <summary>A variable is tiny if it is below this fraction of its range.</summary>
    public const double TinyFraction = 1e-3;

    private const double ScalePerStep = 10;
    private const int MaxScenariosPerMethod = 3;

    // More tiny variables than this are scanned one by one only if they show a scale together.
    private const int MaxAxesWithoutScreening = 200;

    // A box is narrowed only if it is more than this many half-widths wide.
    private const double MinNarrowing = 4;

    private readonly Model model = evaluator.Model;
    private DecadeScan[]? scans;

    private Axis[] Axes => model.Designs.Axes;

    // From zero, an output that is merely proportional to a variable shows no scale, however near to zero the search has come.
    private DecadeScan[] Scans => scans ??= CreateScans(RoundToZero(model, candidate.Design, TinyFraction));

    /// <summary>The design with each variable that is below a fraction of its range set to zero, where that is allowed.</summary>
    public static double[] RoundToZero(Model model, double[] design, double fraction)
    {
        double[] rounded = [.. design];
        foreach (var axis in model.Designs.Axes)
        {
            bool allowsZero = axis.Lower <= 0 && axis.Upper >= 0 && model.Info.DesignDomains[axis.Index].Contains(0);
            if (allowsZero && Math.Abs(design[axis.Index]) < fraction * axis.Width)
            {
                rounded[axis.Index] = 0;
            }
        }

        return rounded;
    }

    /// <summary>A working box that suits the design; null if the present one does.</summary>
    public Space? FitBox()
    {
        double[] scales = MeasureTinyAxes();
        var box = model.Designs.Replace((axis, j) => Narrow(axis, j, scales[j]) ?? Widen(axis, j) ?? axis);
        return box.HasBoundsOf(model.Designs) ? null : box;
    }

    private bool IsTiny(Axis axis) => !axis.IsUnordered && Math.Abs(candidate.Design[axis.Index]) < TinyFraction * axis.Width;

    private DecadeScan[] CreateScans(double[] origin)
        => [.. model.Groups.SelectMany(DecidingScenarios, (group, scenario) => new DecadeScan(evaluator, group, origin, scenario))];

    // A variable may have no effect in one worst case, as a rate has none at time zero.
    private IEnumerable<double[]> DecidingScenarios(OutputGroup group)
    {
        IEnumerable<double[]> Of(Criterion criterion)
        {
            var lowerMaxima = candidate.LocalMaxima[criterion.Index].Skip(1);
            return lowerMaxima.Select(maximum => maximum.Scenario).Prepend(candidate.Scenarios[criterion.Index]);
        }

        var byUrgency = group.Criteria.OrderByDescending(criterion => (criterion.IsObjective, candidate.Worst[criterion.Index]));
        return byUrgency.SelectMany(Of).Take(model.IsUncertain(group) ? MaxScenariosPerMethod : 1);
    }

    // Null if the axis is not far too wide, as it is not when its scale is NaN.
    private Axis? Narrow(Axis axis, int j, double scale)
    {
        double x = candidate.Design[axis.Index];
        double halfWidth = axis.HalfWidthFor(Math.Max(Math.Abs(x), scale));
        return halfWidth > 0 && MinNarrowing * halfWidth < axis.Width ? model.AllDesigns.Axes[j].Around(x, halfWidth) : null;
    }

    // A search cannot see the gain along an axis whose whole width changes next to nothing. Null if the axis is not like that.
    private Axis? Widen(Axis axis, int j)
    {
        var declared = model.AllDesigns.Axes[j];
        if (axis.HasBoundsOf(declared))
        {
            return null;
        }

        for (double step = axis.Width; step < Math.Min(declared.Width, Axis.Horizon); step *= 10)
        {
            if (Array.Exists(Scans, scan => scan.IsFelt(declared, step)))
            {
                return step == axis.Width ? null : declared.Around(candidate.Design[axis.Index], axis.HalfWidthFor(step));
            }
        }

        return null;
    }

    // The scale of each axis whose range is too wide, and NaN for the others.
    private double[] MeasureTinyAxes()
    {
        double[] steps = Array.ConvertAll(Axes, _ => double.NaN);
        var tiny = Array.FindAll(Axes, IsTiny);
        if (tiny.Length > MaxAxesWithoutScreening && double.IsNaN(ShortestStep(tiny)))
        {
            return steps;
        }

        for (int j = 0; j < Axes.Length; j++)
        {
            if (IsTiny(Axes[j]))
            {
                steps[j] = ShortestStep([Axes[j]]);
            }
        }

        // A product of variables changes only when they move together.
        if (tiny.Length > 1 && Array.TrueForAll(steps, double.IsNaN))
        {
            double jointStep = ShortestStep(tiny);
            steps = Array.ConvertAll(Axes, axis => IsTiny(axis) ? jointStep : double.NaN);
        }

        return [.. steps.Select((step, j) => ScalePerStep * step * Axes[j].Width)];
    }

    private double ShortestStep(Axis[] axes) => Scans.Select(scan => scan.ShortestStep(axes)).Aggregate(double.MinNumber);
}
