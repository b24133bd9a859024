using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>One criterion of one design over the variables that it reads, in the form that sub-optimisers take.</summary>
internal sealed class CriterionLandscape : SubLandscape
{
    private readonly LowerLevelProblem inner;

    public CriterionLandscape(FrontSearchContext host, Criterion criterion, Candidate candidate)
        : base(host.Host, host.Opponent.LandscapeOf(criterion).Space, host.Host.ScenarioWorkspace)
    {
        inner = new(host.Evaluator, Workspace, host.Opponent.LandscapeOf(criterion).Group, host.Opponent.Adversary.Set);
        inner.SetTarget(candidate.Design, criterion, candidate);
        host.Opponent.Adversary.Set.SpaceOf(inner.Group, out var assumptions);
        LayOut([inner.Group, .. assumptions]);
        inner.Roles.CopyTo(Roles, 0);
        (Kinks, Precision) = (inner.Kinks, host.Host.Tolerance * host.Host.OutputScales[criterion.Index]);
    }

    public override bool IsLevel => Space.Dimension == 0;

    public override bool Reads(int block, Axis axis) => inner.Reads(block, axis);

    protected override void Fill(int block, PointBatch batch, int offset) => inner.EvaluateBlock(block, batch, offset);

    protected override bool Differentiate(Differentiator gradients, int block, double[] point, Span<double[]?> slopes) => inner.DifferentiateBlock(block, point, slopes);

    protected override void Review(PointBatch batch) => inner.ComputeScores(batch);
}
