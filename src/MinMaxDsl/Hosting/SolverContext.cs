using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Solvers;

/// <summary>A problem as an <see cref="ISolver"/> sees it: designs and scenarios are points of unit boxes, and larger values are worse.</summary>
/// <remarks>A variable with only one value has no axis. Use it from one thread.</remarks>
public sealed class SolverContext
{
    internal SolverContext(SearchContext host) => Host = host;

    /// <summary>The problem's description.</summary>
    public ProblemInfo Info => Host.Model.Info;

    /// <summary>The number of coordinates of a design.</summary>
    public int DesignDimension => Host.Model.Designs.Dimension;

    /// <summary>The number of coordinates of a scenario.</summary>
    public int ScenarioDimension => Host.Model.Scenarios.Dimension;

    /// <summary>The options' starting design, in the unit box; null if there is none.</summary>
    public double[]? StartingDesign => Host.StartingDesign is { } design ? Host.Model.Designs.ToUnit(design) : null;

    /// <summary>The options' known scenarios, in the unit box. The check of the result tries them, whether or not the solver does.</summary>
    public IReadOnlyList<double[]> KnownScenarios => Host.KnownScenarios;

    /// <summary>The generator that the options' seed starts. A method that uses no other is repeatable.</summary>
    public Random Random => Host.Random;

    /// <summary>The options' tolerance.</summary>
    public double Tolerance => Host.Tolerance;

    /// <summary>The evaluations spent so far.</summary>
    public long Evaluations => Host.Evaluator.Budget.Spent;

    /// <summary>The evaluations left before the solver is stopped; vast if there is no limit.</summary>
    public long RemainingEvaluations => Host.Evaluator.Budget.Remaining;

    /// <summary>The design to return, should the search end now. Its worst cases are then sought afresh.</summary>
    public Contender? Best { get; set; }

    internal SearchContext Host { get; }

    /// <summary>A design of which nothing is known yet.</summary>
    /// <exception cref="ArgumentException">The point has the wrong length, or holds NaN.</exception>
    public Contender CreateDesign(ReadOnlySpan<double> point) => Host.CreateDesign(SearchContext.Snap(Host.Model.Designs, point));

    /// <summary>The search for a design's worst objective, which is negated so as to be minimised. The assumptions are its constraints.</summary>
    /// <param name="design">The design, which learns from every evaluation.</param>
    /// <param name="withinExcess">If given, scenarios in which a constraint exceeds its limit by more than this count as infeasible too.</param>
    public SubProblem WorstObjective(Contender design, double? withinExcess = null)
        => new(WorstCaseLandscape.OfObjective(Host, Own(design), withinExcess), Host.AnyScenario());

    /// <summary>The search for a design's largest excess over any limit, which is negated so as to be minimised.</summary>
    /// <exception cref="InvalidOperationException">The problem has no constraints.</exception>
    public SubProblem WorstExcess(Contender design)
    {
        RequireConstraints();
        return new(WorstCaseLandscape.OfExcess(Host, Own(design)), Host.AnyScenario());
    }

    /// <summary>The search for the design that does best in some scenarios.</summary>
    /// <param name="objectiveScenarios">The scenarios over which the objective's worst case is taken; at least one.</param>
    /// <param name="constraintScenarios">Those in which the constraints must hold.</param>
    /// <param name="relaxation">How far every limit is moved, in its constraint's unit.</param>
    /// <param name="climber">If given, it first moves each scenario uphill for each design. That is very costly.</param>
    /// <exception cref="ArgumentException">There is no scenario for the objective, or one has the wrong length.</exception>
    public SubProblem BestDesign(IEnumerable<double[]> objectiveScenarios, IEnumerable<double[]> constraintScenarios, double relaxation = 0, ISubOptimizer? climber = null)
        => new(new ArchiveLandscape(this, Some(objectiveScenarios), [.. constraintScenarios], relaxation, climber), AnyDesign());

    /// <summary>The search for the design whose largest excess in some scenarios is least, whatever its objective.</summary>
    /// <param name="scenarios">At least one scenario.</param>
    /// <param name="climber">If given, it first moves each scenario uphill for each design. That is very costly.</param>
    /// <exception cref="ArgumentException">There is no scenario, or one has the wrong length.</exception>
    /// <exception cref="InvalidOperationException">The problem has no constraints.</exception>
    public SubProblem LeastExcess(IEnumerable<double[]> scenarios, ISubOptimizer? climber = null)
    {
        RequireConstraints();
        return new(new ArchiveLandscape(this, [], Some(scenarios), 0, climber), AnyDesign());
    }

    /// <summary>Adds a sentence to the result's notes.</summary>
    public void Note(string sentence)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(sentence);
        Host.Notes.Add(sentence);
    }

    internal Contender Own(Contender design)
    {
        ArgumentNullException.ThrowIfNull(design);
        return design.Model == Host.Model ? design : throw new ArgumentException("The design belongs to another search; make it again with CreateDesign.", nameof(design));
    }

    private static double[][] Some(IEnumerable<double[]> scenarios)
        => scenarios.ToArray() is { Length: > 0 } some ? some : throw new ArgumentException("At least one scenario is needed to judge designs.", nameof(scenarios));

    private double[] AnyDesign() => Best?.Point ?? StartingDesign ?? SearchContext.Snap(Host.Model.Designs, Sampling.Uniform(DesignDimension, Host.Rng));

    private void RequireConstraints()
    {
        if (Info.ConstraintCount == 0)
        {
            throw new InvalidOperationException($"{Info.Name} has no constraints, so there is no excess to search for.");
        }
    }
}
