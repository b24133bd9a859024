using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>The assumptions over the scenarios, each divided by its scale. The minimum is the scenario deepest inside them all.</summary>
internal sealed class AssumptionProblem : MinimaxProgram
{
    private readonly Evaluator evaluator;
    private readonly OutputGroup[] groups;

    public AssumptionProblem(Evaluator evaluator, Workspace workspace, Space space)
        : base(space, workspace)
    {
        (this.evaluator, groups, Precision) = (evaluator, evaluator.Model.Assumptions, 1e-13);
        LayOut(groups);
        Array.Fill(Roles, FunctionRole.Objective);
        Scales = new double[Roles.Length];
        Array.Fill(Scales, 1);
    }

    public double[] Scales { get; }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        evaluator.Evaluate(groups[block], Space, evaluator.Model.Designs.FixedValues, batch.Points, batch.Count, batch.Values, offset);
        for (int i = 0; i < groups[block].Criteria.Length * batch.Count; i++)
        {
            batch.Values[offset + i] /= Scales[BlockStarts[block] + (i / batch.Count)];
        }
    }

    public override bool Reads(int block, Axis axis) => groups[block].ReadsScenario[axis.Index];
}
