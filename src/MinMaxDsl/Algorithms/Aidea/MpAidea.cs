using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Aidea;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>Multi-population adaptive inflationary differential evolution (Di Carlo, Vasile and Minisci 2019), a global minimiser.</summary>
/// <remarks>
/// Each population evolves until it contracts, searches locally, and restarts nearby or far from all known minima. It spends every
/// point that it is given. The defaults are those of Filippi and Vasile (2021).
/// </remarks>
public sealed record MpAidea : ISubOptimizer
{
    /// <summary>The number of populations. The default is 2.</summary>
    public int Populations { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 2;

    /// <summary>The size of each population; by default the dimension, and at least 5.</summary>
    public int? Agents { get; init => field = Argument.Require(value, value is null or >= 4, "at least 4"); }

    /// <summary>Evolution ends when a population's radius falls to this fraction of its largest. The default is 0.25.</summary>
    public double Contraction { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 0.25;

    /// <summary>How far a global restart keeps from known minima, as a fraction of the box's diagonal. The default is 0.1.</summary>
    public double GlobalRestartDistance { get; init => field = Argument.Require(value, value is > 0 and <= 1, "above 0 and at most 1"); } = 0.1;

    /// <summary>A fixed crossover rate, CR. By default it adapts.</summary>
    public double? CrossoverRate { get; init => field = Argument.Require(value, value is null or (>= 0 and <= 1), "from 0 to 1"); }

    /// <summary>A fixed differential weight, F. By default it adapts.</summary>
    public double? DifferentialWeight { get; init => field = Argument.Require(value, value is null or (>= -2 and <= 2), "from -2 to 2"); }

    /// <summary>With a single population, the local restarts between two global ones. The default is 10. Several populations use the basin test instead.</summary>
    public int LocalRestarts { get; init => field = Argument.Require(value, value >= 0, "at least 0"); } = 10;

    /// <summary>The local search. The default is <see cref="Sqp"/>.</summary>
    public ISubOptimizer Local { get; init => field = Argument.NotNull(value); } = new Sqp();

    internal Departures Departures { get; init; } = Departures.All;

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        for (var search = new AideaSearch(this, problem); problem.Remaining > 0;)
        {
            search.Round();
        }
    }
}
