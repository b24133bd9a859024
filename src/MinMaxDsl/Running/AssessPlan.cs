using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>A call of <c>Assess</c> on a flat design, without a proof.</summary>
internal sealed class AssessPlan(Model model, SolveOptions options, double[] design)
    : SingleDesignPlan(options.Checkpoint is null ? "Assess" : $"Assess of {RunIdentity.Text(design)}", model, options)
{
    public override double[] FallbackDesign => design;

    public SearchResult Run() => SolverRunner.Run(this);

    protected override ISearch CreateSearch(Evaluator evaluator, SolveOptions settings) => new AssessSearch(evaluator, settings, design);
}
