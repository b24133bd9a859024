namespace MinMaxDsl.Analyzers.Units;

/// <summary>What is known of a value's unit.</summary>
internal sealed record Measure
{
    // A constant that converts a scale may have a coefficient of up to this size folded into it.
    private static readonly double HiddenCoefficient = Math.Log(10);

    private static readonly double[] ConversionFactors = [180, 360, 384, 3600, 86400, 8760, 365, 365.25, 1440, 25.4, 2.54, 0.0254, 0.3048, 3.6, 3.6e6, 5280];

    public static Measure Unknown { get; } = new();

    /// <summary>The result of a function such as the sine, when its argument has no unit.</summary>
    public static Measure PureNumber { get; } = new() { IsPure = true };

    public Unit? Unit { get; init; }

    /// <summary>The logarithm of the largest factor by which constants may have converted the unit.</summary>
    public double Slack { get; init; }

    /// <summary>Whether it is a bare number: it leaves a product's dimension alone, and takes the unit of what it is added to.</summary>
    public bool IsPure { get; init; }

    public double? Constant { get; init; }

    /// <summary>Whether it is a place in a vector, and the unit is that of the elements.</summary>
    public bool IsOffset { get; init; }

    /// <summary>The units that it has on different paths, when they disagree.</summary>
    public (Measure First, Measure Second)? Paths { get; init; }

    public static Measure Of(Unit? unit) => unit is { IsUnchecked: false } ? new() { Unit = unit } : Unknown;

    /// <summary>A literal such as 9.81 or 7850 is more likely a quantity whose unit is not given than a bare number.</summary>
    public static Measure Literal(double number)
    {
        double size = Math.Abs(number);
        bool isPure = size is > 0 and <= double.MaxValue && (IsWhole(Math.Log10(size)) || IsPlain(size) || IsPlain(1 / size) || IsPlain(size * size));
        return new() { Constant = number, IsPure = isPure, Slack = isPure ? Math.Abs(Math.Log(size)) : 0 };

        static bool IsPlain(double x) => IsSimple(x) || IsSimple(x / Math.PI) || IsSimple(x * Math.PI) || IsSimple(x / (Math.PI * Math.PI));

        static bool IsSimple(double x)
            => (x <= 100 && x >= 1 && IsWhole(x)) || Array.Exists(ConversionFactors, factor => Math.Abs((x / factor) - 1) < 1e-9)
                || Enumerable.Range(2, 11).Any(divisor => x * divisor is > 0.5 and < 12.5 && IsWhole(x * divisor));
    }

    public static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < 1e-9;

    public Measure Times(Measure other)
        => !(IsPure || Unit is not null) || !(other.IsPure || other.Unit is not null) ? Unknown
            : new() { Unit = other.Unit is null ? Unit : Unit?.Times(other.Unit) ?? other.Unit, IsPure = IsPure && other.IsPure, Slack = Slack + other.Slack };

    /// <summary>An exponent such as 0.37 belongs to an empirical law, whose coefficient hides a unit.</summary>
    public Measure Raised(double? exponent)
        => exponent is { } power && IsWhole(power * 12) ? new() { Unit = Unit?.Raised(power), IsPure = IsPure, Slack = Slack * Math.Abs(power) }
            : Unit?.IsSameAs(Unit.One) == true && Slack == 0 ? this
            : Unknown;

    /// <summary>Whether both units are known, and the values cannot be added.</summary>
    public bool Contradicts(Measure other)
    {
        if (Unit is null || other.Unit is null)
        {
            return false;
        }

        // A count of turns is as much a plain number as an angle is.
        double gap = Math.Abs(Unit.LogScale - other.Unit.LogScale), slack = Slack + other.Slack;
        return !Unit.HasDimensionOf(other.Unit) || (gap > (slack > 0 ? slack + HiddenCoefficient : 1e-9) && Math.Abs(gap - Math.Log(2 * Math.PI)) > 1e-9);
    }

    /// <summary>The measure of a sum of two that do not contradict each other.</summary>
    public Measure Plus(Measure other)
        => Unit is null ? other.Unit is null ? Unknown : other : other.Unit is not null && other.Slack < Slack ? other : this;

    public bool IsSameAs(Measure other) => IsOffset == other.IsOffset && (Unit is null ? other.Unit is null : other.Unit?.IsSameAs(Unit) == true && Slack == other.Slack);
}
