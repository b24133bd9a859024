using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Solvers;

/// <summary>The default solver's local search: trust-region SQP on a bound over the objective's functions, so that their ties cause no kinks.</summary>
public sealed record Sqp : ISubOptimizer
{
    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        LocalSearch.Run(problem.Landscape, [new(problem.Start)], new(0.1));
    }
}
