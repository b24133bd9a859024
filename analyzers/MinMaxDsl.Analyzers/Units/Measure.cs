namespace MinMaxDsl.Analyzers.Units;

/// <summary>What is known of a value's unit.</summary>
internal sealed record Measure
{
    // Empirical: the exponents of physical laws are multiples of 1/12.
    private const int ExponentDenominator = 12;

    // Empirical: a constant that converts a scale may have a coefficient of up to 10 folded into it.
    private static readonly double LogHiddenCoefficient = Math.Log(10);

    private static readonly double LogFullTurn = Math.Log(2 * Math.PI);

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

    private bool HasKnownDimension => IsPure || Unit is not null;

    public static Measure Of(Unit? unit) => unit is { IsUnchecked: false } ? new() { Unit = unit } : Unknown;

    public static Measure Literal(double number)
    {
        double magnitude = Math.Abs(number);
        return PureNumbers.Contains(magnitude)
            ? new() { Constant = number, IsPure = true, Slack = Math.Abs(Math.Log(magnitude)) }
            : new() { Constant = number };
    }

    public Measure Times(Measure other)
    {
        if (!HasKnownDimension || !other.HasKnownDimension)
        {
            return Unknown;
        }

        var unit = Unit is not null && other.Unit is not null ? Unit.Times(other.Unit) : Unit ?? other.Unit;
        return new() { Unit = unit, IsPure = IsPure && other.IsPure, Slack = Slack + other.Slack };
    }

    /// <summary>An exponent such as 0.37 belongs to an empirical law, whose coefficient hides a unit.</summary>
    public Measure Raised(double? exponent)
    {
        if (exponent is { } power && PureNumbers.IsWhole(power * ExponentDenominator))
        {
            return new() { Unit = Unit?.Raised(power), IsPure = IsPure, Slack = Slack * Math.Abs(power) };
        }

        bool isOne = Unit is not null && Unit.IsSameAs(Unit.One) && Slack == 0;
        return isOne ? this : Unknown;
    }

    /// <summary>Whether both units are known, and the values cannot be added.</summary>
    public bool Contradicts(Measure other)
    {
        if (Unit is null || other.Unit is null)
        {
            return false;
        }

        if (!Unit.HasDimensionOf(other.Unit))
        {
            return true;
        }

        double gap = Math.Abs(Unit.LogScale - other.Unit.LogScale);
        double slack = Slack + other.Slack;
        double maxGap = slack > 0 ? slack + LogHiddenCoefficient : Unit.Tolerance;

        // A count of turns is as much a plain number as an angle is.
        return gap > maxGap && Math.Abs(gap - LogFullTurn) > Unit.Tolerance;
    }

    /// <summary>The measure of a sum of two that do not contradict each other: the one that is better known.</summary>
    public Measure Plus(Measure other)
    {
        if (other.Unit is null)
        {
            return Unit is null ? Unknown : this;
        }

        return Unit is null || other.Slack < Slack ? other : this;
    }

    public bool IsSameAs(Measure other)
    {
        if (IsOffset != other.IsOffset)
        {
            return false;
        }

        if (Unit is null || other.Unit is null)
        {
            return Unit is null && other.Unit is null;
        }

        return other.Unit.IsSameAs(Unit) && Slack == other.Slack;
    }
}
