namespace MinMaxDsl;

/// <summary>Gives the unit of a field, a property, or a helper's parameter or result.</summary>
/// <param name="unit">The unit, such as <c>kg/m^3</c>.</param>
[AttributeUsage(
    AttributeTargets.Field | AttributeTargets.Property
    | AttributeTargets.Parameter | AttributeTargets.ReturnValue | AttributeTargets.Method)]
public sealed class UnitAttribute(string unit) : Attribute
{
    /// <summary>The unit as written.</summary>
    public string Unit { get; } = unit;
}
