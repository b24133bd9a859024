using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>What the source settles about fields and properties. The initialiser of a member that can be set is only a default.</summary>
internal sealed class KnownData(Sources sources)
{
    private readonly Dictionary<ISymbol, string?> units = new(SymbolEqualityComparer.Default);

    public string? UnitOf(ISymbol symbol)
    {
        if (!units.TryGetValue(symbol, out string? unit) && symbol.ContainingType?.ContainingNamespace.Name != "System")
        {
            unit = DeclaredUnit(symbol) ?? InheritedUnit(symbol);
            units[symbol] = unit;
        }

        return unit;
    }

    /// <summary>The constant that a member starts with.</summary>
    public double? InitialNumber(ISymbol member)
        => member is IParameterSymbol { HasExplicitDefaultValue: true } parameter
            ? AsNumber(parameter.ExplicitDefaultValue)
            : AsNumber(Initialiser(member)?.ConstantValue.Value);

    /// <summary>The constant that a member always has.</summary>
    public double? FixedNumber(ISymbol member)
        => IsReadOnly(member) && InitialNumber(member) is { } value && !IsUsedInConstruction(member) ? value : null;

    /// <summary>The length that an array always has, and its items if nothing can change them.</summary>
    public (int Length, double[]? Items)? FixedTable(ISymbol member)
    {
        if (!IsReadOnly(member) || ItemsOf(Initialiser(member)) is not { } items || IsUsedInConstruction(member))
        {
            return null;
        }

        double[] numbers = [.. items.Select(NumberOf).OfType<double>()];
        bool isFixed = member.DeclaredAccessibility == Accessibility.Private && new Stability(sources).HasFixedElements(member);
        return (items.Length, numbers.Length == items.Length && isFixed ? numbers : null);
    }

    private static string? DeclaredUnit(ISymbol symbol)
        => Annotation.On(symbol)
            .Where(annotation => annotation.IsOutput)
            .Concat(Annotation.UnitsOn(symbol))
            .Select(annotation => annotation.Text("Unit"))
            .FirstOrDefault(text => text is not null);

    private static IOperation[]? ItemsOf(IOperation? initialiser) => ((initialiser as IConversionOperation)?.Operand ?? initialiser) switch
    {
        ICollectionExpressionOperation list when !list.Elements.Any(item => item is ISpreadOperation) => [.. list.Elements],
        IArrayCreationOperation { Initializer: { } list } => [.. list.ElementValues],
        _ => null,
    };

    private static double? NumberOf(IOperation item)
        => AsNumber(item.ConstantValue.Value ?? (item as IConversionOperation)?.Operand.ConstantValue.Value);

    private static double? AsNumber(object? constant) => constant switch
    {
        double real => real,
        int integer => integer,
        bool truth => truth ? 1 : 0,
        _ => null,
    };

    // The default value of a struct skips its initialisers.
    private static bool IsReadOnly(ISymbol member)
        => member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null }
            && (member.IsStatic || member.ContainingType.IsReferenceType);

    // An accessor has the unit of its property, and a record's property that of its positional parameter.
    private string? InheritedUnit(ISymbol symbol)
    {
        var source = symbol switch
        {
            IMethodSymbol accessor => accessor.AssociatedSymbol,
            IPropertySymbol { ContainingType.IsRecord: true } => symbol.ContainingType.FindPrimaryParameter(symbol.Name),
            _ => null,
        };
        return source is null ? null : UnitOf(source);
    }

    private bool IsUsedInConstruction(ISymbol member)
        => sources.References.InOwnType(member)
            .SelectMany(use => use.Syntax.Ancestors())
            .Any(owner => owner is ConstructorDeclarationSyntax || owner.IsKind(SyntaxKind.InitAccessorDeclaration));

    private IOperation? Initialiser(ISymbol member)
        => sources.DeclarationOf(member) is ParameterSyntax { Default: { } clause }
            ? sources.ValueOf(clause)
            : sources.InitialiserOf(member);
}
