namespace MinMaxDsl;

/// <summary>Declares an uncertain variable: one that takes whichever allowed value is worst.</summary>
[AttributeUsage(
    AttributeTargets.Parameter | AttributeTargets.Method | AttributeTargets.Class | AttributeTargets.Struct,
    AllowMultiple = true,
    Inherited = false)]
public sealed class UncertainAttribute : VariableAttribute
{
    /// <summary>Declares a parameter whose values follow from its type or from named arguments.</summary>
    public UncertainAttribute() : base(null, double.NaN, double.NaN) { }

    /// <summary>Declares a parameter that lies between two bounds, both included.</summary>
    public UncertainAttribute(double lower, double upper) : base(null, lower, upper) { }

    /// <summary>Declares, on a method or a type, a variable whose values follow from its type or from named arguments.</summary>
    public UncertainAttribute(string name) : base(name, double.NaN, double.NaN) { }

    /// <summary>Declares, on a method or a type, a variable that lies between two bounds, both included.</summary>
    public UncertainAttribute(string name, double lower, double upper) : base(name, lower, upper) { }
}
