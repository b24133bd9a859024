using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Vectors;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the members of <c>IDifferentiableProblem</c>.</summary>
/// <remarks>Most problems have few variables, so only the portable width is worth its compile time.</remarks>
internal sealed class GradientEmitter(SourceFile file, CodeWriter code, CancellationToken cancellation)
{
    public const string Interface = "global::MinMaxDsl.IDifferentiableProblem";

    private const string Input = "global::System.ReadOnlySpan<double>";
    private const string Output = "global::System.Span<double>";

    private readonly CodeWriter kernels = new();

    private ProblemModel Problem => file.Problem;

    public void Emit()
    {
        EmitEntry(Side.Design);
        EmitEntry(Side.Scenario);
        code.Gap();
        code.Append(kernels);
    }

    private void EmitEntry(Side side)
    {
        var names = file.Members.Nested();
        string outputs = names.Fresh("outputs");
        string design = names.Fresh("design");
        string scenario = names.Fresh("scenario");
        string values = names.Fresh("values");
        string gradients = names.Fresh("gradients");
        string batch = names.Fresh("batch");
        string sweep = names.Fresh("sweep");
        string inputs = $"global::System.Range {outputs}, {Input} {design}, {Input} {scenario}";
        code.Gap();
        using var entry = code.Block($"void {Interface}.Evaluate{side}Gradient({inputs}, {Output} {values}, {Output} {gradients})");
        code.Line($"var {batch} = {file.Type("Batch")}.OfPoint({outputs}, {design}, {scenario}, {values}, {file.Layout.Counts(file)});");
        string count = $"{(side == Side.Design ? design : scenario)}.Length";
        code.Line($"{batch}.Clear({gradients}, {count});");
        var swept = new List<int>();
        for (int method = 0; method < Problem.Methods.Count; method++)
        {
            if (!file.HasGradient[method])
            {
                const string Cause = "it is not all vectorised or moves in small steps";
                string message = Literals.Of($"'{Problem.Methods[method].Name}' has no gradient, since {Cause}; use finite differences.");
                code.Line($"if ({file.Layout.Wants(method, batch)}) throw new global::System.NotSupportedException({message});");
            }
            else if (Problem.Methods[method].Kernel!.Main.ReachableInstructions().Any(instruction => instruction.Side == side))
            {
                swept.Add(method);
            }
            else
            {
                code.Line(file.CallByPoint(method, batch));
            }
        }

        if (swept.Count == 0)
        {
            return;
        }

        using (code.Block("try"))
        {
            code.Line($"var {sweep} = {file.Type("Sweep")}.OverDirections({batch}, {gradients}, {count});");
            foreach (int method in swept)
            {
                string kernel = EmitKernel(Problem.Methods[method], side);
                code.Line($"if ({file.Layout.Wants(method, batch)}) this.{kernel}({sweep});");
            }

            code.Line($"{sweep}.Finish({gradients});");
        }

        using (code.Block("catch (global::System.Exception)"))
        {
            code.Line("// Either a method throws, or the derivatives ran out of memory.");
            swept.ForEach(method => code.Line(file.CallByPoint(method, batch)));
            code.Line($"{gradients}.Fill(double.NaN);");
        }
    }

    private string EmitKernel(Method method, Side side)
    {
        cancellation.ThrowIfCancellationRequested();
        var main = Vectoriser.Vectorise(Differentiation.Of(method.Kernel!.Main, side), Differentiation.IsSeed, fastMath: false);
        var emitter = new KernelEmitter(file, file.Portable, kernels)
        {
            Swept = null,
            Parts = 1,
            ChecksOverflow = method.Kernel.ChecksOverflow,
        };
        return emitter.Emit(main, $"{side}Gradient");
    }
}
