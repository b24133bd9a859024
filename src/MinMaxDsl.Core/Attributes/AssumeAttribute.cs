namespace MinMaxDsl;

/// <summary>Marks a function of uncertain variables that shapes the scenario set: scenarios outside its limits do not count.</summary>
/// <remarks>With neither limit given, the function must be at most 0.</remarks>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class AssumeAttribute : Attribute
{
    /// <summary>The smallest value at which a scenario counts.</summary>
    public double AtLeast { get; set; } = double.NegativeInfinity;

    /// <summary>The largest value at which a scenario counts.</summary>
    public double AtMost { get; set; } = double.PositiveInfinity;

    /// <summary>The unit of the function and its limits.</summary>
    public string? Unit { get; set; }
}
