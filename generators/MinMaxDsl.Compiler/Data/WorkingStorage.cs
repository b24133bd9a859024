using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Data;

/// <summary>Tells the members that only the methods fill, such as buffers, counters and caches, from data that they overwrite.</summary>
internal sealed class WorkingStorage(Sources sources, EffectSummary effects, IReadOnlyList<IMethodSymbol> annotated)
{
    /// <summary>Whether nothing but the methods gives a member any content.</summary>
    public bool Includes(ISymbol member)
    {
        bool isGiven = member is IParameterSymbol || member.IsDeclaredAsParameter();
        if (isGiven || !sources.Declares(member) || MayBeSetUnseen(member))
        {
            return false;
        }

        if (effects.LazyValues.Any(lazy => member.Is(lazy.Key.Member) && !lazy.Value))
        {
            return false;
        }

        bool startsBlank = sources.InitialiserOf(member) is not { } initial
            || IsBlank(initial)
            || (initial.WithoutConversions().ConstantValue.HasValue && !IsSettable(member));
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        return startsBlank && !sources.References.To(member).Exists(BringsData);

        bool BringsData(IOperation use) => EnclosingFunction(use) is { } user ? TakesData(user, seen) : !AddsNothing(use);
    }

    private static bool IsSettable(ISymbol member)
    {
        var setter = member is IFieldSymbol { IsReadOnly: false } ? member : (member as IPropertySymbol)?.SetMethod;
        return setter is { DeclaredAccessibility: not Accessibility.Private };
    }

    private static bool IsBlank(IOperation? value) => value?.WithoutConversions() switch
    {
        null => false,
        { ConstantValue: { HasValue: true, Value: var constant } } => constant is null or false or 0 or 0L or 0f or 0.0 or double.NaN,
        IDefaultValueOperation => true,
        IArrayCreationOperation array => array.Initializer is null || IsBlank(array.Initializer),
        IArrayInitializerOperation or ICollectionExpressionOperation => value.WithoutConversions().ChildOperations.All(IsBlank),
        IObjectCreationOperation { Type.Name: "Lazy" } => true,
        IObjectCreationOperation { Initializer: null, Type: { } type } creation
            => KnownMembers.IsFramework(type) && type.IsReferenceType && creation.Arguments.All(IsSetting),
        _ => false,
    };

    private static bool IsSetting(IArgumentOperation argument)
        => argument.Parameter?.Name is "capacity" or "comparer" or "concurrencyLevel";

    private static bool AddsNothing(IOperation use)
    {
        var operand = use.Parent is IConversionOperation conversion ? conversion : use;
        var call = (operand.Parent is IArgumentOperation argument ? argument.Parent : operand.Parent) as IInvocationOperation;
        bool isHarmlessCall = call is { TargetMethod: var method } && KnownMembers.IsFramework(method)
            && (method.Name == "Clear" || KnownMembers.OnlyReadsReference(method));
        return isHarmlessCall || Stability.OnlyReads(use) || (use.IsOverwritten() && IsBlank(use.AssignedValue()));
    }

    // A serialiser fills a public list without a line of code that shows it.
    private bool MayBeSetUnseen(ISymbol member)
        => member.ValueType().MayRefer()
            ? IsSettable(member) || sources.Hierarchy.IsVisible(member)
            : IsSettable(member) && sources.Hierarchy.IsVisible(member);

    /// <summary>The function of the call tree that an expression stands in; null if it is in none, or in a constructor.</summary>
    private IMethodSymbol? EnclosingFunction(IOperation use)
        => use.EnclosingSymbol() is IMethodSymbol function && !function.IsConstructor() && effects.Functions.Contains(function)
            ? function
            : null;

    // A setter that the methods use on their own buffer may be the very one that loads the user's data elsewhere.
    private bool TakesData(IMethodSymbol function, HashSet<ISymbol> seen)
    {
        if (annotated.Any(function.Is) || function.MethodKind == MethodKind.AnonymousFunction || !seen.Add(function))
        {
            return false;
        }

        bool isSetter = function is { ReturnsVoid: true, Parameters.Length: > 0 };
        bool isUntraceable = function.AssociatedSymbol is IPropertySymbol { IsIndexer: true } || sources.Hierarchy.IsVisible(function);
        if (isSetter && isUntraceable)
        {
            return true;
        }

        return sources.References.To(function.AssociatedSymbol ?? function).Exists(BringsData);

        bool BringsData(IOperation use)
        {
            if (EnclosingFunction(use) is { } caller)
            {
                return TakesData(caller, seen);
            }

            return isSetter ? function.AssociatedSymbol is null || use.IsWritten() : !Stability.OnlyReads(use);
        }
    }
}
