using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Intervals;

internal static class IntervalPrimitive
{
    /// <summary>A primitive that only interval code uses. Its result has the type of its last operand.</summary>
    /// <remarks>It has a scalar form because an operand can turn out to be a plain number once an arm that throws is gone.</remarks>
    public static Primitive Define(string name, string scalar = "{0}") => new(name, null, scalar, "", x => x[0]) { IsExact = false };
}
