using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Generators.Vectors;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the member of <c>IIntervalProblem</c>.</summary>
internal sealed class IntervalEmitter(SourceFile file, CodeWriter code, CancellationToken cancellation)
{
    public const string Interface = "global::MinMaxDsl.IIntervalProblem";

    private const string Input = "global::System.ReadOnlySpan<global::MinMaxDsl.Interval>";
    private const string Output = "global::System.Span<global::MinMaxDsl.Interval>";

    public void Emit()
    {
        var names = file.Members.Nested();
        var kernels = new CodeWriter();
        string outputs = names.Fresh("outputs");
        string design = names.Fresh("design");
        string scenario = names.Fresh("scenario");
        string values = names.Fresh("values");
        string gradients = names.Fresh("gradients");
        string box = names.Fresh("box");
        string inputs = $"global::System.Range {outputs}, {Input} {design}, {Input} {scenario}";
        code.Gap();
        using (code.Block($"void {Interface}.Enclose({inputs}, {Output} {values}, {Output} {gradients})"))
        {
            string arguments = $"{outputs}, {design}, {scenario}, {values}, {gradients}, {file.Layout.Counts(file)}";
            code.Line($"var {box} = new {file.Type("Box")}({arguments});");
            code.Line("// If a method might throw, its outputs stay unknown.");
            for (int method = 0; method < file.Problem.Methods.Count; method++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (file.Problem.Methods[method] is { IntervalObstacle: null, Kernel: { } kernel })
                {
                    var emitter = new KernelEmitter(file, file.Portable, kernels)
                    {
                        Swept = null,
                        Parts = 1,
                        ChecksOverflow = kernel.ChecksOverflow,
                        IsOverBox = true,
                    };
                    string name = emitter.Emit(IntervalExtension.Of(kernel.Main), "OverBox");
                    string call = $"if ({file.Layout.Wants(method, box)}) this.{name}({box}.Start());";
                    code.Line($"try {{ {call} }} catch (global::System.Exception) {{ }}");
                }
            }

            code.Line($"{box}.Finish();");
        }

        code.Gap();
        code.Append(kernels);
    }
}
