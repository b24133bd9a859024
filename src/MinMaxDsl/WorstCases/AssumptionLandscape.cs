using MinMaxDsl.Evaluation;
using MinMaxDsl.Search;

namespace MinMaxDsl.WorstCases;

/// <summary>The assumptions over the scenarios, each divided by its scale. The minimum is the scenario deepest inside them all.</summary>
internal sealed class AssumptionLandscape : Landscape
{
    private readonly Evaluator evaluator;
    private readonly OutputGroup[] groups;

    public AssumptionLandscape(Evaluator evaluator, Workspace workspace, Space space)
        : base(space, workspace)
    {
        (this.evaluator, groups, Precision) = (evaluator, evaluator.Model.Assumptions, 1e-13);
        LayOut(groups);
        Array.Fill(Rows, Row.Objective);
        Scales = new double[Rows.Length];
        Array.Fill(Scales, 1);
    }

    public double[] Scales { get; }

    public override void EvaluateBlock(int block, Batch batch, int offset)
    {
        evaluator.Evaluate(groups[block], Space, evaluator.Model.Designs.Held, batch.Points, batch.Count, batch.Values, offset);
        for (int i = 0; i < groups[block].Criteria.Length * batch.Count; i++)
        {
            batch.Values[offset + i] /= Scales[BlockStarts[block] + (i / batch.Count)];
        }
    }

    public override bool Reads(int block, Axis axis) => groups[block].ReadsScenario[axis.Place];
}
