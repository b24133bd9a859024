using MinMaxDsl.Certification;
using MinMaxDsl.Modeling;

namespace MinMaxDsl;

/// <summary>Solves problems and assesses their designs, in terms of flat vectors.</summary>
public static class ProblemExtensions
{
    /// <summary>Searches for the design whose worst case is best, among those that meet every constraint in every scenario.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option has an unusable value.</exception>
    /// <exception cref="InvalidOperationException">
    /// The problem has several objectives, unusable bounds, assumptions that no scenario meets, or a form that the solver refuses.
    /// </exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    /// <exception cref="CheckpointException">The checkpoint is another run's, damaged or in use, or cannot be saved.</exception>
    public static Solution Solve(this IProblem problem, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return ProvingSearch.SolveAsAsked(new(problem), options ?? new());
    }

    /// <summary>Searches for the worst case of each objective and constraint of a given design.</summary>
    /// <exception cref="ArgumentException">
    /// The design has the wrong length or a value outside its bounds, or an option is unusable.
    /// </exception>
    /// <exception cref="InvalidOperationException">The problem has unusable bounds, or assumptions that no scenario meets.</exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    /// <exception cref="CheckpointException">The checkpoint is another run's, damaged or in use, or cannot be saved.</exception>
    public static Assessment Assess(this IProblem problem, ReadOnlySpan<double> design, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var model = new Model(problem);
        return ProvingSearch.AssessAsAsked(model, PointCheck.Design(model.Info, design.ToArray(), nameof(design)), options ?? new());
    }
}
