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
    private const string Input = "global::System.ReadOnlySpan<double>";
    private const string Output = "global::System.Span<double>";

    // Empirical: more portable vectors in flight gain too little for their compile time.
    private const int MaxPortableParts = 2;

    private readonly CodeWriter kernelCode = new();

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
        code.Append(kernelCode);
    }

    private void EmitEntry(string name, string factory, string designName, string scenarioName, Side? swept)
    {
        var names = file.Members.Nested();
        string outputs = names.Fresh("outputs");
        string values = names.Fresh("values");
        string batch = names.Fresh("batch");
        string design = names.Fresh(designName);
        string scenario = names.Fresh(scenarioName);
        string parameters = $"global::System.Range {outputs}, {Input} {design}, {Input} {scenario}, {Output} {values}";
        code.Gap();
        using var entry = code.Block($"void global::MinMaxDsl.IProblem.{name}({parameters})");
        if (!Problem.IsUsable)
        {
            code.Line(InfoEmitter.Refusal(Problem));
            return;
        }

        code.Line($"var {batch} = {file.Type("Batch")}.{factory}({outputs}, {design}, {scenario}, {values}, {file.Layout.Counts(file)});");
        var methods = Enumerable.Range(0, Problem.Methods.Count).ToList();
        var vectorised = methods.FindAll(method => swept is not null && Problem.Methods[method].Kernel is not null);
        if (vectorised.Count > 0)
        {
            EmitSweep(vectorised, swept!.Value, batch, values, names);
        }

        foreach (int method in methods.Except(vectorised))
        {
            code.Line(file.CallByPoint(method, batch));
        }
    }

    private void EmitSweep(List<int> methods, Side swept, string batch, string values, NameScope names)
    {
        var kernels = methods.ConvertAll(method => EmitKernel(Problem.Methods[method], swept));
        bool callsForeignCode = methods.Exists(method => Problem.Methods[method].Kernel!.CallsForeignCode);
        string sweep = names.Fresh("sweep");
        string fault = names.Fresh("fault");
        using (code.Block("try"))
        {
            string vectors = Literals.Of(kernels.Max(kernel => kernel.Parts));
            string mayOverlap = Literals.Of(!callsForeignCode);
            code.Line($"var {sweep} = new {file.Type("Sweep")}({batch}, vectors: {vectors}, mayOverlap: {mayOverlap});");
            for (int i = 0; i < methods.Count; i++)
            {
                EmitDispatch(kernels[i], file.Layout.Wants(methods[i], batch), sweep);
            }

            code.Line($"{sweep}.Finish({values});");
        }

        // An exception from unknown code may not come twice, so it is passed on as it is.
        string handler = callsForeignCode
            ? $"catch (global::System.Exception {fault}) when ({file.Type("Batch")}.IsFault({fault}))"
            : "catch (global::System.Exception)";
        using (code.Block(handler))
        {
            code.Line("// Some point would throw. The methods themselves show which, and what.");
            methods.ForEach(method => code.Line(file.CallByPoint(method, batch)));
        }
    }

    private void EmitDispatch(KernelMethods kernel, string isWanted, string sweep)
    {
        if (kernel.Wide is null)
        {
            code.Line($"if ({isWanted}) this.{kernel.Portable}({sweep});");
            return;
        }

        using var call = code.Block($"if ({isWanted})");
        code.Line($"if ({file.Type("Vector512")}.IsHardwareAccelerated) this.{kernel.Wide}({sweep});");
        code.Line($"else this.{kernel.Portable}({sweep});");
    }

    // Compiling the generated code is most of what a problem adds to a build, so a width or a vector that gains little is left out.
    private KernelMethods EmitKernel(Method method, Side swept)
    {
        cancellation.ThrowIfCancellationRequested();
        var main = Vectoriser.Vectorise(method.Kernel!.Main, input => input.Side == swept, Problem.FastMath);
        int parts = method.Kernel.CallsForeignCode ? 1 : Interleaving.Choose(main);
        bool computesVectors = main.ReachableInstructions().SelectMany(instruction => instruction.Results).Any(result => result.IsVarying);
        string? wide = computesVectors ? EmitFor(file.Wide, parts) : null;
        string portable = EmitFor(file.Portable, Math.Min(parts, MaxPortableParts));
        return new KernelMethods(wide, portable, parts);

        string EmitFor(VectorTarget target, int vectors)
        {
            var emitter = new KernelEmitter(file, target, kernelCode)
            {
                Swept = swept,
                Parts = vectors,
                ChecksOverflow = method.Kernel.ChecksOverflow,
            };
            return emitter.Emit(main, $"Over{swept}s");
        }
    }

    /// <summary>The names of a kernel's method for each width, and how many vectors are in flight at most.</summary>
    private readonly record struct KernelMethods(string? Wide, string Portable, int Parts);
}
