using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Lowering;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Shows that no code at all, known or not, can change some data of an object that is already built.</summary>
internal sealed class Stability(Sources sources)
{
    public bool IsFixed(AccessPath path) => path.Member is { } member && (path.IsElement ? HasFixedElements(member) : IsFixed(member));

    public bool IsFixed(ISymbol member) => member.IsReadOnly() || (AreAllUsesSeen(member) && Uses(member).All(use => !use.IsWritten()));

    /// <summary>Whether a member holds an array or a collection that nothing else refers to, and that is only ever read.</summary>
    public bool HasFixedElements(ISymbol member)
    {
        if (member.ValueType()?.Name == "ImmutableArray")
        {
            return true;
        }

        var values = sources.Mentions.Of(member).Where(use => use.IsOverwritten()).Select(Origins.Assigned);
        return member is not (IParameterSymbol or ILocalSymbol)
            && AreAllUsesSeen(member)
            && member.DeclaringSyntaxReferences.All(declaration => declaration.GetSyntax() is not ParameterSyntax)
            && (sources.Mentions.Initialiser(member) is not { } initial || IsNew(initial))
            && values.All(IsNew)
            && Uses(member).All(Mentions.OnlyReads);
    }

    // The rows of a new jagged array must be new too.
    private static bool IsNew(IOperation? value) => value?.Bare() switch
    {
        null => false,
        IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation or ISpreadOperation
            => value.Bare().ChildOperations.All(IsNew),
        var other => !other.Type.MayRefer(),
    };

    private static bool IsConstruction(IOperation use)
        => use.IsOverwritten() && use is IMemberReferenceOperation { Instance: IInstanceReferenceOperation self }
            && (self.ReferenceKind == InstanceReferenceKind.ImplicitReceiver
                || use.SemanticModel?.GetEnclosingSymbol(use.Syntax.SpanStart) is IMethodSymbol { MethodKind: MethodKind.Constructor });

    private IEnumerable<IOperation> Uses(ISymbol member) => sources.Mentions.Of(member).Where(use => !IsConstruction(use));

    // A property of an interface or of a base class can be used under that other name.
    private bool AreAllUsesSeen(ISymbol member)
    {
        bool hasAlias = member is IPropertySymbol property && (!Sources.IsAutomatic(property) || property.IsOverride
            || property.ContainingType.AllInterfaces.Any(contract => !contract.GetMembers(property.Name).IsEmpty));
        return sources.Declares(member) && !hasAlias && !sources.Hierarchy.IsVisible(member);
    }
}
