namespace MinMaxDsl.Modeling;

/// <summary>The unit box that a search moves in: some elements of a flat design or scenario, with the others fixed.</summary>
internal sealed class Space
{
    public Space(bool isDesign, Axis[] axes, double[] fixedValues)
    {
        IsDesign = isDesign;
        Axes = axes;
        FixedValues = fixedValues;
        foreach (var axis in axes)
        {
            Count *= axis.Count;
            HasDiscrete |= axis.IsDiscrete;
            HasContinuous |= !axis.IsDiscrete;
        }
    }

    public bool IsDesign { get; }

    public Axis[] Axes { get; }

    /// <summary>A flat vector that supplies the elements without an axis.</summary>
    public double[] FixedValues { get; }

    public int Dimension => Axes.Length;

    /// <summary>The number of points; infinite if any axis is continuous.</summary>
    public double Count { get; } = 1;

    public bool HasDiscrete { get; }

    public bool HasContinuous { get; }

    public bool LacksBounds => Array.Exists(Axes, axis => axis.LacksBound);

    /// <summary>Every element that can take more than one value. Its fixed value is its start, or else the middle of its domain.</summary>
    /// <exception cref="InvalidOperationException">The range of an uncertain variable is too wide to search.</exception>
    public static Space Of(bool isDesign, IReadOnlyList<VariableInfo> variables)
    {
        List<Axis> axes = [];
        List<double> fixedValues = [];
        foreach (var variable in variables)
        {
            foreach (var domain in variable.Domains)
            {
                var searched = isDesign ? CutOff(domain) : RequireFiniteWidth(variable, domain);
                var axis = new Axis(fixedValues.Count, searched, variable.Labels is not null) { HasStart = variable.Start is not null };
                fixedValues.Add(variable.Start is { } start ? axis.Nearest(start) : Middle(axis));
                if (axis.Count > 1)
                {
                    axes.Add(axis);
                }
            }
        }

        return new(isDesign, [.. axes], [.. fixedValues]);
    }

    /// <summary>The space whose points are the flat vectors themselves.</summary>
    public static Space Unscaled(bool isDesign, int length)
        => new(isDesign, [.. Enumerable.Range(0, length).Select(Axis.Unscaled)], new double[length]);

    /// <summary>The part of the space between two bounds on each axis.</summary>
    public Space Within(double[] lower, double[] upper) => Replace((axis, j) => axis.Within(lower[j], upper[j]));

    /// <summary>The space with another axis for each variable, which is given the old axis and its position.</summary>
    public Space Replace(Func<Axis, int, Axis> newAxis) => new(IsDesign, [.. Axes.Select(newAxis)], FixedValues);

    public bool HasBoundsOf(Space other) => Axes.Zip(other.Axes).All(pair => pair.First.HasBoundsOf(pair.Second));

    /// <summary>The flat vector of the space that is nearest to a given one.</summary>
    public double[] Nearest(double[] flat)
    {
        double[] nearest = [.. flat];
        foreach (var axis in Axes)
        {
            nearest[axis.Index] = axis.Nearest(flat[axis.Index]);
        }

        return nearest;
    }

    /// <summary>The axes that are marked, by their index in a flat vector.</summary>
    public Space Subspace(bool[] isFree, double[] fixedValues)
        => new(IsDesign, Array.FindAll(Axes, axis => isFree[axis.Index]), fixedValues);

    public double[] ToFlat(double[] unit)
    {
        double[] flat = (double[])FixedValues.Clone();
        for (int j = 0; j < Axes.Length; j++)
        {
            flat[Axes[j].Index] = Axes[j].ToValue(unit[j]);
        }

        return flat;
    }

    public double[] ToUnit(double[] flat)
    {
        double[] unit = new double[Axes.Length];
        for (int j = 0; j < unit.Length; j++)
        {
            unit[j] = Axes[j].ToUnit(flat[Axes[j].Index]);
        }

        return unit;
    }

    // An axis with no bound must still have a finite width.
    private static Domain CutOff(Domain domain)
    {
        static double Cut(double bound) => Math.Clamp(bound, -ProblemLimits.NoBound, ProblemLimits.NoBound);
        bool isWithin = domain.Lower >= -ProblemLimits.NoBound && domain.Upper <= ProblemLimits.NoBound;
        return isWithin ? domain : new(domain.Intervals.Select(piece => (Cut(piece.Lower), Cut(piece.Upper))), domain.IsInteger);
    }

    private static Domain RequireFiniteWidth(VariableInfo variable, Domain domain) => double.IsFinite(domain.Upper - domain.Lower)
        ? domain
        : throw new InvalidOperationException($"Uncertain variable '{variable.Name}' is in {domain}, which is too wide to search.");

    // With no bounds it is zero. With one it is zero too, unless that is on the bound or beyond it, where a pole is likely.
    private static double Middle(Axis axis)
    {
        if (!axis.LacksBound)
        {
            return axis.ToValue(0.5);
        }

        if (axis.Lower >= 0)
        {
            return axis.Nearest(Math.Max(2 * axis.Lower, axis.Lower + 1));
        }

        return axis.Nearest(axis.Upper <= 0 ? Math.Min(2 * axis.Upper, axis.Upper - 1) : 0);
    }
}
