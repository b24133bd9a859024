namespace MinMaxDsl;

/// <summary>Declares a design variable: one that the solver chooses.</summary>
/// <remarks>A number may have one bound or none. An infinite bound, or <see cref="double.MaxValue"/>, means none too.</remarks>
[AttributeUsage(
    AttributeTargets.Parameter | AttributeTargets.Method | AttributeTargets.Class | AttributeTargets.Struct,
    AllowMultiple = true,
    Inherited = false)]
public sealed class DesignAttribute : VariableAttribute
{
    /// <summary>Declares a parameter whose values follow from its type or from named arguments.</summary>
    public DesignAttribute() : base(null, double.NaN, double.NaN) { }

    /// <summary>Declares a parameter that lies between two bounds, both included.</summary>
    public DesignAttribute(double lower, double upper) : base(null, lower, upper) { }

    /// <summary>Declares, on a method or a type, a variable whose values follow from its type or from named arguments.</summary>
    public DesignAttribute(string name) : base(name, double.NaN, double.NaN) { }

    /// <summary>Declares, on a method or a type, a variable that lies between two bounds, both included.</summary>
    public DesignAttribute(string name, double lower, double upper) : base(name, lower, upper) { }

    /// <summary>A typical value of the variable, or of each of its elements, from which the default solver starts.</summary>
    public double Start { get; set; } = double.NaN;
}
