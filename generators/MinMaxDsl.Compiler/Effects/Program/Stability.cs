using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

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

        var values = sources.References.To(member).Where(use => use.IsOverwritten()).Select(operation => operation.AssignedValue());
        return member is not (IParameterSymbol or ILocalSymbol)
            && AreAllUsesSeen(member)
            && !member.IsDeclaredAsParameter()
            && (sources.InitialiserOf(member) is not { } initial || IsNew(initial))
            && values.All(IsNew)
            && Uses(member).All(OnlyReads);
    }

    /// <summary>Whether a reference only takes numbers out of what it names, and so neither changes it nor passes it on.</summary>
    public static bool OnlyReads(IOperation use) => !use.IsWritten() && (!use.Type.MayRefer() || use.Parent switch
    {
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IConversionOperation { OperatorMethod: null }
            => OnlyReads(use.Parent),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } => IsQuery(getter) && OnlyReads(use.Parent),
        IInvocationOperation call => IsQuery(call.TargetMethod) && OnlyReads(call),
        IArgumentOperation { Parent: IInvocationOperation call } => IsQuery(call.TargetMethod) && OnlyReads(call),
        IForEachLoopOperation loop => loop.Locals.All(local => !local.IsRef && !local.Type.MayRefer()),
        IIsPatternOperation test
            => !test.Pattern.DescendantsAndSelf().Any(part => part is IDeclarationPatternOperation or IRecursivePatternOperation),
        var other => other is IBinaryOperation { OperatorMethod: null },
    });

    private static bool IsQuery(IMethodSymbol method) => KnownMembers.Of(method) is LibraryEffect.Reads or LibraryEffect.Forces;

    // The rows of a new jagged array must be new too.
    private static bool IsNew(IOperation? value) => value?.WithoutConversions() switch
    {
        null => false,
        IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation or ISpreadOperation
            => value.WithoutConversions().ChildOperations.All(IsNew),
        var other => !other.Type.MayRefer(),
    };

    private static bool IsConstruction(IOperation use)
        => use.IsOverwritten() && use is IMemberReferenceOperation { Instance: IInstanceReferenceOperation self }
            && (self.ReferenceKind == InstanceReferenceKind.ImplicitReceiver
                || use.EnclosingSymbol() is IMethodSymbol { MethodKind: MethodKind.Constructor });

    private IEnumerable<IOperation> Uses(ISymbol member) => sources.References.To(member).Where(use => !IsConstruction(use));

    // A property of an interface or of a base class can be used under that other name.
    private bool AreAllUsesSeen(ISymbol member)
    {
        bool hasAlias = member is IPropertySymbol property
            && (!property.IsAutomatic() || property.IsOverride || property.MayImplementInterface());
        return sources.Declares(member) && !hasAlias && !sources.Hierarchy.IsVisible(member);
    }
}
