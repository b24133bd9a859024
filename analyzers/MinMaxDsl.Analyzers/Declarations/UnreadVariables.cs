using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Model;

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
            var (variable, source) = (variables[i], declaration.VariableSources[i]);
            var followed = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
            if (!declaration.Methods.SelectMany(method => method.Parameters).Any(parameter => parameter.Name == variable.Name && IsRead(parameter, followed)))
            {
                var location = source.Target is IParameterSymbol ? source.Target.Locations[0] : source.Location;
                yield return Diagnostic.Create(Unread, location, variable.Side == Side.Design ? "design" : "uncertain", variable.Name);
            }
        }
    }

    private static bool IsStub(IOperation body)
        => body is IBlockOperation { Operations: [IThrowOperation or IReturnOperation { ReturnedValue: IConversionOperation { Operand: IThrowOperation } } or IExpressionStatementOperation { Operation: IThrowOperation }, ..] };

    // What cannot be seen, or is not written yet, may read it.
    private bool IsRead(IParameterSymbol parameter, HashSet<ISymbol> followed)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction, IsVirtual: false, IsOverride: false } method
            || sources.BodyOf(method) is not { } body)
        {
            return true;
        }

        var own = (method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition).Parameters[parameter.Ordinal];
        return followed.Add(own) && (body.Descendants().Any(Reads) || IsStub(body) || Bodies.IsHalfTyped(body));

        bool Reads(IOperation operation)
            => operation is IParameterReferenceOperation reference && SymbolEqualityComparer.Default.Equals(reference.Parameter, own)
                && (reference.Parent is not IArgumentOperation { Parameter: { } passed } || IsRead(passed, followed));
    }
}
