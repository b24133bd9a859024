namespace MinMaxDsl;

/// <summary>What <see cref="DesignAttribute"/> and <see cref="UncertainAttribute"/> have in common.</summary>
/// <remarks>Repeat the attribute for a union of intervals.</remarks>
[AttributeUsage(
    AttributeTargets.Parameter | AttributeTargets.Method | AttributeTargets.Class | AttributeTargets.Struct,
    AllowMultiple = true,
    Inherited = false)]
public abstract class VariableAttribute : Attribute
{
    private protected VariableAttribute(string? name, double lower, double upper)
    {
        Name = name;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The variable's name, when the attribute stands on a method or a type.</summary>
    public string? Name { get; }

    /// <summary>The smallest allowed value.</summary>
    public double Lower { get; set; }

    /// <summary>The largest allowed value.</summary>
    public double Upper { get; set; }

    /// <summary>The member that holds the lower bound: one number, or one per element.</summary>
    public string? LowerFrom { get; set; }

    /// <summary>The member that holds the upper bound: one number, or one per element.</summary>
    public string? UpperFrom { get; set; }

    /// <summary>The finite set of allowed values.</summary>
    public double[]? Values { get; set; }

    /// <summary>The member that holds the finite set of allowed values.</summary>
    public string? ValuesFrom { get; set; }

    /// <summary>The number of elements of a vector.</summary>
    public int Length { get; set; }

    /// <summary>The <see cref="int"/> member that holds the number of elements of a vector.</summary>
    public string? LengthFrom { get; set; }

    /// <summary>The unit, such as <c>m/s^2</c>.</summary>
    public string? Unit { get; set; }
}
