namespace MinMaxDsl.Solvers;

/// <summary>The state of one search by an <see cref="ISolver"/>.</summary>
public interface ISolverRun
{
    /// <summary>Does one bounded piece of work, after which progress is reported.</summary>
    /// <remarks>At a limit, any evaluation ends the search by throwing. Let that pass, and keep <see cref="SolverContext.Best"/> up to date.</remarks>
    StepOutcome Advance();
}
