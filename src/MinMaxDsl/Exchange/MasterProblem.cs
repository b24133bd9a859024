using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The designs, judged in a fixed list of scenarios. Each cut is a block.</summary>
internal class MasterProblem : MinimaxProgram
{
    private readonly DesignRanking goal;

    public MasterProblem(Evaluator evaluator, Workspace workspace, Cut[] cuts, DesignRanking goal, Candidate near)
        : base(evaluator.Model.Designs, workspace)
    {
        (Evaluator, this.goal, Cuts, Precision) = (evaluator, goal, cuts, 1e-3 * goal.Tolerance(near));
        LayOut(Array.ConvertAll(cuts, cut => cut.Group));
        int row = 0;
        foreach (var cut in cuts)
        {
            foreach (var criterion in cut.Group.Criteria)
            {
                Roles[row++] = goal.RowOf(criterion, near);
            }
        }
    }

    public Cut[] Cuts { get; }

    protected Evaluator Evaluator { get; }

    /// <summary>The best site that a local search has reached, in case the search is stopped before it returns.</summary>
    public Iterate? BestReached { get; private set; }

    public override void OnStepAccepted(Iterate site) => BestReached = BestReached is null || site.Score.Beats(BestReached.Score) ? site : BestReached;

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        var cut = Cuts[block];
        Evaluator.Evaluate(cut.Group, Space, cut.Scenario, batch.Points, batch.Count, batch.Values, offset);
        for (int i = 0; goal.SeeksFeasibility && i < cut.Group.Criteria.Length * batch.Count; i++)
        {
            batch.Values[offset + i] *= goal.Weight(cut.Group.Criteria[i / batch.Count]);
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes)
    {
        var cut = Cuts[block];
        bool isExact = Evaluator.Gradients?.Apply(cut.Group, Space, cut.Scenario, point, slopes) == true;
        for (int row = 0; isExact && goal.SeeksFeasibility && row < slopes.Length; row++)
        {
            foreach (ref double slope in slopes[row].AsSpan())
            {
                slope *= goal.Weight(cut.Group.Criteria[row]);
            }
        }

        return isExact;
    }

    public override bool Reads(int block, Axis axis) => Cuts[block].Group.ReadsDesign[axis.Index];

    protected override void Prefetch(PointBatch batch)
    {
        if (Evaluator.LooksAhead)
        {
            Evaluator.Expect(Space, batch.Points, batch.Count, Cuts.Select(cut => (cut.Group, cut.Scenario)));
        }
    }
}
