using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Model;

/// <summary>All that the emitters need to know of a problem. It holds no symbol, syntax or location, and compares by value.</summary>
/// <param name="Owner">The type to reopen.</param>
/// <param name="Variables">Both sides' variables, in declaration order.</param>
/// <param name="Outputs">Objectives, then constraints, then assumptions.</param>
/// <param name="Methods">The annotated methods; empty when the declaration is unusable and only a shell is generated.</param>
/// <param name="FastMath">Whether the type opts in to fused and reciprocal arithmetic.</param>
/// <param name="IsDebugBuild">Whether the compilation is unoptimised.</param>
internal sealed record ProblemModel(
    TypePath Owner,
    EquatableArray<Variable> Variables,
    EquatableArray<Output> Outputs,
    EquatableArray<Method> Methods,
    bool FastMath,
    bool IsDebugBuild)
{
    /// <summary>What its methods read; null in a shell.</summary>
    public DataModel? Data { get; init; }

    public bool IsUsable => Methods.Count > 0;

    public IEnumerable<Variable> VariablesOf(Side side) => Variables.Where(variable => variable.Side == side);
}
