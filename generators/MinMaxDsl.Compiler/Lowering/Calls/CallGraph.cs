using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The helpers that one annotated method reaches, and which of them to inline.</summary>
internal sealed class CallGraph
{
    // Sizes count operations of the source, of which there are about three to an instruction.
    private const int Small = 120;
    private const int MostGrowth = 1200;
    private const int CallSize = 10;

    private readonly Sources _sources;
    private readonly Dictionary<IMethodSymbol, int> _uses = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<IMethodSymbol, int> _sizes = new(SymbolEqualityComparer.Default);

    public CallGraph(Sources sources, IMethodSymbol main)
    {
        _sources = sources;
        var pending = new Stack<IMethodSymbol>([main]);
        while (pending.Count > 0)
        {
            foreach (var callee in Callees(pending.Pop()))
            {
                _uses[callee] = Uses(callee) + 1;
                if (_uses[callee] == 1)
                {
                    pending.Push(callee);
                }
            }
        }
    }

    /// <summary>Whether inlining a helper everywhere keeps the code's size in proportion to the source.</summary>
    public bool Inlines(IMethodSymbol helper) => Uses(helper) == 1 || Size(helper) <= Math.Max(Small, MostGrowth / Math.Max(Uses(helper), 4));

    /// <summary>The variables of enclosing methods that a local function uses, itself or through others.</summary>
    public List<ISymbol> Captures(IMethodSymbol function)
    {
        List<IMethodSymbol> reached = [function.OriginalDefinition];
        for (int i = 0; i < reached.Count; i++)
        {
            reached.AddRange([.. Callees(reached[i]).Where(callee => callee.MethodKind == MethodKind.LocalFunction).Except<IMethodSymbol>(reached, SymbolEqualityComparer.Default)]);
        }

        return [.. reached.SelectMany(Operations)
            .Select(operation => (ISymbol?)(operation as ILocalReferenceOperation)?.Local ?? (operation as IParameterReferenceOperation)?.Parameter)
            .OfType<ISymbol>()
            .Where(variable => variable is not ILocalSymbol { IsConst: true } && Encloses(variable.ContainingSymbol, function))
            .Distinct(SymbolEqualityComparer.Default)];

        static bool Encloses(ISymbol outer, ISymbol inner)
            => inner.ContainingSymbol is IMethodSymbol next && (SymbolEqualityComparer.Default.Equals(next, outer) || Encloses(outer, next));
    }

    private int Uses(IMethodSymbol helper) => _uses.TryGetValue(helper.OriginalDefinition, out int uses) ? uses : 0;

    private IEnumerable<IOperation> Operations(IMethodSymbol method) => _sources.BodyOf(method) is { } body ? body.PreOrder() : [];

    private IEnumerable<IMethodSymbol> Callees(IMethodSymbol method) => Operations(method).Select(operation => operation.Callee()).OfType<IMethodSymbol>().Where(_sources.Declares);

    private int Size(IMethodSymbol helper)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        helper = helper.OriginalDefinition;
        if (!_sizes.TryGetValue(helper, out int size))
        {
            // A recursive call finds this entry.
            _sizes[helper] = CallSize;
            _sizes[helper] = size = Operations(helper).Count() + Callees(helper).ToList().Sum(callee => Inlines(callee) ? Size(callee) : CallSize);
        }

        return size;
    }
}
