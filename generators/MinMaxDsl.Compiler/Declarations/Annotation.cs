using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Declarations;

internal enum AnnotationKind
{
    Design,
    Uncertain,
    Objective,
    Constraint,
    Assume,
    Unit,
    FastMath,
}

/// <summary>One of our attributes, and the symbol that it stands on.</summary>
internal sealed record Annotation(AnnotationKind Kind, AttributeData Data, ISymbol Target)
{
    private static readonly Dictionary<string, AnnotationKind> Kinds
        = Enum.GetValues(typeof(AnnotationKind)).Cast<AnnotationKind>().ToDictionary(kind => kind + "Attribute");

    public bool IsVariable => Kind is AnnotationKind.Design or AnnotationKind.Uncertain;

    public bool IsOutput => Kind is AnnotationKind.Objective or AnnotationKind.Constraint or AnnotationKind.Assume;

    /// <summary>The method that it stands on, or on a parameter of.</summary>
    public IMethodSymbol? Method => (Target is IParameterSymbol ? Target.ContainingSymbol : Target) as IMethodSymbol;

    public AttributeSyntax? Syntax => Data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    public Location Location => Syntax?.GetLocation() ?? Target.Locations[0];

    public bool IsHalfTyped
        => Data.AttributeConstructor is null
            || (IsOutput && Method is null)
            || Syntax?.HasErrors() == true
            || Data.ConstructorArguments.Concat(Data.NamedArguments.Select(pair => pair.Value)).Any(IsError)
            || HasUnboundArguments;

    private bool HasUnboundArguments
        => Syntax?.ArgumentList?.Arguments.Count(argument => argument.NameEquals is not null) > Data.NamedArguments.Length;

    public static AnnotationKind? KindOf(ITypeSymbol? type)
    {
        if (type is not { ContainingType: null, ContainingNamespace: { Name: "MinMaxDsl", ContainingNamespace.IsGlobalNamespace: true } })
        {
            return null;
        }

        return Kinds.TryGetValue(type.Name, out var kind) ? kind : null;
    }

    /// <summary>What <c>[Unit]</c> says on a parameter, or on a method or its result.</summary>
    public static IEnumerable<Annotation> UnitsOn(ISymbol symbol)
    {
        var annotations = On(symbol);
        if (symbol is IMethodSymbol method)
        {
            annotations = annotations.Concat(Among(method.GetReturnTypeAttributes(), method));
        }

        return annotations.Where(annotation => annotation.Kind == AnnotationKind.Unit);
    }

    public static IEnumerable<Annotation> On(ISymbol symbol) => Among(symbol.GetAttributes(), symbol);

    public static IEnumerable<Annotation> Among(IEnumerable<AttributeData> attributes, ISymbol target)
    {
        foreach (var data in attributes)
        {
            if (KindOf(data.AttributeClass) is { } kind)
            {
                yield return new Annotation(kind, data, target);
            }
        }
    }

    /// <summary>The annotations on a type, its methods and their parameters, in declaration order: by file, then by position.</summary>
    public static List<Annotation> In(INamedTypeSymbol type)
    {
        var methods = type.GetMembers().OfType<IMethodSymbol>().Where(method => !method.IsImplicitlyDeclared);
        var onMethods = methods.SelectMany(method => On(method).Concat(OwnParameters(method).SelectMany(On)));
        return On(type).Concat(onMethods)
            .OrderBy(annotation => annotation.FilePath(), StringComparer.Ordinal)
            .ThenBy(annotation => annotation.Data.ApplicationSyntaxReference?.Span.Start)
            .ToList();
    }

    public double? Number(string name)
        => Argument(name)?.Value is (double or int) and { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;

    public string? Text(string name) => Argument(name)?.Value as string;

    public bool Flag(string name) => Argument(name)?.Value is true;

    public double[]? Numbers(string name) => Named(name) switch
    {
        { Kind: TypedConstantKind.Array, IsNull: false } array => [.. array.Values.Select(value => value.Value).OfType<double>()],
        { IsNull: true } => [],
        _ => null,
    };

    /// <summary>A named argument as written.</summary>
    public AttributeArgumentSyntax? ArgumentSyntax(string name)
        => Syntax?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name);

    public Location LocationOf(string name) => ArgumentSyntax(name)?.GetLocation() ?? Location;

    // Each accessor of an indexer repeats the indexer's parameters.
    private static IEnumerable<IParameterSymbol> OwnParameters(IMethodSymbol method)
        => method.Parameters.Skip((method.AssociatedSymbol as IPropertySymbol)?.Parameters.Length ?? 0);

    private static bool IsError(TypedConstant constant) => constant.Kind switch
    {
        TypedConstantKind.Error => true,
        TypedConstantKind.Array => !constant.IsNull && constant.Values.Any(IsError),
        _ => false,
    };

    private string? FilePath() => Data.ApplicationSyntaxReference?.SyntaxTree.FilePath.Replace('\\', '/');

    private TypedConstant? Named(string name)
        => Data.NamedArguments.Where(pair => pair.Key == name).Select(pair => (TypedConstant?)pair.Value).FirstOrDefault();

    private TypedConstant? Positional(string name)
        => Data.AttributeConstructor?.Parameters
            .Where(parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Where(parameter => parameter.Ordinal < Data.ConstructorArguments.Length)
            .Select(parameter => (TypedConstant?)Data.ConstructorArguments[parameter.Ordinal])
            .FirstOrDefault();

    private TypedConstant? Argument(string name)
    {
        var found = Named(name) ?? Positional(name);
        return found?.Kind == TypedConstantKind.Primitive ? found : null;
    }
}
