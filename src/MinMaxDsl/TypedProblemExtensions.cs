namespace MinMaxDsl;

/// <summary>Solves problems and assesses their designs, in terms of their own design and scenario types.</summary>
public static class TypedProblemExtensions
{
    /// <inheritdoc cref="ProblemExtensions.Solve"/>
    public static Solution<TDesign, TScenario> Solve<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, SolveOptions? options = null)
        => new(problem, ProblemExtensions.Solve(problem, options));

    /// <inheritdoc cref="ProblemExtensions.Assess"/>
    public static Assessment<TDesign, TScenario> Assess<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, TDesign design, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(design);
        return new(problem, ProblemExtensions.Assess(problem, problem.FromDesign(design), options));
    }
}
