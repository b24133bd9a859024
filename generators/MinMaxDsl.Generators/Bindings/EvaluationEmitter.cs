using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Vectors;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the three <c>Evaluate</c> members, which hand a batch to each method whose outputs it asks for.</summary>
internal sealed class EvaluationEmitter(SourceFile file, CodeWriter code, CancellationToken cancellation)
{
    private readonly CodeWriter _kernels = new();

    private ProblemModel Problem => file.Problem;

    public void Emit()
    {
        EmitEntry("Evaluate", "OfPoint", "design", "scenario", null);
        EmitEntry("EvaluateScenarios", "OfScenarios", "design", "scenarios", Side.Scenario);
        EmitEntry("EvaluateDesigns", "OfDesigns", "designs", "scenario", Side.Design);
        for (int method = 0; method < file.ByPoint.Count; method++)
        {
            new PointEmitter(file, method, code).Emit(file.ByPoint[method]);
        }

        code.Gap();
        code.Append(_kernels);
    }

    private void EmitEntry(string name, string factory, string design, string scenario, Side? swept)
    {
        var names = file.Members.Nested();
        string outputs = names.Fresh("outputs"), values = names.Fresh("values"), batch = names.Fresh("batch");
        (design, scenario) = (names.Fresh(design), names.Fresh(scenario));
        code.Gap();
        using var entry = code.Block($"void global::MinMaxDsl.IProblem.{name}(global::System.Range {outputs}, global::System.ReadOnlySpan<double> {design}, global::System.ReadOnlySpan<double> {scenario}, global::System.Span<double> {values})");
        if (!Problem.IsUsable)
        {
            code.Line(InfoEmitter.Refusal(Problem));
            return;
        }

        code.Line($"var {batch} = {file.Type("Batch")}.{factory}({outputs}, {design}, {scenario}, {values}, {file.Layout.Counts(file)});");
        var methods = Enumerable.Range(0, Problem.Methods.Count).ToLookup(method => swept is not null && Problem.Methods[method].Kernel is not null);
        if (methods[true].Any())
        {
            EmitSweep([.. methods[true]], swept!.Value, batch, values, names);
        }

        methods[false].ToList().ForEach(method => code.Line(file.CallByPoint(method, batch)));
    }

    private void EmitSweep(List<int> methods, Side swept, string batch, string values, NameScope names)
    {
        var kernels = methods.ConvertAll(method => EmitKernel(Problem.Methods[method], swept));
        bool callsForeignCode = methods.Exists(method => Problem.Methods[method].Kernel!.CallsForeignCode);
        string sweep = names.Fresh("sweep"), fault = names.Fresh("fault");
        using (code.Block("try"))
        {
            code.Line($"var {sweep} = new {file.Type("Sweep")}({batch}, vectors: {Literals.Of(kernels.Max(kernel => kernel.Parts))}, mayOverlap: {Literals.Of(!callsForeignCode)});");
            foreach (var (method, kernel) in methods.Zip(kernels, (method, kernel) => (method, kernel)))
            {
                if (kernel.Wide is null)
                {
                    code.Line($"if ({file.Layout.Wants(method, batch)}) this.{kernel.Portable}({sweep});");
                    continue;
                }

                using var call = code.Block($"if ({file.Layout.Wants(method, batch)})");
                code.Line($"if ({file.Type("Vector512")}.IsHardwareAccelerated) this.{kernel.Wide}({sweep});");
                code.Line($"else this.{kernel.Portable}({sweep});");
            }

            code.Line($"{sweep}.Finish({values});");
        }

        // An exception from unknown code may not come twice, so it is passed on as it is.
        using (code.Block(callsForeignCode ? $"catch (global::System.Exception {fault}) when ({file.Type("Batch")}.IsFault({fault}))" : "catch (global::System.Exception)"))
        {
            code.Line("// Some point would throw. The methods themselves show which, and what.");
            methods.ForEach(method => code.Line(file.CallByPoint(method, batch)));
        }
    }

    // Compiling the generated code is most of what a problem adds to a build, so a width or a vector that gains little is left out.
    private (string? Wide, string Portable, int Parts) EmitKernel(Method method, Side swept)
    {
        cancellation.ThrowIfCancellationRequested();
        var main = Vectoriser.Vectorise(method.Kernel!.Main, input => input.Side == swept, Problem.FastMath);
        int parts = method.Kernel.CallsForeignCode ? 1 : Interleaving.Choose(main);
        bool computesVectors = main.ReachableInstructions().Any(instruction => Array.Exists(instruction.Results, result => result.IsVarying));
        return (computesVectors ? Emit(file.Wide, parts) : null, Emit(file.Portable, Math.Min(parts, 2)), parts);

        string Emit(Dialect dialect, int vectors) => new KernelEmitter(file, dialect, _kernels) { Swept = swept, Parts = vectors, ChecksOverflow = method.Kernel.ChecksOverflow }.Emit(main, $"Over{swept}s");
    }
}
