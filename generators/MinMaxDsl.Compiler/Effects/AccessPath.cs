using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Names storage that outlives a call, by the first and the last member on the way to it.</summary>
/// <param name="Root">A static member or one of the problem's own; null for the problem itself, and for what comes from elsewhere.</param>
/// <param name="Member">The field, automatic property or captured variable that the way ends at.</param>
/// <param name="IsElement">Whether it means the elements of the array or library object in that member, at any depth.</param>
internal sealed record AccessPath(ISymbol? Root, ISymbol? Member, bool IsElement = false)
{
    public static AccessPath Problem { get; } = new(null, null);

    /// <summary>Whatever code without a body may hand out.</summary>
    public static AccessPath Elsewhere { get; } = Problem.Elements();

    public AccessPath Then(ISymbol member) => new(Root ?? member, member.OriginalDefinition);

    public AccessPath Elements() => this with { IsElement = true };
}
