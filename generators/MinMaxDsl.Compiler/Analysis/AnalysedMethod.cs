using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>An annotated method lowered for the analyzers: with every helper inlined, with notes, and with no pass run over it.</summary>
/// <param name="Body">Its code.</param>
/// <param name="Sites">The source of each site.</param>
/// <param name="LengthSettings">The settings that the lengths of its vectors come from.</param>
internal sealed record AnalysedMethod(Block Body, IReadOnlyList<IOperation> Sites, IReadOnlyList<SettingNote> LengthSettings)
{
    /// <summary>Element j of variable i is input number i × Stride + j, so that no place depends on a length.</summary>
    public const int Stride = 1 << 20;

    /// <returns>Null if it is half typed, too large, or does what cannot be followed.</returns>
    public static AnalysedMethod? Of(Declaration declaration, int index, Sources sources, KnownData data, CancellationToken cancellation)
    {
        var model = declaration.Model!;
        if (model.Variables.Count > int.MaxValue / Stride || model.Variables.Any(variable => variable.Length?.Value > Stride))
        {
            return null;
        }

        var lengthSettings = new List<SettingNote>();
        try
        {
            var lowerer = new Lowerer(sources, declaration.Type, declaration.Methods[index], cancellation, CreateAnnotator);
            return new(lowerer.LowerMethod(model, index).Body, lowerer.Context.Sites, lengthSettings);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // MMX401 reports whatever makes lowering fail.
            return null;
        }

        IAnnotator CreateAnnotator(Lowerer lowerer) => new Annotator(lowerer, data, lengthSettings);
    }
}
