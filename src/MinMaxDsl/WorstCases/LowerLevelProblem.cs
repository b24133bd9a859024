using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>One group's criteria over the scenarios, at a fixed design. They are negated, since searches minimise.</summary>
/// <remarks>The first block is the group, of which one criterion at a time is the target. The others are the assumptions that bear on it.</remarks>
internal sealed class LowerLevelProblem : MinimaxProgram
{
    private const int Bisections = 7;

    private readonly Evaluator evaluator;
    private readonly OutputGroup[] groups;
    private readonly double[] anchor;
    private readonly PointBatch probes = new();
    private double[] design = [];
    private Candidate? candidate;
    private int target;

    public LowerLevelProblem(Evaluator evaluator, Workspace workspace, OutputGroup group, ScenarioSet set)
        : base(set.SpaceOf(group, out var assumptions), workspace)
    {
        (this.evaluator, groups, anchor, Kinks) = (evaluator, [group, .. assumptions], Space.ToUnit(set.InteriorPoint), set.KinksOf(Space));
        LayOut(groups);
        for (int block = 1; block < groups.Length; block++)
        {
            Array.ConvertAll(groups[block].Criteria, set.RoleOf).CopyTo(Roles, BlockStarts[block]);
        }
    }

    public OutputGroup Group => groups[0];

    /// <summary>Turns to a criterion of the group at a design. Every allowed value seen from now on is offered to the candidate, if there is one.</summary>
    public void SetTarget(double[] flatDesign, Criterion criterion, Candidate? record)
    {
        Roles[target] = FunctionRole.Ignored;
        (design, candidate, target) = (flatDesign, record, criterion.Index - Group.Criteria[0].Index);
        Roles[target] = FunctionRole.Objective;
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        evaluator.Evaluate(groups[block], Space, design, batch.Points, batch.Count, batch.Values, offset, keepNaN: block == 0);
        if (block == 0)
        {
            Vectors.Negate(batch.Values.AsSpan(offset, Group.Criteria.Length * batch.Count));
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes)
        => evaluator.Gradients?.Apply(groups[block], Space, design, point, slopes, block == 0 ? -1 : 1) == true;

    public override bool Reads(int block, Axis axis) => groups[block].ReadsScenario[axis.Index];

    public override void ComputeScores(PointBatch batch)
    {
        base.ComputeScores(batch);
        var criterion = Group.Criteria[target];
        var values = batch.Values.AsSpan(target * batch.Count, batch.Count);
        int worst = -1;
        double largest = candidate?.Worst[criterion.Index] ?? double.PositiveInfinity;
        for (int k = Vectors.AreFinite(values) ? values.Length : 0; k < values.Length; k++)
        {
            // NaN is the worst of all cases where the scenario is allowed, and means nothing where it is not.
            if (!(values[k] > double.NegativeInfinity))
            {
                bool isAllowed = batch.Violations[k] == 0;
                (batch.Violations[k], batch.Objectives[k]) = isAllowed ? (0, double.NegativeInfinity) : (double.PositiveInfinity, double.PositiveInfinity);
                if (isAllowed && double.IsNaN(values[k]))
                {
                    evaluator.LogUndefined(criterion, Space, design, batch.Points, batch.Count, k);
                }
            }
        }

        var objectives = batch.Objectives.AsSpan(0, values.Length);
        for (int k = -Vectors.Min(objectives) > largest ? 0 : objectives.Length; k < objectives.Length; k++)
        {
            if (-objectives[k] > largest && batch.Violations[k] == 0)
            {
                (worst, largest) = (k, -objectives[k]);
            }
        }

        if (worst >= 0)
        {
            candidate!.Record(criterion, largest, Space.ToFlat(batch.Point(worst)));
        }
    }

    /// <summary>Draws points that break an assumption towards the anchor until they do not. In many dimensions, random points never lie inside.</summary>
    public override void Repair(PointBatch batch)
    {
        if (Blocks == 1)
        {
            return;
        }

        int count = batch.Count;
        double[] inside = new double[count], outside = new double[count];
        List<int> open = [];
        for (int k = 0; k < count; k++)
        {
            open.Add(k);
        }

        for (int round = 0; round <= Bisections && open.Count > 0; round++)
        {
            probes.Reset(Space.Dimension, open.Count);
            for (int i = 0; i < open.Count; i++)
            {
                Place(batch, open[i], round == 0 ? 1 : (inside[open[i]] + outside[open[i]]) / 2, probes, i);
            }

            Vectors.EnsureCapacity(ref probes.Values, Roles.Length * open.Count);
            for (int block = 1; block < Blocks; block++)
            {
                EvaluateBlock(block, probes, BlockStarts[block] * open.Count);
            }

            for (int i = 0; i < open.Count; i++)
            {
                (IsAllowed(i) ? inside : outside)[open[i]] = round == 0 ? 1 : (inside[open[i]] + outside[open[i]]) / 2;
            }

            // Near enough is good enough: local searches reach the boundary.
            open.RemoveAll(k => inside[k] >= 0.75 * outside[k]);
        }

        for (int k = 0; k < count; k++)
        {
            if (inside[k] is > 0 and < 1)
            {
                Place(batch, k, inside[k], batch, k);
            }
        }
    }

    private void Place(PointBatch source, int k, double share, PointBatch destination, int i)
    {
        for (int j = 0; j < anchor.Length; j++)
        {
            var axis = Space.Axes[j];
            double x = source.At(k, j);

            // Discrete axes go back to the anchor one by one, in an order that differs from point to point.
            destination.At(i, j) = share == 1 ? x
                : axis.Count <= 3 ? ((((k + 1) * (j + 1) * 0.7548776662466927) + (j * j * 0.5698402909980532)) % 1 < share ? x : anchor[j])
                : axis.Snap(anchor[j] + (share * (x - anchor[j])));
        }
    }

    private bool IsAllowed(int i)
    {
        for (int row = BlockStarts[1]; row < Roles.Length; row++)
        {
            if (probes.Values[(row * probes.Count) + i] > Roles[row].Threshold)
            {
                return false;
            }
        }

        return true;
    }
}
