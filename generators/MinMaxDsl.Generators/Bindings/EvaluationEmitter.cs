using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the three <c>Evaluate</c> members, which hand a batch to each method whose outputs it asks for.</summary>
internal sealed class EvaluationEmitter(SourceFile file, CodeWriter code)
{
    private ProblemModel Problem => file.Problem;

    public void Emit(CancellationToken cancellation)
    {
        var byPoint = Problem.Methods.Select(method => file.Members.Fresh(method.Name + "ByPoint")).ToList();
        EmitEntry("Evaluate", "OfPoint", "design", "scenario", (method, batch) => code.Line($"this.{byPoint[method]}({batch});"));
        EmitEntry("EvaluateScenarios", "OfScenarios", "design", "scenarios", (method, batch) => code.Line($"this.{byPoint[method]}({batch});"));
        EmitEntry("EvaluateDesigns", "OfDesigns", "designs", "scenario", (method, batch) => code.Line($"this.{byPoint[method]}({batch});"));
        for (int method = 0; method < byPoint.Count; method++)
        {
            cancellation.ThrowIfCancellationRequested();
            new PointEmitter(file, method, code).Emit(byPoint[method]);
        }
    }

    private void EmitEntry(string name, string factory, string design, string scenario, Action<int, string> emitCall)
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

        string counts = $"{file.Layout.Count(Side.Design, file)}, {file.Layout.Count(Side.Scenario, file)}, {file.Layout.OutputCount(file)}";
        code.Line($"var {batch} = {file.Type("Batch")}.{factory}({outputs}, {design}, {scenario}, {values}, {counts});");
        for (int method = 0; method < Problem.Methods.Count; method++)
        {
            var wanted = Problem.Outputs.Where(output => output.Method == method).Select(output => $"{batch}.Wants({file.Layout.Place(output)}, {Layout.Length(output.Length)})");
            using var call = code.Block($"if ({string.Join(" || ", wanted)})");
            emitCall(method, batch);
        }
    }
}
