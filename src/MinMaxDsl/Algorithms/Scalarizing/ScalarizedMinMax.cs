using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Scalarizing;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>The trade-off of Filippi and Vasile (2021): find the ideal and nadir points, and then solve one min-max problem for each preference.</summary>
/// <remarks>It takes any two objectives, such as those of <c>AsTradeOff</c>. Budgets are points for each coordinate of the space searched.</remarks>
public sealed record ScalarizedMinMax : IFrontSolver
{
    /// <summary>The scalarisation. The default is <see cref="Scalarization.Chebyshev"/>.</summary>
    public Scalarization Scalarization { get; init => field = Argument.Require(value, Enum.IsDefined(value), "one of the named values"); }

    /// <summary>How much each of the two objectives matters, for a front of that one point. By default the weights sweep the whole front.</summary>
    public IReadOnlyList<double>? Weights
    {
        get;
        init => field = Argument.Require(value, value is null || (value.Count == 2 && Pareto.AreWeights(value)), "two finite numbers of at least 0, not both 0")?.ToArray();
    }

    /// <summary>The number of intervals of a sweep. The default is 60.</summary>
    public int Steps { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 60;

    /// <summary>The most rounds of minimising and maximising for one preference. The default is 30.</summary>
    public int Iterations { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 30;

    /// <summary>The budget of one minimisation. The default is 500.</summary>
    public int DesignPoints { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 500;

    /// <summary>The budget of one maximisation. The default is 500.</summary>
    public int ScenarioPoints { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 500;

    /// <summary>The method that minimises. The default is <see cref="MpAidea"/>.</summary>
    public ISubOptimizer Minimizer { get; init => field = Argument.NotNull(value); } = new MpAidea();

    /// <summary>The method that maximises. The default is <see cref="MpAidea"/>.</summary>
    public ISubOptimizer Maximizer { get; init => field = Argument.NotNull(value); } = new MpAidea();

    /// <inheritdoc/>
    public string? Objection(ProblemInfo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Objections.ToConstraints(problem) ?? Objections.ToMoreThanTwo(problem);
    }

    /// <inheritdoc/>
    public ISolverRun Start(FrontContext context) => new ScalarizedRun(this, context ?? throw new ArgumentNullException(nameof(context)));
}
