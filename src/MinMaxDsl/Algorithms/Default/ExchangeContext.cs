using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The scenario exchange of the <see cref="DefaultSolver"/>, and the parts that it is made of.</summary>
internal sealed class ExchangeContext : ISolverState
{
    // A routine search gets at most this part of the budget, so that a small budget still buys many iterations (empirical).
    private const double SearchesPerBudget = 30;

    // Room for the cuts of one method: more than can be active at an optimum (empirical).
    private const int BaseCapacity = 60;
    private const int CapacityPerVariable = 6;
    private const int CapacityPerCriterion = 3;

    // Each cut has a row in the master problem for each of its method's criteria, and two copies of its scenario (empirical).
    private const int MaxRowsPerMethod = 1 << 20;
    private const int MaxCoordinatesPerMethod = 1 << 23;

    public ExchangeContext(Evaluator evaluator, SolveOptions options)
    {
        Evaluator = evaluator;
        Rng = new(options.Seed);
        Workspace = new(evaluator.Budget);
        Ranking = new(Model);
        Tolerances = new(evaluator, options.Tolerance);
        Archive = new(evaluator, new() { Capacity = CapacityOf });
        Oracle = new(evaluator, Workspace, Rng, options.Tolerance, options.KnownScenarios);

        double[] start = options.CheckedStartingDesign(Model.Info) ?? Model.Designs.FixedValues;
        Pool = new(Model, Oracle, Archive, Ranking, Oracle.CreateCandidate(start));
        Exchange = new(Archive, Pool, new MeasuringOracle(Oracle, MeasureTolerances));
    }

    public Evaluator Evaluator { get; }

    public Model Model => Evaluator.Model;

    public Budget Budget => Evaluator.Budget;

    public Rng Rng { get; }

    public Workspace Workspace { get; }

    public DesignRanking Ranking { get; }

    public ToleranceEstimator Tolerances { get; }

    public ScenarioArchive Archive { get; }

    public WorstCaseOracle Oracle { get; }

    public CandidatePool Pool { get; }

    public ScenarioExchange Exchange { get; }

    public double EvaluationsPerSearch => Budget.Total / SearchesPerBudget;

    public void MeasureTolerances(Candidate candidate) => Tolerances.Measure(candidate, Ranking.OutputScales);

    /// <summary>The master problem over the whole archive.</summary>
    public MasterProblem CreateMaster(MasterFormulation formulation) => new(Evaluator, Workspace, [.. Archive.Cuts], formulation);

    /// <summary>The flat design of a point that a search has reached, or of one on the safe side of a jump that it rests against.</summary>
    public double[] SafeDesign(double[] point) => Model.Designs.ToFlat(new SafeSide(this).Approach(point));

    /// <summary>Examines a point of the unit box, starting from the incumbent's local maxima.</summary>
    public void Examine(double[] point, double evaluations) => Exchange.Examine(Pool.CreateNearIncumbent(SafeDesign(point)), evaluations);

    public void Transfer(StateCodec codec)
    {
        // The working box comes first, since it places every candidate.
        double[] lower = codec.Transfer(Array.ConvertAll(Model.Designs.Axes, axis => axis.Lower));
        double[] upper = codec.Transfer(Array.ConvertAll(Model.Designs.Axes, axis => axis.Upper));
        if (codec.IsReading)
        {
            Model.Designs = Model.AllDesigns.Within(lower, upper);
        }

        Rng.Transfer(codec);
        Ranking.Transfer(codec);
        Tolerances.Transfer(codec);
        Archive.Transfer(codec);
        Oracle.Transfer(codec);
        Pool.Transfer(codec);
    }

    private int CapacityOf(OutputGroup group)
    {
        int wanted = BaseCapacity + (CapacityPerVariable * Model.Designs.Dimension) + (CapacityPerCriterion * group.Criteria.Length);
        int byRows = MaxRowsPerMethod / group.Criteria.Length;
        int byScenarios = MaxCoordinatesPerMethod / Math.Max(Model.Info.ScenarioCount, 1);
        return Math.Clamp(Math.Min(byRows, byScenarios), 1, wanted);
    }
}
