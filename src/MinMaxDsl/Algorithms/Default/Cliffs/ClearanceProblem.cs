using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Minimises a design's clearance from a <see cref="Cliff"/> over the allowed scenarios.</summary>
/// <remarks>The clearance is smooth where the criterion is not, so this finds an unsafe sliver of scenarios however thin it is.</remarks>
internal sealed class ClearanceProblem : MinimaxProgram
{
    // Near the resolution of a clearance (empirical).
    private const double ClearancePrecision = 1e-14;

    private readonly LowerLevelProblem lowerLevel;
    private readonly Cliff cliff;
    private readonly double[] point;
    private readonly Budget budget;
    private readonly double deadline;

    public ClearanceProblem(LowerLevelProblem lowerLevel, Cliff cliff, double[] point, Evaluator evaluator, double evaluations)
        : base(lowerLevel.Space, lowerLevel.Workspace)
    {
        this.lowerLevel = lowerLevel;
        this.cliff = cliff;
        this.point = point;
        budget = evaluator.Budget;
        deadline = budget.Spent + evaluations;
        lowerLevel.SetTarget(evaluator.Model.Designs.ToFlat(point), cliff.Criterion, candidate: null);
        LayOutAs(lowerLevel);
        Precision = ClearancePrecision;
    }

    public override bool IsExhausted => budget.Spent > deadline;

    // The method's rows all hold the clearance. The other blocks are the assumptions.
    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        if (block > 0)
        {
            lowerLevel.EvaluateBlock(block, batch, offset);
            return;
        }

        for (int k = 0; k < batch.Count; k++)
        {
            double clearance = cliff.Clearance(point, Space.ToFlat(batch.Point(k)));
            for (int row = 0; row < BlockStarts[1]; row++)
            {
                batch.Values[offset + (row * batch.Count) + k] = clearance;
            }
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
        => block > 0 && lowerLevel.DifferentiateBlock(block, point, gradients);

    public override bool Reads(int block, Axis axis) => lowerLevel.Reads(block, axis);
}
