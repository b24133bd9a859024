using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Nested;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>
/// Nested differential evolution with a Gaussian model of the worst cases (Antoniou and Papa 2021), with their settings as defaults.
/// </summary>
/// <remarks>It takes no constraints and no assumptions. Unlike the paper's, it never sees the known optimum.</remarks>
public sealed record NestedDeEda : ISolver
{
    /// <summary>
    /// The chance that a first scenario of a lower level comes from the model, not from the whole box. The default is 0.5.
    /// </summary>
    public double Beta { get; init => field = Argument.Require(value, value is >= 0 and <= 1, "from 0 to 1"); } = 0.5;

    /// <summary>The number of designs; by default twice the number of all variables, and at least 10.</summary>
    public int? UpperPopulation { get; init => field = Argument.Require(value, value is null or >= 4, "at least 4"); }

    /// <summary>The number of scenarios; by default twice the number of uncertain variables, and at least 10.</summary>
    public int? LowerPopulation { get; init => field = Argument.Require(value, value is null or >= 4, "at least 4"); }

    /// <summary>The generations of each lower level. The default is 10.</summary>
    public int LowerGenerations { get; init => field = Argument.Require(value, value >= 0, "at least 0"); } = 10;

    /// <summary>The crossover rate of both levels. The default is 0.9.</summary>
    public double CrossoverRate { get; init => field = Argument.Require(value, value is >= 0 and <= 1, "from 0 to 1"); } = 0.9;

    /// <summary>The range from which each child draws its differential weight. The default is 0.2 to 0.8.</summary>
    public (double From, double To) DifferentialWeight
    {
        get;
        init => field = Argument.Require(value, value.From > 0 && value.From <= value.To && value.To <= 2, "a range above 0 and up to 2");
    } = (0.2, 0.8);

    /// <summary>It gives up after the generation in which it has tried this many designs. The default is 5000.</summary>
    public int MaxDesigns { get; init => field = Argument.Require(value, value > 0, "positive"); } = 5000;

    /// <summary>It settles when this many generations gain less than <see cref="LeastImprovement"/> together. The default is 30.</summary>
    public int StallGenerations { get; init => field = Argument.Require(value, value > 0, "positive"); } = 30;

    /// <summary>The least gain that counts, in the objective's unit. The default is 1e-5.</summary>
    public double LeastImprovement { get; init => field = Argument.Require(value, value >= 0, "at least 0"); } = 1e-5;

    /// <summary>
    /// Whether a child that equals a member takes its worst case without a search. The paper does so on small budgets only.
    /// </summary>
    public bool ReusesKnownDesigns { get; init; }

    internal Departures Departures { get; init; } = Departures.All;

    /// <inheritdoc/>
    public string? Objection(ProblemInfo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.Outputs.FirstOrDefault(output => output.Role != OutputRole.Objective) is { } other
            ? $"It takes no constraints or assumptions, and {other.Name} is one; use {nameof(MemeticMinMax)} or the default solver."
            : null;
    }

    /// <inheritdoc/>
    public ISolverRun Start(SolverContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        PopulationLimit.Require(nameof(NestedDeEda), Math.Max(context.DesignDimension, context.ScenarioDimension));
        return new NestedRun(this, context);
    }
}
