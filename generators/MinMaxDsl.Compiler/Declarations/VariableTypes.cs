using System.Globalization;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>The C# types that a variable may have.</summary>
internal static class VariableTypes
{
    public const string Supported = "use double, int, bool or an enum, or a ReadOnlySpan or an array of one of them";

    /// <summary>The type of a variable or of its elements; null if it is not supported.</summary>
    public static ElementType? Element(ITypeSymbol type, INamedTypeSymbol problem) => (type.VectorElement() ?? type) switch
    {
        { SpecialType: SpecialType.System_Double } => ElementType.Real,
        { SpecialType: SpecialType.System_Int32 } => new ElementType(ElementKind.Integer, "int", "int"),
        { SpecialType: SpecialType.System_Boolean }
            => new ElementType(ElementKind.Boolean, "bool", "bool") { Labels = new([(0, "false"), (1, "true")]) },
        INamedTypeSymbol { EnumUnderlyingType: { } underlying } choice when choice.IsNameable() => EnumElement(choice, underlying, problem),
        _ => null,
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

        bool isExposed = CanExpose(choice, problem);
        return new ElementType(ElementKind.Enum, choice.Code(), isExposed ? choice.Code() : underlying.Code())
        {
            IsInternal = isExposed && IsInternal(choice) && !IsInternal(problem),
            Labels = new(labels),
        };
    }

    // An enum that only one type can see may appear in the records of a problem that is hidden in that type too.
    private static bool CanExpose(INamedTypeSymbol choice, INamedTypeSymbol problem)
    {
        var hiddenChoice = choice.SelfAndContainers()
            .FirstOrDefault(type => type.DeclaredAccessibility is not (Accessibility.Public or Accessibility.Internal));
        if (hiddenChoice?.ContainingType is not { } scope)
        {
            return true;
        }

        var hiddenProblem = problem.SelfAndContainers().FirstOrDefault(type => type.DeclaredAccessibility == Accessibility.Private);
        return hiddenProblem?.ContainingType is { } problemScope && problemScope.SelfAndContainers().Any(scope.IsExactly);
    }

    private static bool IsInternal(INamedTypeSymbol type)
        => type.SelfAndContainers()
            .Select(part => part.DeclaredAccessibility)
            .Any(access => access is Accessibility.Internal or Accessibility.Private or Accessibility.ProtectedAndInternal);
}
