namespace MinMaxDsl;

/// <summary>
/// Lets a problem's batch evaluators trade the last bits for speed: fused multiply-add, and multiplying by a reciprocal instead of
/// dividing.
/// </summary>
/// <remarks>Each such operation is off by at most 2 ulp. The figures in a result still come from the methods as written.</remarks>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FastMathAttribute : Attribute;
