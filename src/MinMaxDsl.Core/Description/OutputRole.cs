namespace MinMaxDsl;

/// <summary>What an output is for.</summary>
public enum OutputRole
{
    /// <summary>Its worst case is optimised.</summary>
    Objective,

    /// <summary>It must stay within its limits in every scenario.</summary>
    Constraint,

    /// <summary>Scenarios that take it outside its limits do not count.</summary>
    Assumption,
}
