using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Where an object may come from.</summary>
/// <param name="Value">The expression that gives it; null if it is out of sight.</param>
/// <param name="Type">A type that it has.</param>
internal sealed record Origin(IOperation? Value, ITypeSymbol? Type);

/// <summary>Traces a value back through assignments, arguments and results, to the expressions that can make it.</summary>
internal sealed class Origins
{
    // Empirical. Past this many variables and methods, a value counts as out of sight.
    private const int MaxVariables = 64;

    private readonly Sources sources;
    private readonly HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
    private readonly List<Origin> origins = [];

    private Origins(Sources sources) => this.sources = sources;

    public static List<Origin> Of(Sources sources, ISymbol variable)
    {
        var search = new Origins(sources);
        search.Trace(variable);
        return search.origins;
    }

    public static List<Origin> Of(Sources sources, IOperation value)
    {
        var search = new Origins(sources);
        search.Trace(value);
        return search.origins;
    }

    // Serialisers and containers call constructors and setters too, but they never pass a lambda or a lazy sequence.
    private static bool OnlyCodeSupplies(ITypeSymbol? type) => type?.TypeKind == TypeKind.Delegate || type?.Name is "IEnumerable" or "Lazy";

    private void TraceAll(IEnumerable<IOperation?> values)
    {
        foreach (var value in values.OfType<IOperation>())
        {
            Trace(value);
        }
    }

    private void Trace(IOperation value)
    {
        switch (value)
        {
            case { ConstantValue.HasValue: true } or IDefaultValueOperation or IThrowOperation:
                break;
            case IConversionOperation { OperatorMethod: null } conversion:
                Trace(conversion.Operand);
                break;
            case IConditionalOperation:
                TraceAll(value.ChildOperations.Skip(1));
                break;
            case ICoalesceOperation or ICoalesceAssignmentOperation:
                TraceAll(value.ChildOperations);
                break;
            case ISwitchExpressionOperation choice:
                TraceAll(choice.Arms.Select(arm => arm.Value));
                break;
            case ILocalReferenceOperation { Local.IsRef: false } local:
                Trace(local.Local);
                break;
            case IParameterReferenceOperation parameter:
                Trace(parameter.Parameter);
                break;
            case IFieldReferenceOperation field:
                Trace(field.Field.AsWritten());
                break;
            case IPropertyReferenceOperation { Property: { GetMethod: { } getter } property } when !getter.IsOverridable():
                Trace(property.IsAutomatic() ? property : getter, value);
                break;
            case IInvocationOperation { IsVirtual: false } call:
                Trace(call.TargetMethod, value);
                break;
            default:
                origins.Add(new(value, value.Type));
                break;
        }
    }

    private void Trace(ISymbol source, IOperation use)
    {
        if (source is not IMethodSymbol method)
        {
            Trace(source);
        }
        else if (sources.BodyOf(method) is not { } body || method.IsIterator || method.IsAsync || seen.Count >= MaxVariables)
        {
            origins.Add(new(use, use.Type));
        }
        else if (seen.Add(method.OriginalDefinition))
        {
            TraceAll(body.PostOrder().OfType<IReturnOperation>().Select(exit => exit.ReturnedValue));
        }
    }

    private void Trace(ISymbol variable)
    {
        var type = variable.ValueType();
        bool isSettled = type is IArrayTypeSymbol or { IsSealed: true, TypeKind: not TypeKind.Delegate };
        if (isSettled || !sources.Declares(variable) || seen.Count >= MaxVariables)
        {
            origins.Add(new(null, type));
            return;
        }

        if (!seen.Add(variable.OriginalDefinition))
        {
            return;
        }

        var assignments = sources.References.To(variable).Where(use => use.IsWritten()).ToList();
        List<IOperation?> values = [.. FirstValues(variable), .. assignments.Select(use => use.AssignedValue())];
        if (values.Contains(null) || MaySetUnseen(variable))
        {
            origins.Add(new(null, type));
        }

        TraceAll(values);
    }

    private List<IOperation?> FirstValues(ISymbol variable)
    {
        if (sources.InitialiserOf(variable) is { } initial)
        {
            return [initial];
        }

        var syntax = variable.FirstDeclaration();
        var positional = variable is IPropertySymbol && syntax is ParameterSyntax
            ? variable.ContainingType.FindPrimaryParameter(variable.Name)
            : null;
        if ((positional ?? variable) is IParameterSymbol parameter)
        {
            return Arguments(parameter);
        }

        // Such as the variable of a foreach or of a pattern.
        return variable is ILocalSymbol && syntax is not VariableDeclaratorSyntax ? [null] : [];
    }

    private List<IOperation?> Arguments(IParameterSymbol parameter)
    {
        var method = parameter.ContainingSymbol as IMethodSymbol;
        bool isCalledByName = method?.MethodKind switch
        {
            MethodKind.Constructor => OnlyCodeSupplies(parameter.Type),
            MethodKind.Ordinary => !method.IsOverridable() && !method.ContainingType.Supertypes().Any(IsContractWithItsName),
            MethodKind.LocalFunction => true,
            _ => false,
        };
        var calls = method is null ? [] : sources.References.To(method);
        List<IOperation?> values = [.. calls.Select(ArgumentOf)];

        // What nothing in sight calls is called from elsewhere.
        bool areAll = isCalledByName && calls.Count > 0 && parameter.RefKind == RefKind.None && !sources.Hierarchy.IsVisible(method!);
        return areAll ? values : [.. values, null];

        IOperation? ArgumentOf(IOperation call) => call.ChildOperations.OfType<IArgumentOperation>()
            .FirstOrDefault(argument => argument.Parameter?.Ordinal == parameter.Ordinal)?.Value;

        bool IsContractWithItsName(INamedTypeSymbol type) => type.TypeKind == TypeKind.Interface && !type.GetMembers(method!.Name).IsEmpty;
    }

    private bool MaySetUnseen(ISymbol variable)
    {
        if (variable is IPropertySymbol property && !property.IsAutomatic())
        {
            return true;
        }

        var setter = variable is IFieldSymbol { IsReadOnly: false } or IEventSymbol ? variable : (variable as IPropertySymbol)?.SetMethod;
        if (setter is null || setter.DeclaredAccessibility == Accessibility.Private)
        {
            return variable is IEventSymbol;
        }

        // An interface or a base class gives the setter another name.
        bool hasAlias = setter is IMethodSymbol accessor
            && (accessor.IsOverridable() || accessor.IsOverride || variable.MayImplementInterface());
        return hasAlias || variable is IEventSymbol || sources.Hierarchy.IsVisible(setter) || !OnlyCodeSupplies(variable.ValueType());
    }
}
