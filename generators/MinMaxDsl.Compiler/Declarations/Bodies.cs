using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Lowering;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Gives the analyzers the code of a problem that is fit to analyse.</summary>
internal static class Bodies
{
    public static Sources SourcesOf(Declaration declaration, Compilation compilation) => new(compilation.GetSemanticModel(declaration.Type.Locations[0].SourceTree!));

    /// <summary>Whether the C# compiler already reports an error in some code, so that ours would only be noise.</summary>
    public static bool IsHalfTyped(IOperation code)
        => code.Syntax.HasErrors() || code.DescendantsAndSelf().Any(part => part is IInvalidOperation or { Type.TypeKind: TypeKind.Error } or IConversionOperation { Conversion.Exists: false });
}
