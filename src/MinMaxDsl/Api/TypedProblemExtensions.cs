using MinMaxDsl.WorstCases;

namespace MinMaxDsl;

/// <summary>Solves problems and assesses their designs, in terms of their own design and scenario types.</summary>
public static class TypedProblemExtensions
{
    /// <inheritdoc cref="ProblemExtensions.Solve"/>
    public static Solution<TDesign, TScenario> Solve<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, SolveOptions? options = null)
        => new(problem, ProblemExtensions.Solve(problem, options));

    /// <summary>Solves a problem with a design to examine first, and scenarios that are known or suspected to be bad.</summary>
    /// <exception cref="ArgumentException">The design or a scenario is outside its bounds, or a scenario breaks an assumption.</exception>
    /// <inheritdoc cref="ProblemExtensions.Solve"/>
    public static Solution<TDesign, TScenario> SolveFrom<TDesign, TScenario>(
        this IProblem<TDesign, TScenario> problem, TDesign start, IEnumerable<TScenario>? knownScenarios = null, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(start);
        return problem.Solve((options ?? new()) with
        {
            StartingDesign = problem.FromDesign(start),
            KnownScenarios = [.. options?.KnownScenarios ?? [], .. (knownScenarios ?? []).Select(problem.FromScenario)],
        });
    }

    /// <inheritdoc cref="ProblemExtensions.Assess"/>
    public static Assessment<TDesign, TScenario> Assess<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, TDesign design, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(design);
        return new(problem, ProblemExtensions.Assess(problem, problem.FromDesign(design), options));
    }

    /// <inheritdoc cref="CertifyExtensions.Certify"/>
    public static Certificate<TDesign, TScenario> Certify<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, Assessment design, CertifyOptions? options = null)
        => new(problem, CertifyExtensions.Certify(problem, design, options));
}
