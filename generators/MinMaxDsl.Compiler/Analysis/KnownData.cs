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
    private readonly Dictionary<ISymbol, string?> _units = new(SymbolEqualityComparer.Default);

    public string? UnitOf(ISymbol symbol)
    {
        if (!_units.TryGetValue(symbol, out string? unit) && symbol.ContainingType?.ContainingNamespace.Name != "System")
        {
            var positional = symbol is IPropertySymbol { ContainingType.IsRecord: true } ? symbol.ContainingType.PrimaryParameters().FirstOrDefault(parameter => parameter.Name == symbol.Name) : null;
            _units[symbol] = unit = Annotation.On(symbol).Where(annotation => annotation.IsOutput).Concat(Annotation.UnitsOn(symbol)).Select(annotation => annotation.Text("Unit")).FirstOrDefault(text => text is not null)
                ?? (((symbol as IMethodSymbol)?.AssociatedSymbol ?? positional) is { } other ? UnitOf(other) : null);
        }

        return unit;
    }

    /// <summary>The constant that a member starts with.</summary>
    public double? Initial(ISymbol member) => Constant(member is IParameterSymbol { HasExplicitDefaultValue: true } parameter ? parameter.ExplicitDefaultValue : Initialiser(member)?.ConstantValue.Value);

    /// <summary>The constant that a member always has.</summary>
    public double? Number(ISymbol member) => IsReadOnly(member) && Initial(member) is { } value && !IsConstructed(member) ? value : null;

    /// <summary>The length that an array always has, and its items if nothing can change them.</summary>
    public (int Length, double[]? Items)? Table(ISymbol member)
    {
        var initial = IsReadOnly(member) ? Initialiser(member) : null;
        IOperation[]? items = ((initial as IConversionOperation)?.Operand ?? initial) switch
        {
            ICollectionExpressionOperation list when !list.Elements.Any(item => item is ISpreadOperation) => [.. list.Elements],
            IArrayCreationOperation { Initializer: { } list } => [.. list.ElementValues],
            _ => null,
        };
        if (items is null || IsConstructed(member))
        {
            return null;
        }

        double[] numbers = [.. items.Select(item => Constant(item.ConstantValue.Value ?? (item as IConversionOperation)?.Operand.ConstantValue.Value)).OfType<double>()];
        bool isFixed = member.DeclaredAccessibility == Accessibility.Private && new Stability(sources).HasFixedElements(member);
        return (items.Length, numbers.Length == items.Length && isFixed ? numbers : null);
    }

    private static double? Constant(object? value) => value switch { double real => real, int whole => whole, bool truth => truth ? 1 : 0, _ => null };

    // The default value of a struct skips its initialisers.
    private static bool IsReadOnly(ISymbol member)
        => member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null } && (member.IsStatic || member.ContainingType.IsReferenceType);

    private bool IsConstructed(ISymbol member)
        => sources.References.InOwnType(member).SelectMany(use => use.Syntax.Ancestors()).Any(
            owner => owner is ConstructorDeclarationSyntax || owner.IsKind(SyntaxKind.InitAccessorDeclaration));

    private IOperation? Initialiser(ISymbol member)
    {
        var syntax = sources.Declares(member) ? member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() : null;
        return syntax is ParameterSyntax { Default: { } clause }
            ? (sources.OperationOf(clause) as ISymbolInitializerOperation)?.Value
            : sources.InitialiserOf(member);
    }
}
