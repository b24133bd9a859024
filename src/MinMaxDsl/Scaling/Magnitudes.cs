using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Scaling;

/// <summary>Designs whose variables all have one magnitude. They show where to look when the middle of the bounds is no guide.</summary>
internal static class Magnitudes
{
    /// <summary>The magnitudes run down from the widest range, or from this if that is wider (empirical).</summary>
    public const double Largest = 1e15;

    private const int Decades = 30;

    /// <summary>Whether the design nearest to zero has a scale that is tiny beside the bounds, or is a pole and so may have.</summary>
    public static bool AreBoundsWide(Evaluator evaluator, double[] scenario)
    {
        var model = evaluator.Model;
        if (!Array.Exists(model.Designs.Axes, axis => Math.Abs(axis.Nearest(0)) < DesignScaling.TinyFraction * axis.Width))
        {
            return false;
        }

        var smallest = new Candidate(model, DesignOf(model.AllDesigns, magnitude: 0), scenario);
        var checker = new CrossChecker(evaluator);
        Array.ForEach(model.Groups, group => checker.InScenarios(smallest, group, [scenario]));
        return !smallest.IsUsable || new DesignScaling(evaluator, smallest).FitBox() is not null;
    }

    /// <summary>One flat design for each power of ten and sign, those nearest to a magnitude of 1 first.</summary>
    public static List<double[]> Designs(Space space)
    {
        double widest = space.Axes.Max(axis => axis.Width);
        int largestPower = (int)Math.Log10(Math.Min(widest, Largest));
        List<double[]> designs = [];
        foreach (int power in Enumerable.Range(largestPower - Decades + 1, Decades).OrderBy(Math.Abs))
        {
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                double[] design = DesignOf(space, sign * Math.Pow(10, power));
                if (!designs.Exists(design.SequenceEqual))
                {
                    designs.Add(design);
                }
            }
        }

        return designs;
    }

    // Each variable lies that far from its value nearest to zero, on a side that has room, and at most half way to the bound there.
    private static double[] DesignOf(Space space, double magnitude)
    {
        double[] design = [.. space.FixedValues];
        foreach (var axis in space.Axes.Where(axis => !axis.IsUnordered && !axis.HasStart))
        {
            double origin = axis.Nearest(0);
            double roomAbove = axis.Upper - origin;
            double roomBelow = origin - axis.Lower;
            bool goesUp = roomBelow == 0 || (magnitude > 0 && roomAbove > 0);
            double step = goesUp ? Math.Min(Math.Abs(magnitude), roomAbove / 2) : -Math.Min(Math.Abs(magnitude), roomBelow / 2);
            design[axis.Index] = axis.Nearest(origin + step);
        }

        return design;
    }
}
