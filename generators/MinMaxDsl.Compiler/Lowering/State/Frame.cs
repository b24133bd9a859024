using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>One call of a method, while its body is being lowered.</summary>
/// <param name="method">The method.</param>
/// <param name="outer">For a local function or a lambda, the call whose variables it sees.</param>
internal sealed class Frame(IMethodSymbol method, Frame? outer)
{
    public IMethodSymbol Method { get; } = method;

    public Frame? Outer { get; } = outer;

    public Dictionary<ISymbol, Place> Places { get; private init; } = new(SymbolEqualityComparer.Default);

    /// <summary>The cells that end with the call.</summary>
    public List<Cell> Cells { get; private init; } = [];

    public Place? This { get; init; } = outer?.This;

    public Cell Result { get; } = new(Text.Names.Camel(method.AssociatedSymbol?.Name ?? (method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction ? method.Name : "result")));

    /// <summary>Where a jump can go from here, each with the flag that says that one is on its way. A null label is the method's end.</summary>
    public List<(ILabelSymbol? Label, Cell Flag)> Targets { get; } = [];

    public Place? Find(ISymbol variable) => Places.TryGetValue(variable.OriginalDefinition, out var place) ? place : Outer?.Find(variable);

    /// <summary>The same variables, as a closure that is bound to some object sees them.</summary>
    public Frame Seeing(Place? self) => new(Method, Outer) { Places = Places, Cells = Cells, This = self };

    /// <summary>The call that a local variable belongs to.</summary>
    public Frame Owner(ISymbol local)
    {
        var frame = this;
        while (frame is not null && !SymbolEqualityComparer.Default.Equals(frame.Method.OriginalDefinition, local.ContainingSymbol))
        {
            frame = frame.Outer;
        }

        return frame ?? this;
    }
}
