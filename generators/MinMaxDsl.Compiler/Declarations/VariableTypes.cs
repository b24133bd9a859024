using System.Globalization;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>The C# types that a variable may have.</summary>
internal static class VariableTypes
{
    public const string Supported = "use double, int, bool or an enum, or a ReadOnlySpan or an array of one of them";

    /// <summary>The element type of a <c>Span</c> or <c>ReadOnlySpan</c>.</summary>
    public static ITypeSymbol? SpanElement(this ITypeSymbol type)
        => type is INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", TypeArguments: [var element], ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true } }
            ? element
            : null;

    /// <summary>The element type of a span or a plain array.</summary>
    public static ITypeSymbol? VectorElement(this ITypeSymbol type) => type is IArrayTypeSymbol { IsSZArray: true } array ? array.ElementType : type.SpanElement();

    public static bool IsNumber(this ITypeSymbol type)
        => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double || type.TypeKind == TypeKind.Enum;

    public static bool IsHalfTyped(this ITypeSymbol type) => Parts(type).Any(part => part.TypeKind == TypeKind.Error);

    /// <summary>Whether safe, statically bound code in another file can use a type.</summary>
    public static bool IsNameable(this ITypeSymbol type)
        => !Parts(type).Any(part => part is { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Dynamic } or INamedTypeSymbol { IsFileLocal: true } or INamedTypeSymbol { IsUnboundGenericType: true });

    /// <summary>The type of a variable or of its elements; null if it is not supported.</summary>
    public static ElementType? Element(ITypeSymbol type, INamedTypeSymbol problem) => (type.VectorElement() ?? type) switch
    {
        { SpecialType: SpecialType.System_Double } => ElementType.Real,
        { SpecialType: SpecialType.System_Int32 } => new ElementType(ElementKind.Integer, "int", "int"),
        { SpecialType: SpecialType.System_Boolean } => new ElementType(ElementKind.Boolean, "bool", "bool") { Labels = new([(0, "false"), (1, "true")]) },
        INamedTypeSymbol { EnumUnderlyingType: { } underlying } choice when choice.IsNameable() => EnumElement(choice, underlying, problem),
        _ => null,
    };

    /// <summary>A type, and every type that its name mentions.</summary>
    public static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Parts(array.ElementType),
        INamedTypeSymbol named => OwnerReader.Containers(named).SelectMany(part => part.TypeArguments.SelectMany(Parts).Prepend(part)),
        _ => [type],
    };

    private static ElementType? EnumElement(INamedTypeSymbol choice, INamedTypeSymbol underlying, INamedTypeSymbol problem)
    {
        var labels = choice.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue)
            .GroupBy(field => Convert.ToDouble(field.ConstantValue, CultureInfo.InvariantCulture))
            .Select(group => (Value: group.Key, group.First().Name))
            .ToList();
        if (labels.Any(label => label.Value is < int.MinValue or > int.MaxValue))
        {
            return null;
        }

        var hiddenIn = OwnerReader.Containers(choice).FirstOrDefault(type => type.DeclaredAccessibility is not (Accessibility.Public or Accessibility.Internal))?.ContainingType;
        var problemHiddenIn = OwnerReader.Containers(problem).FirstOrDefault(type => type.DeclaredAccessibility == Accessibility.Private)?.ContainingType;
        bool isVisible = hiddenIn is null || (problemHiddenIn is not null && OwnerReader.Containers(problemHiddenIn).Contains(hiddenIn, SymbolEqualityComparer.Default));
        return new ElementType(ElementKind.Enum, choice.Code(), (isVisible ? choice : underlying).Code())
        {
            IsInternal = isVisible && IsInternal(choice) && !IsInternal(problem),
            Labels = new(labels),
        };
    }

    private static bool IsInternal(INamedTypeSymbol type)
        => OwnerReader.Containers(type).Any(part => part.DeclaredAccessibility is Accessibility.Internal or Accessibility.Private or Accessibility.ProtectedAndInternal);
}
