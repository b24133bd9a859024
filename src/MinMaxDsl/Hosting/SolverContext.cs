using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>
/// A problem as an <see cref="ISolver"/> sees it: designs and scenarios are points of unit boxes, and larger values are worse.
/// </summary>
/// <remarks>A variable with only one value has no axis. Use it from one thread.</remarks>
public sealed class SolverContext
{
    internal SolverContext(SearchContext search) => Search = search;

    /// <summary>The problem's description.</summary>
    public ProblemInfo Info => Model.Info;

    /// <summary>The number of coordinates of a design.</summary>
    public int DesignDimension => Model.Designs.Dimension;

    /// <summary>The number of coordinates of a scenario.</summary>
    public int ScenarioDimension => Model.Scenarios.Dimension;

    /// <summary>The options' starting design, in the unit box; null if there is none.</summary>
    public double[]? StartingDesign => Search.StartingDesign is { } design ? Model.Designs.ToUnit(design) : null;

    /// <summary>The options' known scenarios, in the unit box. The check of the result tries them, even if the solver does not.</summary>
    public IReadOnlyList<double[]> KnownScenarios => Search.KnownScenarios;

    /// <summary>The generator that the options' seed starts. A method that uses no other is repeatable.</summary>
    public Random Random => Search.Random;

    /// <summary>The options' tolerance.</summary>
    public double Tolerance => Search.Tolerance;

    /// <summary>The evaluations spent so far.</summary>
    public long Evaluations => Search.Budget.Spent;

    /// <summary>The evaluations left before the solver is stopped; vast if there is no limit.</summary>
    public long RemainingEvaluations => Search.Budget.Remaining;

    /// <summary>The design to return, should the search end now. Its worst cases are then sought afresh.</summary>
    public Contender? Best { get; set; }

    internal SearchContext Search { get; }

    private Model Model => Search.Model;

    /// <summary>A design of which nothing is known yet.</summary>
    /// <exception cref="ArgumentException">The point has the wrong length, or holds NaN.</exception>
    public Contender CreateDesign(ReadOnlySpan<double> point)
        => new(Model, Search.CreateCandidate(SearchContext.Snap(Model.Designs, point)));

    /// <summary>
    /// The search for a design's worst objective, which is negated so as to be minimised. The assumptions are its constraints.
    /// </summary>
    /// <param name="design">The design, which learns from every evaluation.</param>
    /// <param name="withinExcess">If given, scenarios in which a constraint exceeds its limit by more count as infeasible too.</param>
    public SubProblem WorstObjective(Contender design, double? withinExcess = null)
        => WorstCase(JointLowerLevelProblem.OfObjective(Search, Own(design), withinExcess), design);

    /// <summary>The search for a design's largest excess over any limit, which is negated so as to be minimised.</summary>
    /// <exception cref="InvalidOperationException">The problem has no constraints.</exception>
    public SubProblem WorstExcess(Contender design)
    {
        RequireConstraints();
        return WorstCase(JointLowerLevelProblem.OfExcess(Search, Own(design)), design);
    }

    /// <summary>The search for the design that does best in some scenarios.</summary>
    /// <param name="objectiveScenarios">The scenarios over which the objective's worst case is taken; at least one.</param>
    /// <param name="constraintScenarios">Those in which the constraints must hold.</param>
    /// <param name="relaxation">How far every limit is moved, in its constraint's unit.</param>
    /// <param name="climber">If given, it first moves each scenario uphill for each design. That is very costly.</param>
    /// <exception cref="ArgumentException">There is no scenario for the objective, or one has the wrong length.</exception>
    public SubProblem BestDesign(
        IEnumerable<double[]> objectiveScenarios,
        IEnumerable<double[]> constraintScenarios,
        double relaxation = 0,
        ISubOptimizer? climber = null)
        => Master(HostedMasterProblem.Create(this, AtLeastOne(objectiveScenarios), [.. constraintScenarios], relaxation, climber));

    /// <summary>The search for the design whose largest excess in some scenarios is least, whatever its objective.</summary>
    /// <param name="scenarios">At least one scenario.</param>
    /// <param name="climber">If given, it first moves each scenario uphill for each design. That is very costly.</param>
    /// <exception cref="ArgumentException">There is no scenario, or one has the wrong length.</exception>
    /// <exception cref="InvalidOperationException">The problem has no constraints.</exception>
    public SubProblem LeastExcess(IEnumerable<double[]> scenarios, ISubOptimizer? climber = null)
    {
        RequireConstraints();
        return Master(HostedMasterProblem.Create(this, [], AtLeastOne(scenarios), relaxation: 0, climber));
    }

    /// <summary>Adds a sentence to the result's notes.</summary>
    public void Note(string sentence)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(sentence);
        Search.Notes.Add(sentence);
    }

    /// <exception cref="ArgumentException">The design belongs to another search.</exception>
    internal Contender Own(Contender design)
    {
        ArgumentNullException.ThrowIfNull(design);
        return design.Model == Model
            ? design
            : throw new ArgumentException("The design belongs to another search; make it again with CreateDesign.", nameof(design));
    }

    private static double[][] AtLeastOne(IEnumerable<double[]> scenarios)
    {
        double[][] all = [.. scenarios];
        return all.Length > 0 ? all : throw new ArgumentException("At least one scenario is needed to judge designs.", nameof(scenarios));
    }

    private SubProblem WorstCase(JointLowerLevelProblem problem, Contender design)
        => new(Search, problem, Search.AnyScenario())
        {
            IsConstant = problem.IsConstant,
            OnMinimized = () => Search.Measure(design.Candidate),
        };

    private SubProblem Master(HostedMasterProblem problem)
    {
        double[] start = Best?.Point ?? StartingDesign ?? SearchContext.Snap(Model.Designs, Sampling.Uniform(DesignDimension, Search.Rng));
        return new(Search, problem, start);
    }

    private void RequireConstraints()
    {
        if (Info.ConstraintCount == 0)
        {
            throw new InvalidOperationException($"{Info.Name} has no constraints, so there is no excess to search for.");
        }
    }
}
