using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>An annotated method lowered for the analyzers: with every helper inlined, with notes, and with no pass run over it.</summary>
/// <param name="Body">Its code.</param>
/// <param name="Sites">The source of each site.</param>
/// <param name="Sizes">The settings that the lengths of its vectors come from.</param>
internal sealed record AnalysedMethod(Block Body, IReadOnlyList<IOperation> Sites, IReadOnlyList<SettingNote> Sizes)
{
    /// <summary>Element j of variable i is input number i × Stride + j, so that no place depends on a length.</summary>
    public const int Stride = 1 << 20;

    /// <returns>Null if it is half typed, too large, or does what cannot be followed.</returns>
    public static AnalysedMethod? Of(Declaration declaration, int index, Sources sources, KnownData data, CancellationToken cancellation)
    {
        var method = declaration.Methods[index];
        if (declaration.Model!.Variables.Count > int.MaxValue / Stride || declaration.Model.Variables.Any(variable => variable.Length?.Value > Stride))
        {
            return null;
        }

        try
        {
            var lower = new Lowerer(sources, declaration.Type, method, cancellation);
            lower.Analysis = new Annotator(lower, data);
            lower.Flow = new Flow(keepsFaults: true);
            return new(new Entry(lower, declaration.Model, index).Lower(method).Body, lower.Sites, lower.Analysis.Sizes);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // MMX401 reports whatever makes lowering fail.
            return null;
        }
    }
}
