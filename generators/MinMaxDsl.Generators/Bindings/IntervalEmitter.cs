using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Generators.Vectors;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the member of <c>IIntervalProblem</c>.</summary>
internal sealed class IntervalEmitter(SourceFile file, CodeWriter code, CancellationToken cancellation)
{
    public const string Interface = "global::MinMaxDsl.IIntervalProblem";

    public void Emit()
    {
        const string Input = "global::System.ReadOnlySpan<global::MinMaxDsl.Interval>", Output = "global::System.Span<global::MinMaxDsl.Interval>";
        var (names, kernels) = (file.Members.Nested(), new CodeWriter());
        string outputs = names.Fresh("outputs"), design = names.Fresh("design"), scenario = names.Fresh("scenario"), values = names.Fresh("values");
        string gradients = names.Fresh("gradients"), box = names.Fresh("box");
        code.Gap();
        using (code.Block($"void {Interface}.Enclose(global::System.Range {outputs}, {Input} {design}, {Input} {scenario}, {Output} {values}, {Output} {gradients})"))
        {
            code.Line($"var {box} = new {file.Type("Box")}({outputs}, {design}, {scenario}, {values}, {gradients}, {file.Layout.Counts(file)});");
            code.Line("// If a method might throw, its outputs stay unknown.");
            for (int method = 0; method < file.Problem.Methods.Count; method++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (file.Problem.Methods[method] is { IntervalObstacle: null, Kernel: { } kernel })
                {
                    var emitter = new KernelEmitter(file, file.Portable, kernels) { Swept = null, Parts = 1, ChecksOverflow = kernel.ChecksOverflow, IsOverBox = true };
                    string name = emitter.Emit(Narrowing.Enclose(kernel.Main), "OverBox");
                    code.Line($"try {{ if ({file.Layout.Wants(method, box)}) this.{name}({box}.Start()); }} catch (global::System.Exception) {{ }}");
                }
            }

            code.Line($"{box}.Finish();");
        }

        code.Gap();
        code.Append(kernels);
    }
}
