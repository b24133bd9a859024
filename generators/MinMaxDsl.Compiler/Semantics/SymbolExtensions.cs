using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Small questions about members and variables.</summary>
internal static class SymbolExtensions
{
    /// <summary>Whether two symbols have one definition, whatever their type arguments.</summary>
    public static bool Is(this ISymbol? symbol, ISymbol? other) => IsExactly(symbol?.OriginalDefinition, other?.OriginalDefinition);

    /// <summary>Whether two symbols are the same, type arguments included.</summary>
    public static bool IsExactly(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static AttributeData? FindAttribute(this ISymbol symbol, string className)
        => symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == className);

    public static bool HasAttribute(this ISymbol symbol, string className) => symbol.FindAttribute(className) is not null;

    public static SyntaxNode? FirstDeclaration(this ISymbol symbol) => symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    /// <summary>Whether it is declared as a parameter, as the positional property of a record is too.</summary>
    public static bool IsDeclaredAsParameter(this ISymbol symbol)
        => symbol.DeclaringSyntaxReferences.Any(declaration => declaration.GetSyntax() is ParameterSyntax);

    /// <summary>Whether any use of a member is a compiler error, which no pragma lifts.</summary>
    public static bool IsForbidden(this ISymbol member)
    {
        return member.GetAttributes().Any(ForbidsUse) || (member is IMethodSymbol { AssociatedSymbol: { } owner } && owner.IsForbidden());

        static bool ForbidsUse(AttributeData attribute)
            => attribute is { AttributeClass.Name: "ObsoleteAttribute", ConstructorArguments: [_, { Value: true }] }
                or { AttributeClass.Name: "UnmanagedCallersOnlyAttribute" };
    }

    /// <summary>The definition whose parameters the body refers to.</summary>
    public static IMethodSymbol BodyDefinition(this IMethodSymbol method)
        => method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;

    public static bool IsDelegateInvoke(this IMethodSymbol method) => method.MethodKind == MethodKind.DelegateInvoke;

    public static bool IsConstructor(this IMethodSymbol method) => method.MethodKind == MethodKind.Constructor;

    public static bool IsPrimaryConstructor(this ISymbol symbol)
        => symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && symbol.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

    public static bool IsOverridable(this IMethodSymbol method)
        => (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed;

    public static bool HasOutputs(this IMethodSymbol method)
        => method.IsConstructor() || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out);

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

    /// <summary>Whether a property only fetches its backing field.</summary>
    public static bool IsAutomatic(this IPropertySymbol property)
    {
        if (property.IsAbstract || property.IsExtern || property.PartialImplementationPart is not null)
        {
            return false;
        }

        return property.FirstDeclaration() switch
        {
            ParameterSyntax => true,
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors }
                => !property.IsPartialDefinition && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            _ => false,
        };
    }

    /// <summary>Whether an interface of a member's type has a member of the same name, through which it may be used.</summary>
    public static bool MayImplementInterface(this ISymbol member)
        => member.ContainingType.AllInterfaces.Any(contract => !contract.GetMembers(member.Name).IsEmpty);

    /// <summary>What the user wrote, for a field that the C# compiler made for a property or a captured parameter.</summary>
    public static ISymbol AsWritten(this IFieldSymbol field)
    {
        var parameters = field.IsImplicitlyDeclared ? field.ContainingType.PrimaryParameters() : [];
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
            && constructor.IsPrimaryConstructor();
}
