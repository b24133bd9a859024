namespace MinMaxDsl;

/// <summary>Marks a method's result, or an output parameter, as a quantity that must stay within limits in every scenario.</summary>
/// <remarks>With neither limit given, the quantity must be at most 0.</remarks>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Parameter, Inherited = false)]
public sealed class ConstraintAttribute : Attribute
{
    /// <summary>The smallest allowed value.</summary>
    public double AtLeast { get; set; } = double.NegativeInfinity;

    /// <summary>The largest allowed value.</summary>
    public double AtMost { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// How far beyond a limit still counts as met, in the quantity's own unit. By default it follows the quantity's scale.
    /// </summary>
    public double Tolerance { get; set; } = double.NaN;

    /// <summary>The number of elements of a <see cref="Span{T}"/> output, each a constraint.</summary>
    public int Length { get; set; }

    /// <summary>The <see cref="int"/> member that holds the number of elements of a <see cref="Span{T}"/> output.</summary>
    public string? LengthFrom { get; set; }

    /// <summary>The unit of the quantity and its limits.</summary>
    public string? Unit { get; set; }
}
