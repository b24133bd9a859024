using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Small questions about symbols and operations that the parts of the effect analysis share.</summary>
internal static class Symbols
{
    public static bool Is(this ISymbol? symbol, ISymbol? other)
        => SymbolEqualityComparer.Default.Equals(symbol?.OriginalDefinition, other?.OriginalDefinition);

    public static bool IsDelegateInvoke(this IMethodSymbol method) => method.MethodKind == MethodKind.DelegateInvoke;

    public static bool IsOverridable(this IMethodSymbol method)
        => (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed;

    public static bool HasOutputs(this IMethodSymbol method)
        => method.MethodKind == MethodKind.Constructor || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out);

    /// <summary>Whether a value of the type can lead to storage that might change.</summary>
    public static bool MayRefer(this ITypeSymbol? type)
        => type is null || type.IsRefLikeType
            || !(type.IsUnmanagedType || type.SpecialType is SpecialType.System_String or SpecialType.System_Void);

    /// <summary>The type of a field, a property or a variable.</summary>
    public static ITypeSymbol? ValueType(this ISymbol? symbol) => symbol switch
    {
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        IParameterSymbol parameter => parameter.Type,
        ILocalSymbol local => local.Type,
        IEventSymbol hook => hook.Type,
        _ => null,
    };

    /// <summary>Whether only a constructor or an initialiser can assign a member.</summary>
    public static bool IsReadOnly(this ISymbol member)
        => member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } };

    /// <summary>What the user wrote, for a field that the C# compiler made for a property or a captured parameter.</summary>
    public static ISymbol AsWritten(this IFieldSymbol field)
    {
        var parameters = field.IsImplicitlyDeclared ? Declarations.OwnerReader.PrimaryParameters(field.ContainingType) : [];
        return field.AssociatedSymbol ?? (ISymbol?)parameters.FirstOrDefault(parameter => parameter.FieldName() == field.Name) ?? field;
    }

    /// <summary>The name of the field that holds a member's value.</summary>
    public static string FieldName(this ISymbol member) => member switch
    {
        IPropertySymbol => $"<{member.Name}>k__BackingField",
        IParameterSymbol => $"<{member.Name}>P",
        _ => member.MetadataName,
    };

    /// <summary>Whether a variable is a parameter of a primary constructor that its type keeps in a field.</summary>
    public static bool IsCapturedByType(this ISymbol variable)
        => variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor }
            && !variable.ContainingType.GetMembers(variable.FieldName()).IsEmpty
            && Declarations.OwnerReader.IsPrimaryConstructor(constructor);

    /// <summary>The members that hold an object's own state, without those of its base types.</summary>
    public static IEnumerable<ISymbol> Storage(this INamedTypeSymbol type)
        => type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).Select(AsWritten);

    /// <summary>An expression without the conversions around it that keep its identity.</summary>
    public static IOperation Bare(this IOperation value)
        => value is IConversionOperation { OperatorMethod: null } conversion ? conversion.Operand.Bare() : value;

    /// <summary>Whether an expression is given a value without its old one being used.</summary>
    public static bool IsOverwritten(this IOperation place) => place.Parent switch
    {
        ISimpleAssignmentOperation or IDeconstructionAssignmentOperation => ((IAssignmentOperation)place.Parent).Target == place,
        IArgumentOperation argument => argument.Parameter?.RefKind == RefKind.Out,
        ITupleOperation or IDeclarationExpressionOperation => place.Parent.IsOverwritten(),
        _ => false,
    };

    /// <summary>Whether an expression is assigned, or passed on as a reference through which it could be.</summary>
    public static bool IsWritten(this IOperation place) => place.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == place || assignment is ISimpleAssignmentOperation { IsRef: true },
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation or IDeclarationExpressionOperation => place.Parent.IsWritten(),
        IFieldReferenceOperation or IPropertyReferenceOperation => place.Type?.IsValueType == true && place.Parent.IsWritten(),
        IInvocationOperation call
            => place.Type is { IsValueType: true, IsReadOnly: false, SpecialType: SpecialType.None } && !call.TargetMethod.IsReadOnly,
        IVariableInitializerOperation initialiser => initialiser.Parent is IVariableDeclaratorOperation { Symbol.IsRef: true },
        IReturnOperation => place.Syntax.Parent is Microsoft.CodeAnalysis.CSharp.Syntax.RefExpressionSyntax,
        var other => other is IIncrementOrDecrementOperation or IAddressOfOperation or IConditionalOperation { IsRef: true },
    };
}
