using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Hosting;

/// <summary>What the parts of one hosted search share: the evaluator, the oracle, the generator and the scale of each output.</summary>
internal class SearchContext : ISolverState
{
    // The pilot sample takes about a hundredth of the budget (empirical).
    private const int PilotBudgetDivisor = 100;
    private const int MaxPilotDesigns = 16;

    private readonly ToleranceEstimator tolerances;
    private double[]? outputScales;
    private Candidate? lastMeasured;

    public SearchContext(Evaluator evaluator, SolveOptions options)
    {
        Evaluator = evaluator;
        Tolerance = options.Tolerance;
        Rng = new(options.Seed);
        Random = new SeededRandom(Rng);
        DesignWorkspace = new(evaluator.Budget);
        ScenarioWorkspace = new(evaluator.Budget);
        CrossChecker = new(evaluator);
        tolerances = new(evaluator, Tolerance);
        StartingDesign = options.CheckedStartingDesign(Model.Info);
        Oracle = new(evaluator, ScenarioWorkspace, Rng, Tolerance, options.KnownScenarios);
        KnownScenarios = [.. (options.KnownScenarios ?? []).Select(scenario => Model.Scenarios.ToUnit([.. scenario]))];
    }

    public Evaluator Evaluator { get; }

    public Model Model => Evaluator.Model;

    public Budget Budget => Evaluator.Budget;

    public double Tolerance { get; }

    public Rng Rng { get; }

    /// <summary>The same generator, for code outside the library.</summary>
    public Random Random { get; }

    public WorstCaseOracle Oracle { get; }

    public CrossChecker CrossChecker { get; }

    /// <summary>The user's flat design, if any.</summary>
    public double[]? StartingDesign { get; }

    /// <summary>The user's scenarios, in the unit box.</summary>
    public double[][] KnownScenarios { get; }

    public List<string> Notes { get; } = [];

    // Each level has its own, since a search among scenarios can run inside one among designs.
    public Workspace DesignWorkspace { get; }

    public Workspace ScenarioWorkspace { get; }

    /// <summary>How much each criterion varies over the designs. The first use evaluates a pilot sample.</summary>
    public double[] OutputScales => outputScales ??= MeasureOutputScales();

    /// <summary>The nearest point that a space holds.</summary>
    /// <exception cref="ArgumentException">The point has the wrong length, or holds NaN.</exception>
    public static double[] Snap(Space space, ReadOnlySpan<double> point)
    {
        if (point.Length != space.Dimension)
        {
            string kind = space.IsDesign ? "design" : "scenario";
            string message = Invariant($"A {kind} has {space.Dimension} coordinates here, but this one has {point.Length}.");
            throw new ArgumentException(message, nameof(point));
        }

        double[] snapped = new double[point.Length];
        for (int j = 0; j < snapped.Length; j++)
        {
            if (double.IsNaN(point[j]))
            {
                throw new ArgumentException(Invariant($"Coordinate {j} of the point is NaN."), nameof(point));
            }

            snapped[j] = space.Axes[j].Snap(point[j]);
        }

        return snapped;
    }

    /// <summary>A design of the unit box of which nothing is known yet.</summary>
    public Candidate CreateCandidate(double[] point) => Oracle.CreateCandidate(Model.Designs.ToFlat(point));

    public OutputGroup GroupOf(Criterion criterion) => Oracle.Local.GroupOf(criterion);

    /// <summary>A random scenario of the unit box, or under assumptions the one that is known to be allowed.</summary>
    public double[] AnyScenario() => Model.Assumptions.Length > 0
        ? Model.Scenarios.ToUnit(Oracle.Set.InteriorPoint)
        : Snap(Model.Scenarios, Sampling.Uniform(Model.Scenarios.Dimension, Rng));

    /// <summary>Measures a design's tolerances, which then serve the sub-problems that follow.</summary>
    public void Measure(Candidate candidate)
    {
        tolerances.Measure(candidate, OutputScales);
        if (candidate.IsUsable && !candidate.Worst.Contains(double.NegativeInfinity))
        {
            lastMeasured = candidate;
        }
    }

    /// <summary>The least difference in a criterion that matters, where the search last was.</summary>
    public double ToleranceOf(Criterion criterion) => lastMeasured?.Tolerances[criterion.Index] ?? 0;

    public MasterRow RowOf(Criterion constraint, double relaxation)
    {
        double margin = MasterRow.MarginShare * ToleranceOf(constraint);
        return MasterRow.OfConstraint(constraint, lastMeasured, relaxation, margin, OutputScales[constraint.Index]);
    }

    public virtual void Transfer(StateCodec codec)
    {
        outputScales = codec.Transfer(outputScales);
        lastMeasured = codec.Transfer(lastMeasured);
        codec.TransferInPlace(Notes, note => codec.Transfer(note)!);
        Rng.Transfer(codec);
        tolerances.Transfer(codec);
        Oracle.Transfer(codec);
    }

    private double[] MeasureOutputScales()
    {
        int designs = (int)Math.Clamp(Budget.Total / (PilotBudgetDivisor * Model.Groups.Length), 2, MaxPilotDesigns);
        return WorstCases.OutputScales.Measure(Evaluator, Oracle.Set.InteriorPoint, designs, Rng);
    }
}
