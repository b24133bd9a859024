using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>One call of a method, while its body is being lowered.</summary>
/// <param name="method">The method.</param>
/// <param name="outer">For a local function or a lambda, the call whose variables it sees.</param>
internal sealed class Frame(IMethodSymbol method, Frame? outer)
{
    private readonly List<JumpTarget> targets = [];

    public IMethodSymbol Method { get; } = method;

    public Place? This { get; init; } = outer?.This;

    public Cell Result { get; } = new(ResultName(method));

    /// <summary>Where a jump can go from here, outermost first.</summary>
    public IReadOnlyList<JumpTarget> Targets => targets;

    /// <summary>The cells that end with the call.</summary>
    public IEnumerable<Cell> Cells => OwnedCells.Append(Result);

    private Frame? Outer { get; } = outer;

    private Dictionary<ISymbol, Place> Places { get; init; } = new(SymbolEqualityComparer.Default);

    private List<Cell> OwnedCells { get; init; } = [];

    public Place? Find(ISymbol variable) => Places.TryGetValue(variable.OriginalDefinition, out var place) ? place : Outer?.Find(variable);

    public void Bind(ISymbol variable, Place place) => Places[variable] = place;

    public void Own(Cell cell) => OwnedCells.Add(cell);

    public Restorer EnterTarget(JumpTarget target)
    {
        targets.Add(target);
        return new(() => targets.RemoveAt(targets.Count - 1));
    }

    /// <summary>The same variables, as a closure that is bound to some object sees them.</summary>
    public Frame WithThis(Place? self) => new(Method, Outer) { Places = Places, OwnedCells = OwnedCells, This = self };

    /// <summary>The call that a local variable belongs to.</summary>
    public Frame Owner(ISymbol local)
    {
        var frame = this;
        while (frame is not null && !frame.Method.OriginalDefinition.IsExactly(local.ContainingSymbol))
        {
            frame = frame.Outer;
        }

        return frame ?? this;
    }

    private static string ResultName(IMethodSymbol method) => Names.Camel(method switch
    {
        { AssociatedSymbol: { } property } => property.Name,
        { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction } => method.Name,
        _ => "result",
    });
}
