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

    private const double ScalePerStep = 10;
    private const double HalfWidthPerScale = 30;
    private const double MinDiscreteHalfWidth = 100;

    // A box is narrowed only if it is more than this many half-widths wide.
    private const double MinNarrowing = 4;

    // A design this near to a face of the working box that is no declared bound may be held back by it.
    private const double FaceFraction = 0.01;

    private readonly Model model = evaluator.Model;

    public static double Width(Axis axis) => axis.Upper - axis.Lower;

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
        double[] lower = Array.ConvertAll(axes, axis => axis.Lower);
        double[] upper = Array.ConvertAll(axes, axis => axis.Upper);
        bool isChanged = false;
        for (int j = 0; j < axes.Length; j++)
        {
            var declared = model.AllDesigns.Axes[j];
            double x = candidate.Design[axes[j].Index];
            if (NewHalfWidth(axes[j], declared, x, scales[j]) is { } halfWidth)
            {
                lower[j] = x - halfWidth;
                upper[j] = x + halfWidth;
                var fitted = declared.Within(lower[j], upper[j]);
                isChanged |= fitted.Lower != axes[j].Lower || fitted.Upper != axes[j].Upper;
            }
        }

        return isChanged ? (lower, upper) : null;
    }

    // Null if the axis stays as it is, as it does when its scale is NaN.
    private static double? NewHalfWidth(Axis working, Axis declared, double x, double scale)
    {
        if (IsHeldBack(working, declared, x))
        {
            return HalfWidthPerScale * Width(working);
        }

        double halfWidth = HalfWidthPerScale * Math.Max(Math.Abs(x), scale);
        if (working.IsDiscrete)
        {
            halfWidth = Math.Max(halfWidth, MinDiscreteHalfWidth);
        }

        return halfWidth > 0 && MinNarrowing * halfWidth < Width(working) ? halfWidth : null;
    }

    private static bool IsHeldBack(Axis working, Axis declared, double x)
    {
        double reach = FaceFraction * Width(working);
        bool isAtLowerFace = working.Lower > declared.Lower && x < working.Lower + reach;
        bool isAtUpperFace = working.Upper < declared.Upper && x > working.Upper - reach;
        return isAtLowerFace || isAtUpperFace;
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
            var scan = new DecadeScan(evaluator, group, origin, candidate.Scenarios[group.Criteria[0].Index]);
            for (int i = 0; i < tiny.Length; i++)
            {
                if (group.ReadsDesign[tiny[i].Index])
                {
                    steps[i] = double.MinNumber(steps[i], scan.ShortestStep([tiny[i]]));
                }
            }

            // A product of variables changes only when they move together.
            if (tiny.Length > 1)
            {
                jointStep = double.MinNumber(jointStep, scan.ShortestStep(tiny));
            }
        }

        bool isJointOnly = Array.TrueForAll(steps, double.IsNaN);
        for (int i = 0; i < tiny.Length; i++)
        {
            scales[Array.IndexOf(axes, tiny[i])] = ScalePerStep * Width(tiny[i]) * (isJointOnly ? jointStep : steps[i]);
        }

        return scales;
    }
}
