using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Analyzers.Declarations;

/// <summary>Finds variables that no method reads, itself or through a helper.</summary>
internal sealed class UnreadVariables(Declaration declaration, Sources sources)
{
    public static readonly DiagnosticDescriptor Unread = new(
        "MMX011", "Nothing reads a variable",
        "Nothing reads {0} variable '{1}', so it has no effect; use it in a method, or remove it",
        Rule.Declarations, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx011");

    public IEnumerable<Diagnostic> Find()
    {
        var variables = declaration.Model!.Variables;
        for (int i = 0; i < variables.Count; i++)
        {
            var variable = variables[i];
            if (!IsRead(variable))
            {
                var source = declaration.VariableSources[i];
                var location = source.Target is IParameterSymbol ? source.Target.Locations[0] : source.Location;
                yield return Diagnostic.Create(Unread, location, variable.Side == Side.Design ? "design" : "uncertain", variable.Name);
            }
        }
    }

    private static bool IsStub(IOperation body) => body is IBlockOperation { Operations: [var first, ..] } && IsThrow(first);

    private static bool IsThrow(IOperation statement) => statement
        is IThrowOperation
        or IReturnOperation { ReturnedValue: IConversionOperation { Operand: IThrowOperation } }
        or IExpressionStatementOperation { Operation: IThrowOperation };

    private static bool IsStaticallyBound(IMethodSymbol method)
        => method is { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction, IsVirtual: false, IsOverride: false };

    private bool IsRead(Variable variable)
    {
        var visited = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var parameters = declaration.Methods.SelectMany(method => method.Parameters);
        return parameters.Any(parameter => parameter.Name == variable.Name && IsRead(parameter, visited));
    }

    // What cannot be seen, or is not written yet, may read it.
    private bool IsRead(IParameterSymbol parameter, HashSet<ISymbol> visited)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method || !IsStaticallyBound(method) || sources.BodyOf(method) is not { } body)
        {
            return true;
        }

        var implementation = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        var declared = implementation.Parameters[parameter.Ordinal];
        if (!visited.Add(declared))
        {
            return false;
        }

        var references = body.Descendants()
            .OfType<IParameterReferenceOperation>()
            .Where(reference => SymbolEqualityComparer.Default.Equals(reference.Parameter, declared));
        return references.Any(reference => IsUse(reference, visited)) || IsStub(body) || body.IsHalfTyped();
    }

    // An argument counts only if the callee reads it.
    private bool IsUse(IParameterReferenceOperation reference, HashSet<ISymbol> visited)
        => reference.Parent is not IArgumentOperation { Parameter: { } passed } || IsRead(passed, visited);
}
