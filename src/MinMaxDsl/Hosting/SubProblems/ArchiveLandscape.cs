using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Hosting;

/// <summary>The designs, judged in given scenarios. With none for the objective, the largest excess takes its place.</summary>
internal sealed class ArchiveLandscape : SubLandscape
{
    /// <summary>The points that a climb from an archived scenario may take, for each axis.</summary>
    public const int ClimbPoints = 50;

    private readonly SolverContext context;
    private readonly ISubOptimizer? climber;
    private readonly (OutputGroup Group, double[] Scenario, bool IsForObjective)[] cuts;

    public ArchiveLandscape(SolverContext context, double[][] objectiveScenarios, double[][] constraintScenarios, double relaxation, ISubOptimizer? climber)
        : base(context.Host, context.Host.Model.Designs, context.Host.DesignWorkspace)
    {
        var model = Host.Model;
        double[] Flat(double[] point) => model.Scenarios.ToFlat(SearchContext.Snap(model.Scenarios, point));
        IEnumerable<(OutputGroup, double[], bool)> Cuts(OutputGroup group, double[][] scenarios, bool isForObjective)
            => scenarios.Take(model.IsUncertain(group) ? scenarios.Length : 1).Select(point => (group, Flat(point), isForObjective));

        (this.context, this.climber) = (context, climber);
        cuts = [.. Cuts(model.Groups[0], objectiveScenarios, true), .. model.Groups.Where(group => !group.Criteria[^1].IsObjective).SelectMany(group => Cuts(group, constraintScenarios, false))];
        LayOut(Array.ConvertAll(cuts, cut => cut.Group));
        bool seeksFeasibility = objectiveScenarios.Length == 0;
        int row = 0;
        foreach (var cut in cuts)
        {
            foreach (var criterion in cut.Group.Criteria)
            {
                Roles[row++] = criterion.IsObjective != cut.IsForObjective ? FunctionRole.Ignored : criterion.IsObjective || seeksFeasibility ? FunctionRole.Objective : Host.RowOf(criterion, relaxation);
            }
        }

        Precision = 1e-3 * model.Criteria.Where(criterion => criterion.IsObjective != seeksFeasibility).Min(Host.ToleranceOf);

        // A climb ends only near its peak, and a short difference would magnify that error.
        RelativeStep = climber is null ? RelativeStep : 1e-5;
    }

    public override bool IsLevel => Space.Dimension == 0;

    public override bool Reads(int block, Axis axis) => cuts[block].Group.ReadsDesign[axis.Index];

    protected override bool Differentiate(Differentiator gradients, int block, double[] point, Span<double[]?> slopes)
        => climber is null && gradients.Apply(cuts[block].Group, Space, cuts[block].Scenario, point, slopes);

    protected override void Fill(int block, PointBatch batch, int offset)
    {
        var (group, scenario, isForObjective) = cuts[block];
        if (climber is null)
        {
            Host.Evaluator.Evaluate(group, Space, scenario, batch.Points, batch.Count, batch.Values, offset);
            return;
        }

        for (int k = 0; k < batch.Count; k++)
        {
            var design = context.CreateDesign(batch.Point(k));
            var landscape = isForObjective ? WorstCaseLandscape.OfObjective(Host, design, null) : WorstCaseLandscape.OfExcess(Host, design);
            landscape.IsFleeting = true;
            new SubProblem(landscape, landscape.Space.ToUnit(scenario)).Minimize(climber, ClimbPoints * Math.Max(context.ScenarioDimension, 1));
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                batch.Values[offset + (row * batch.Count) + k] = design.Candidate.Worst[group.Criteria[row].Index];
            }
        }
    }

    protected override void Prefetch(PointBatch batch)
    {
        if (climber is null && Host.Evaluator.LooksAhead && Ceiling - Spent >= (long)Blocks * batch.Count)
        {
            Host.Evaluator.Expect(Space, batch.Points, batch.Count, cuts.Select(cut => (cut.Group, cut.Scenario)));
        }
    }
}
