using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The helpers that one annotated method reaches, and which of them to inline.</summary>
internal sealed class CallGraph
{
    // Sizes count operations of the source, of which there are about three to an instruction. All are empirical.
    private const int AlwaysInlinedSize = 120;
    private const int MaxSharedSize = 300;
    private const int MaxGrowth = 1200;
    private const int CallSize = 10;

    private readonly Sources sources;
    private readonly Dictionary<IMethodSymbol, int> useCounts = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<IMethodSymbol, int> sizes = new(SymbolEqualityComparer.Default);

    public CallGraph(Sources sources, IMethodSymbol main)
    {
        this.sources = sources;
        var pending = new Stack<IMethodSymbol>([main]);
        while (pending.Count > 0)
        {
            foreach (var callee in Callees(pending.Pop()))
            {
                useCounts[callee] = UseCount(callee) + 1;
                if (useCounts[callee] == 1)
                {
                    pending.Push(callee);
                }
            }
        }
    }

    /// <summary>Whether inlining a helper everywhere keeps the code's size in proportion to the source.</summary>
    public bool ShouldInline(IMethodSymbol helper)
    {
        int uses = UseCount(helper);
        if (uses == 1)
        {
            return true;
        }

        int size = InlinedSize(helper);
        return size <= AlwaysInlinedSize || (size <= MaxSharedSize && size * uses <= MaxGrowth);
    }

    /// <summary>The variables of enclosing methods that a local function uses, itself or through others.</summary>
    public List<ISymbol> Captures(IMethodSymbol function)
    {
        List<IMethodSymbol> reached = [function.OriginalDefinition];
        for (int i = 0; i < reached.Count; i++)
        {
            var localFunctions = Callees(reached[i]).Where(callee => callee.MethodKind == MethodKind.LocalFunction);
            reached.AddRange([.. localFunctions.Except<IMethodSymbol>(reached, SymbolEqualityComparer.Default)]);
        }

        return reached.SelectMany(Operations)
            .Select(VariableOf)
            .OfType<ISymbol>()
            .Where(variable => Encloses(variable.ContainingSymbol, function))
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();
    }

    private static ISymbol? VariableOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation { Local: { IsConst: false } local } => local,
        IParameterReferenceOperation reference => reference.Parameter,
        _ => null,
    };

    private static bool Encloses(ISymbol outer, ISymbol inner)
        => inner.ContainingSymbol is IMethodSymbol next && (next.IsExactly(outer) || Encloses(outer, next));

    private int UseCount(IMethodSymbol helper) => useCounts.TryGetValue(helper.OriginalDefinition, out int uses) ? uses : 0;

    private IEnumerable<IOperation> Operations(IMethodSymbol method) => sources.BodyOf(method)?.PreOrder() ?? [];

    private IEnumerable<IMethodSymbol> Callees(IMethodSymbol method)
        => Operations(method).Select(operation => operation.Callee()).OfType<IMethodSymbol>().Where(sources.Declares);

    private int InlinedSize(IMethodSymbol helper)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var definition = helper.OriginalDefinition;
        if (!sizes.TryGetValue(definition, out int size))
        {
            // A recursive call finds this entry.
            sizes[definition] = CallSize;
            int callSizes = Callees(definition).ToList().Sum(callee => ShouldInline(callee) ? InlinedSize(callee) : CallSize);
            size = Operations(definition).Count() + callSizes;
            sizes[definition] = size;
        }

        return size;
    }
}
