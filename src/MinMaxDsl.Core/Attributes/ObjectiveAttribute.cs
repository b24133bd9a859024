namespace MinMaxDsl;

/// <summary>Marks a method's result, or an <c>out</c> parameter, as a quantity whose worst case is optimised.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Parameter, Inherited = false)]
public sealed class ObjectiveAttribute : Attribute
{
    /// <summary>Whether larger is better. The worst case is then the smallest value.</summary>
    public bool Maximize { get; set; }

    /// <summary>The unit of the result.</summary>
    public string? Unit { get; set; }
}
