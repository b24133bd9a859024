using MinMaxDsl.Algorithms;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>The settings that <see cref="Amca"/> and <see cref="CheapAmca"/> share.</summary>
public abstract record AmcaSettings : IFrontSolver
{
    private protected AmcaSettings() { }

    /// <summary>The most generations. By default it goes on until <c>MaxEvaluations</c>, or for 100 if that is not set.</summary>
    public int? Generations { get; init => field = Argument.Require(value, value is null or >= 1, "at least 1"); }

    /// <summary>μ, the number of designs and of scenarios that survive each generation.</summary>
    public int Parents { get; init => field = Argument.Require(value, value >= 1, "at least 1"); }

    /// <summary>λ, the number of mutants of each parent.</summary>
    public int Children { get; init => field = Argument.Require(value, value >= 1, "at least 1"); }

    /// <summary>How designs mutate. The default is <see cref="GaussianMutation"/> with a deviation of 0.02, so that designs cannot outrun their worst cases.</summary>
    public IMutation DesignMutation { get; init => field = Argument.NotNull(value); } = new GaussianMutation { Deviation = 0.02 };

    /// <summary>How scenarios mutate. The default is <see cref="GaussianMutation"/>.</summary>
    public IMutation ScenarioMutation { get; init => field = Argument.NotNull(value); } = new GaussianMutation();

    /// <inheritdoc/>
    public string? Objection(ProblemInfo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Objections.ToConstraints(problem) ?? Objections.ToAssumptions(problem) ?? Objections.ToMoreThanTwo(problem)
            ?? (IsCertain(problem, 0) || IsCertain(problem, 1) ? null : "One objective must read no uncertain variable, as the mean from WithAverage does; use the default solver.");
    }

    /// <inheritdoc/>
    public abstract ISolverRun Start(FrontContext context);

    internal static bool IsCertain(ProblemInfo problem, int objective)
        => !problem.UncertainVariables.Any(variable => (problem.Outputs[objective].Reads?.Contains(variable.Name) ?? true) && variable.Domains.Any(domain => domain.Lower < domain.Upper));
}
