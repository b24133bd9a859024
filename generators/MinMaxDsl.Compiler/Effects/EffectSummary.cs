using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>All that a call may do to storage that outlives it, through its whole call tree.</summary>
internal sealed class EffectSummary
{
    public HashSet<AccessPath> Reads { get; } = [];

    /// <summary>The members that it may read, of any object or of a copy of one.</summary>
    public HashSet<ISymbol> ReadMembers { get; } = new(SymbolEqualityComparer.Default);

    public HashSet<AccessPath> Writes { get; } = [];

    /// <summary>What code without a body is given, and so may read or change in full.</summary>
    public HashSet<AccessPath> Escapes { get; } = [];

    /// <summary>The lazy values whose factories it may run, and whether each of those is seen and captures no variable.</summary>
    public Dictionary<AccessPath, bool> LazyValues { get; } = [];

    /// <summary>The variables in the closures that it invokes through data, whether or not it uses them.</summary>
    public HashSet<AccessPath> Captures { get; } = [];

    /// <summary>The methods, accessors and lambdas of this compilation that it may run.</summary>
    public HashSet<ISymbol> Functions { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The methods that it may call and of which nothing is known.</summary>
    public HashSet<IMethodSymbol> UnknownCallees { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Whether it does something that the analysis cannot follow, such as a dynamic call or a write through a pointer.</summary>
    public bool HasUnknownOperation { get; set; }

    /// <summary>Whether it is seen to change something, or calls unknown code that has no result and so must be meant to.</summary>
    public bool HasSideEffects => Writes.Count > 0 || UnknownCallees.Any(callee => callee.ReturnsVoid && !callee.HasOutputs());

    /// <summary>Whether it is shown to change nothing.</summary>
    public bool IsPure => Writes.Count == 0 && UnknownCallees.Count == 0 && !HasUnknownOperation;

    /// <summary>Adds the effects of code that runs at most once, where reading a file or writing a log does no harm.</summary>
    public void AddOnce(EffectSummary other)
    {
        Reads.UnionWith(other.Reads);
        ReadMembers.UnionWith(other.ReadMembers);
        Writes.UnionWith(other.Writes);
        Escapes.UnionWith(other.Escapes);
        Captures.UnionWith(other.Captures);
        Functions.UnionWith(other.Functions);
        UnknownCallees.UnionWith(other.UnknownCallees.Where(callee => !KnownMembers.IsFramework(callee) || callee.IsDelegateInvoke()));
        HasUnknownOperation |= other.HasUnknownOperation;
        foreach (var lazy in other.LazyValues)
        {
            LazyValues[lazy.Key] = lazy.Value;
        }
    }
}
