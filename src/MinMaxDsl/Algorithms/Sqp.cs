using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Solvers;

/// <summary>
/// The default solver's local search: trust-region SQP on a bound over the objective's functions, so that their ties cause no kinks.
/// </summary>
public sealed record Sqp : ISubOptimizer
{
    // The first trust radius, in the unit box (empirical).
    private const double InitialRadius = 0.1;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        LocalSearch.Run(problem.Program, [new(problem.Start)], new(InitialRadius));
    }
}
