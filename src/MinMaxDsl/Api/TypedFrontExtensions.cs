using System.Runtime.CompilerServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl;

/// <summary>Finds trade-offs and derives problems, in terms of their own design and scenario types.</summary>
public static class TypedFrontExtensions
{
    /// <inheritdoc cref="FrontExtensions.SolveFront"/>
    public static Front<TDesign, TScenario> SolveFront<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, FrontOptions? options = null)
        => new(problem, FrontExtensions.SolveFront(problem, options));

    /// <inheritdoc cref="FrontExtensions.WithAverage"/>
    public static IProblem<TDesign, TScenario> WithAverage<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, params IEnumerable<double[]> scenarios)
        => new TypedProblem<TDesign, TScenario>(problem, new AverageProblem(problem, scenarios));

    /// <inheritdoc cref="FrontExtensions.WithAverage"/>
    [OverloadResolutionPriority(1)]
    public static IProblem<TDesign, TScenario> WithAverage<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem, params IEnumerable<TScenario> scenarios)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(scenarios);
        return problem.WithAverage(scenarios.Select(scenario => scenario is null ? null! : problem.FromScenario(scenario)));
    }

    /// <inheritdoc cref="FrontExtensions.AsTradeOff"/>
    public static IProblem<TDesign, TScenario> AsTradeOff<TDesign, TScenario>(this IProblem<TDesign, TScenario> problem)
        => new TypedProblem<TDesign, TScenario>(problem, new TradeOffProblem(problem));
}
