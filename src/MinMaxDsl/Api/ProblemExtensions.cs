using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Certification;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>Solves problems and assesses their designs, in terms of flat vectors.</summary>
public static class ProblemExtensions
{
    /// <summary>Searches for the design whose worst case is best, among those that meet every constraint in every scenario.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option has an unusable value.</exception>
    /// <exception cref="InvalidOperationException">The problem has several objectives, unusable bounds, assumptions that no scenario meets, or a form that the solver refuses.</exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    /// <exception cref="CheckpointException">The checkpoint is another run's, damaged or in use, or cannot be saved.</exception>
    public static Solution Solve(this IProblem problem, SolveOptions? options = null)
    {
        var model = ModelOf(problem);
        if (model.Info.ObjectiveCount > 1)
        {
            throw new InvalidOperationException(Invariant($"{model.Info.Name} has {model.Info.ObjectiveCount} objectives, and Solve takes one; call SolveFront for the trade-off between them."));
        }

        options ??= new();
        if (options.StartingDesign is { } start)
        {
            PointCheck.Design(model.Info, [.. start], nameof(options.StartingDesign));
        }

        if (options.Prove)
        {
            return ProvingSearch.Solve(problem, options);
        }

        var create = options.Solver is { } solver ? SolverStepper.Factory(solver, model.Info) : (evaluator, settings) => new DefaultSolver(evaluator, settings);
        var result = SolverRunner.Run("Solve", model, options, create, model.Designs.FixedValues);
        return new(result.Status == SolveStatus.Infeasible ? result with { Notes = [Summary.RelaxationNote(result.Points[0]), .. result.Notes] } : result);
    }

    /// <summary>Searches for the worst case of each objective and constraint of a given design.</summary>
    /// <exception cref="ArgumentException">The design has the wrong length or a value outside its bounds, or an option is unusable.</exception>
    /// <exception cref="InvalidOperationException">The problem has unusable bounds, or assumptions that no scenario meets.</exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    /// <exception cref="CheckpointException">The checkpoint is another run's, damaged or in use, or cannot be saved.</exception>
    public static Assessment Assess(this IProblem problem, ReadOnlySpan<double> design, SolveOptions? options = null)
    {
        var model = ModelOf(problem);
        double[] flat = PointCheck.Design(model.Info, design.ToArray(), nameof(design));
        options ??= new();
        string call = options.Checkpoint is null ? "Assess" : $"Assess of {RunIdentity.Text(flat)}";
        SearchResult Search(SolveOptions given) => SolverRunner.Run(call, model, given, (evaluator, settings) => new Assessor(evaluator, settings, flat), flat);
        return options.Prove ? ProvingSearch.Assess(problem, options, Search) : Search(options).ToAssessment();
    }

    private static Model ModelOf(IProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var model = new Model(problem);
        return model.Info.ObjectiveCount > 0 ? model : throw new InvalidOperationException($"{model.Info.Name} has no objective.");
    }
}
