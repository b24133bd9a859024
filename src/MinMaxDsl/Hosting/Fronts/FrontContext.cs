using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Solvers;

/// <summary>A problem as an <see cref="IFrontSolver"/> sees it: designs and scenarios are points of unit boxes, and larger values are worse.</summary>
/// <remarks>A variable with only one value has no axis. Use it from one thread.</remarks>
public sealed class FrontContext
{
    private readonly SolverContext single;

    internal FrontContext(FrontSearchContext host) => (Host, single) = (host, new(host.Host));

    /// <inheritdoc cref="SolverContext.Info"/>
    public ProblemInfo Info => single.Info;

    /// <inheritdoc cref="SolverContext.DesignDimension"/>
    public int DesignDimension => single.DesignDimension;

    /// <inheritdoc cref="SolverContext.ScenarioDimension"/>
    public int ScenarioDimension => single.ScenarioDimension;

    /// <inheritdoc cref="SolverContext.Random"/>
    public Random Random => single.Random;

    /// <inheritdoc cref="SolverContext.Evaluations"/>
    public long Evaluations => single.Evaluations;

    /// <inheritdoc cref="SolverContext.RemainingEvaluations"/>
    public long RemainingEvaluations => single.RemainingEvaluations;

    /// <summary>The designs from which the front is chosen, should the search end now. Some may be dominated.</summary>
    /// <exception cref="ArgumentException">A design belongs to another search.</exception>
    public IReadOnlyList<Contender> Best
    {
        get;
        set
        {
            field = [.. Argument.NotNull(value).Select(single.Own).Distinct()];
            Host.Pool = [.. field.Select(design => design.Candidate)];
        }
    } = [];

    internal FrontSearchContext Host { get; }

    /// <inheritdoc cref="SolverContext.CreateDesign"/>
    public Contender CreateDesign(ReadOnlySpan<double> point) => single.CreateDesign(point);

    /// <summary>The worst known value of each of a design's objectives.</summary>
    public double[] Objectives(Contender design) => Host.Values(single.Own(design).Candidate);

    /// <summary>One objective of a design in many scenarios. The design learns from them. NaN counts as plus infinity.</summary>
    /// <exception cref="ArgumentException">There is no such objective, or a scenario has the wrong length.</exception>
    /// <exception cref="InvalidOperationException">The problem has assumptions, which only <see cref="WorstObjective"/> observes.</exception>
    public double[] Evaluate(int objective, Contender design, IEnumerable<double[]> scenarios)
    {
        var group = GroupOf(objective);
        double[][] points = [.. scenarios.Select(scenario => SearchContext.Snap(Host.Model.Scenarios, scenario))];
        return Host.Opponent.Try(single.Own(design).Candidate, group, points).Slice((objective - group.First) * points.Length, points.Length).ToArray();
    }

    /// <summary>One objective of many designs in a scenario. The designs learn from it. NaN counts as plus infinity.</summary>
    /// <inheritdoc cref="Evaluate(int, Contender, IEnumerable{double[]})"/>
    public double[] Evaluate(int objective, IEnumerable<Contender> designs, ReadOnlySpan<double> scenario)
    {
        var (group, space) = (GroupOf(objective), Host.Model.Scenarios);
        var candidates = designs.Select(design => single.Own(design).Candidate).ToArray();
        return Host.Opponent.Try(candidates, group, space.ToFlat(SearchContext.Snap(space, scenario))).Slice((objective - group.First) * candidates.Length, candidates.Length).ToArray();
    }

    /// <summary>The search for the worst case of one objective of a design, which is negated so as to be minimised. The assumptions are its constraints.</summary>
    /// <remarks>It has an axis only for the variables that the objective reads, and those that assumptions tie to them.</remarks>
    /// <exception cref="ArgumentException">There is no such objective.</exception>
    public SubProblem WorstObjective(int objective, Contender design) => WorstCase(Objective(objective), single.Own(design).Candidate);

    /// <inheritdoc cref="SolverContext.Note"/>
    public void Note(string sentence) => single.Note(sentence);

    internal SubProblem WorstCase(Criterion criterion, Candidate candidate)
    {
        var landscape = new CriterionLandscape(Host, criterion, candidate);
        return new(landscape, landscape.Space.ToUnit(Host.Model.Scenarios.ToFlat(Host.Host.AnyScenario())));
    }

    /// <summary>How many rounds a method may take: as it was told, else as many as MaxEvaluations allows, else its usual number.</summary>
    internal int Rounds(int? setting, int usual) => setting ?? (Host.Budget.IsUnlimited ? usual : int.MaxValue);

    private Criterion Objective(int objective)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(objective);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(objective, Info.ObjectiveCount);
        return Host.Model.Criteria[objective];
    }

    private OutputGroup GroupOf(int objective) => Info.AssumptionCount == 0 ? Host.Opponent.LandscapeOf(Objective(objective)).Group
        : throw new InvalidOperationException($"{Info.Name} has assumptions, so its scenarios must come from {nameof(WorstObjective)}.");
}
