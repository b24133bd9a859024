using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Small questions about types.</summary>
internal static class TypeSymbolExtensions
{
    /// <summary>A type, then the types around it.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(this INamedTypeSymbol type)
    {
        for (var part = type; part is not null; part = part.ContainingType)
        {
            yield return part;
        }
    }

    /// <summary>A type, then its base types.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this INamedTypeSymbol type)
    {
        for (var part = type; part is not null; part = part.BaseType)
        {
            yield return part;
        }
    }

    /// <summary>A type, its base types and its interfaces.</summary>
    public static IEnumerable<INamedTypeSymbol> Supertypes(this ITypeSymbol type)
        => type is INamedTypeSymbol named ? named.SelfAndBases().Concat(type.AllInterfaces) : type.AllInterfaces;

    /// <summary>A type, and every type that its name mentions.</summary>
    public static IEnumerable<ITypeSymbol> Constituents(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.Constituents(),
        INamedTypeSymbol named => named.SelfAndContainers().SelectMany(part => part.TypeArguments.SelectMany(Constituents).Prepend(part)),
        _ => [type],
    };

    public static IEnumerable<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type)
        => type.InstanceConstructors.Where(SymbolExtensions.IsPrimaryConstructor).SelectMany(constructor => constructor.Parameters);

    public static IParameterSymbol? FindPrimaryParameter(this INamedTypeSymbol type, string name)
        => type.PrimaryParameters().FirstOrDefault(parameter => parameter.Name == name);

    /// <summary>The members that hold an object's own state, without those of its base types.</summary>
    public static IEnumerable<ISymbol> Storage(this INamedTypeSymbol type)
        => type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).Select(SymbolExtensions.AsWritten);

    public static bool IsNamed(this ITypeSymbol? type, string space, string name)
        => type?.Name == name && type.ContainingNamespace?.ToDisplayString() == space;

    public static bool IsComplex(this ITypeSymbol? type) => type.IsNamed("System.Numerics", "Complex");

    public static bool IsNumber(this ITypeSymbol type)
        => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double || type.TypeKind == TypeKind.Enum;

    /// <summary>The element type of a <c>Span</c> or <c>ReadOnlySpan</c>.</summary>
    public static ITypeSymbol? SpanElement(this ITypeSymbol type)
        => type is INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", TypeArguments: [var element] }
            && type.ContainingNamespace is { Name: "System", ContainingNamespace.IsGlobalNamespace: true }
            ? element
            : null;

    /// <summary>The element type of a span or a plain array.</summary>
    public static ITypeSymbol? VectorElement(this ITypeSymbol type)
        => type is IArrayTypeSymbol { IsSZArray: true } array ? array.ElementType : type.SpanElement();

    /// <summary>Whether a value of the type can lead to storage that might change.</summary>
    public static bool MayRefer(this ITypeSymbol? type)
    {
        if (type is null || type.IsRefLikeType)
        {
            return true;
        }

        return !type.IsUnmanagedType && type.SpecialType is not (SpecialType.System_String or SpecialType.System_Void);
    }

    public static bool IsHalfTyped(this ITypeSymbol type) => type.Constituents().Any(part => part.TypeKind == TypeKind.Error);

    /// <summary>Whether safe, statically bound code in another file can use a type.</summary>
    public static bool IsNameable(this ITypeSymbol type) => type.Constituents().All(part => part switch
    {
        { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Dynamic } => false,
        INamedTypeSymbol named => !named.IsFileLocal && !named.IsUnboundGenericType,
        _ => true,
    });
}
