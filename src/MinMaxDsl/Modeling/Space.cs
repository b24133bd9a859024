namespace MinMaxDsl.Modeling;

/// <summary>The unit box that a search moves in: some places of a flat design or scenario, with the others held.</summary>
internal sealed class Space
{
    public Space(bool isDesign, Axis[] axes, double[] held)
    {
        (IsDesign, Axes, FixedValues) = (isDesign, axes, held);
        foreach (var axis in axes)
        {
            Count *= axis.Count;
            HasDiscrete |= axis.IsDiscrete;
            HasContinuous |= !axis.IsDiscrete;
        }
    }

    public bool IsDesign { get; }

    public Axis[] Axes { get; }

    /// <summary>A flat vector that supplies the places without an axis.</summary>
    public double[] FixedValues { get; }

    public int Dimension => Axes.Length;

    /// <summary>The number of points; infinite if any axis is continuous.</summary>
    public double Count { get; } = 1;

    public bool HasDiscrete { get; }

    public bool HasContinuous { get; }

    /// <summary>Every place that can take more than one value. It holds the middle of each domain.</summary>
    public static Space Of(bool isDesign, IReadOnlyList<VariableInfo> variables)
    {
        var axes = new List<Axis>();
        var middle = new List<double>();
        foreach (var variable in variables)
        {
            foreach (var domain in variable.Domains)
            {
                var axis = new Axis(middle.Count, domain, variable.Labels is not null);
                middle.Add(axis.ToValue(0.5));
                if (axis.Count > 1)
                {
                    axes.Add(axis);
                }
            }
        }

        return new(isDesign, [.. axes], [.. middle]);
    }

    /// <summary>The space whose points are the flat vectors themselves.</summary>
    public static Space Unscaled(bool isDesign, int length)
        => new(isDesign, [.. Enumerable.Range(0, length).Select(Axis.Unscaled)], new double[length]);

    /// <summary>The part of the space between two bounds on each axis.</summary>
    public Space Within(double[] lower, double[] upper) => new(IsDesign, [.. Axes.Select((axis, j) => axis.Within(lower[j], upper[j]))], FixedValues);

    public Space Subspace(bool[] places, double[] held) => new(IsDesign, Array.FindAll(Axes, axis => places[axis.Index]), held);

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
}
