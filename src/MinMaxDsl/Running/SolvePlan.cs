using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>A call of <c>Solve</c>, without a proof.</summary>
internal sealed class SolvePlan : SingleDesignPlan
{
    /// <exception cref="ArgumentException">An option is unusable.</exception>
    /// <exception cref="InvalidOperationException">The problem has not one objective, or the solver cannot handle it.</exception>
    public SolvePlan(Model model, SolveOptions options)
        : base("Solve", model, options)
    {
        var info = model.Info;
        if (info.ObjectiveCount > 1)
        {
            string count = Invariant($"{info.Name} has {info.ObjectiveCount} objectives");
            throw new InvalidOperationException($"{count}, and Solve takes one; call SolveFront for the trade-off between them.");
        }

        MemoryLimit.Require(info, searchesDesigns: true);
        options.CheckedStartingDesign(info);
        if (options.Solver is { } solver)
        {
            RequireBounds(solver.GetType().Name);
            Refuse(solver, solver.Objection(info));
        }
    }

    // Stored results lack this note, so it is added outside the checkpoint.
    public Solution Run() => new(WithRelaxationNote(SolverRunner.Run(this)));

    protected override ISearch CreateSearch(Evaluator evaluator, SolveOptions settings)
        => settings.Solver is { } solver ? new HostedSearch(evaluator, settings, solver) : new DefaultSolver(evaluator, settings);
}
