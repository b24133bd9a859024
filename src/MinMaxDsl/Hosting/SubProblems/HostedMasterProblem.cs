using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>
/// The master problem of an <see cref="ISolver"/>, which has one list of scenarios for the objective and one for the limits.
/// </summary>
/// <remarks>With no scenario for the objective, the largest excess takes its place.</remarks>
internal sealed class HostedMasterProblem : MasterProblem
{
    // The number is empirical.
    private const int PointsPerAxis = 50;

    // A maximisation ends only near its maximum, and a shorter difference would magnify that error (empirical).
    private const double StepOverMaximizations = 1e-5;

    private readonly SolverContext context;
    private readonly ISubOptimizer? maximizer;

    // The objective's cuts come first.
    private readonly int objectiveBlocks;

    private HostedMasterProblem(
        SolverContext context, Cut[] cuts, int objectiveBlocks, MasterFormulation formulation, ISubOptimizer? maximizer)
        : base(context.Search.Evaluator, context.Search.DesignWorkspace, cuts, formulation)
    {
        this.context = context;
        this.objectiveBlocks = objectiveBlocks;
        this.maximizer = maximizer;
        if (maximizer is not null)
        {
            RelativeStep = StepOverMaximizations;
        }

        // A method with both kinds of output counts only for the kind that its scenario was given for.
        for (int block = 0; block < cuts.Length; block++)
        {
            foreach (var criterion in cuts[block].Group.Criteria.Where(criterion => criterion.IsObjective != IsForObjective(block)))
            {
                Roles[RowOf(block, criterion)] = FunctionRole.Ignored;
            }
        }
    }

    /// <summary>The points that a local maximisation from an archived scenario may take.</summary>
    public static int PointsPerMaximization(SolverContext context) => PointsPerAxis * Math.Max(context.ScenarioDimension, 1);

    /// <param name="context">The search.</param>
    /// <param name="objectiveScenarios">The objective's scenarios, in the unit box.</param>
    /// <param name="constraintScenarios">The constraints' scenarios, in the unit box.</param>
    /// <param name="relaxation">How far every limit is moved.</param>
    /// <param name="maximizer">If given, it first moves each scenario uphill for each design.</param>
    public static HostedMasterProblem Create(
        SolverContext context, double[][] objectiveScenarios, double[][] constraintScenarios, double relaxation, ISubOptimizer? maximizer)
    {
        var search = context.Search;
        var model = search.Model;
        var constraintGroups = model.Groups.Where(group => !group.Criteria[^1].IsObjective);
        Cut[] ofObjective = [.. CutsOf(model, model.Groups[0], objectiveScenarios)];
        Cut[] ofConstraints = [.. constraintGroups.SelectMany(group => CutsOf(model, group, constraintScenarios))];

        bool seeksFeasibility = objectiveScenarios.Length == 0;
        MasterRow RowOf(Criterion criterion)
        {
            if (criterion.IsObjective || seeksFeasibility)
            {
                return new(FunctionRole.Objective);
            }

            return ofConstraints.Length == 0 ? new(FunctionRole.Ignored) : search.RowOf(criterion, relaxation);
        }

        var rows = Array.ConvertAll(model.Criteria, RowOf);
        double tolerance = model.Criteria.Where(criterion => criterion.IsObjective != seeksFeasibility).Min(search.ToleranceOf);
        var formulation = new MasterFormulation(rows, MasterFormulation.PrecisionShare * tolerance);
        return new(context, [.. ofObjective, .. ofConstraints], ofObjective.Length, formulation, maximizer);
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        if (maximizer is null)
        {
            base.EvaluateBlock(block, batch, offset);
            return;
        }

        var criteria = Cuts[block].Group.Criteria;
        for (int k = 0; k < batch.Count; k++)
        {
            var design = MaximizeFrom(block, batch.Point(k), maximizer);
            for (int row = 0; row < criteria.Length; row++)
            {
                batch.Values[offset + (row * batch.Count) + k] = design.Worst[criteria[row].Index];
            }
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
        => maximizer is null && base.DifferentiateBlock(block, point, gradients);

    public override void Prefetch(PointBatch batch)
    {
        if (maximizer is null)
        {
            base.Prefetch(batch);
        }
    }

    // A method that reads no uncertain variable needs only one cut.
    private static IEnumerable<Cut> CutsOf(Model model, OutputGroup group, double[][] points) => points
        .Take(model.IsUncertain(group) ? points.Length : 1)
        .Select(point => new Cut(group, model.Scenarios.ToFlat(SearchContext.Snap(model.Scenarios, point))));

    private bool IsForObjective(int block) => block < objectiveBlocks;

    private Candidate MaximizeFrom(int block, double[] point, ISubOptimizer optimizer)
    {
        var search = context.Search;
        var design = context.CreateDesign(point);
        var problem = IsForObjective(block)
            ? JointLowerLevelProblem.OfObjective(search, design, withinExcess: null)
            : JointLowerLevelProblem.OfExcess(search, design);

        // The design is only passed through, so its tolerances are not measured.
        var subProblem = new SubProblem(search, problem, problem.Space.ToUnit(Cuts[block].Scenario)) { IsConstant = problem.IsConstant };
        subProblem.Minimize(optimizer, PointsPerMaximization(context));
        return design.Candidate;
    }
}
