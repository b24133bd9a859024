using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>The scenarios of one design. The first row is minus its objective, or minus its largest excess; the assumptions come last.</summary>
internal sealed class WorstCaseLandscape : SubLandscape
{
    private readonly Candidate candidate;

    // The groups that the first block evaluates, and the groups of all blocks as their rows are laid out.
    private readonly OutputGroup[] targets, blocks;
    private readonly bool seeksExcess;
    private readonly int firstAssumption;

    // The criteria of the latest batch as the problem gave them, NaN included.
    private double[] criteria = [];

    private WorstCaseLandscape(SearchContext host, Contender design, OutputGroup[] targets, OutputGroup[] judged, bool seeksExcess)
        : base(host, host.Model.Scenarios, host.ScenarioWorkspace)
    {
        (candidate, this.targets, this.seeksExcess, firstAssumption) = (design.Candidate, targets, seeksExcess, judged.Length);
        blocks = [.. judged, .. host.Model.Assumptions];
        LayOut(blocks);
        (Roles[0], Kinks) = (FunctionRole.Objective, host.Oracle.Set.KinksOf(Space));
        Precision = 1e-3 * host.ToleranceOf(seeksExcess ? host.Model.Criteria[design.Tightest] : host.Model.Criteria[0]);
        for (int block = firstAssumption; block < blocks.Length; block++)
        {
            Array.ConvertAll(blocks[block].Criteria, host.Oracle.Set.RoleOf).CopyTo(Roles, BlockStarts[block]);
        }
    }

    /// <summary>Whether the design is only passed through, so that its tolerances are not worth measuring.</summary>
    public bool IsFleeting { get; set; }

    public override bool IsLevel => !Array.Exists(targets, Host.Model.IsUncertain);

    public static WorstCaseLandscape OfObjective(SearchContext host, Contender design, double? withinExcess)
    {
        var groups = host.Model.Groups;
        var landscape = new WorstCaseLandscape(host, design, [groups[0]], withinExcess is null ? [groups[0]] : groups, seeksExcess: false);
        for (int i = 1; withinExcess is { } excess && i < host.Model.Criteria.Length; i++)
        {
            // Scenarios that a feasible design meets only to its tolerance must not be ruled out.
            var criterion = host.Model.Criteria[i];
            double limit = excess + (criterion.Info.Tolerance ?? host.ToleranceOf(criterion));
            landscape.Roles[i] = FunctionRole.Constraint(limit, limit + (0.1 * host.ToleranceOf(criterion)), host.OutputScales[i]);
        }

        return landscape;
    }

    public static WorstCaseLandscape OfExcess(SearchContext host, Contender design)
    {
        var groups = Array.FindAll(host.Model.Groups, group => !group.Criteria[^1].IsObjective);
        return new(host, design, groups, [groups[0] with { Criteria = [groups[0].Criteria[^1]] }], seeksExcess: true);
    }

    public override bool Reads(int block, Axis axis) => block > 0 ? blocks[block].ReadsScenario[axis.Index] : Array.Exists(targets, group => group.ReadsScenario[axis.Index]);

    public override void Conclude()
    {
        if (!IsFleeting)
        {
            Host.Measure(candidate);
        }
    }

    protected override void Fill(int block, PointBatch batch, int offset)
    {
        int count = batch.Count;
        if (block >= firstAssumption)
        {
            Host.Evaluator.Evaluate(blocks[block], Space, candidate.Design, batch.Points, count, batch.Values, offset);
            return;
        }

        Vectors.EnsureCapacity(ref criteria, Host.Model.Criteria.Length * count);
        foreach (var group in block == 0 ? targets : blocks.AsSpan(block, 1))
        {
            Host.Evaluator.Evaluate(group, Space, candidate.Design, batch.Points, count, criteria, group.Criteria[0].Index * count, keepNaN: true);
        }

        var rows = batch.Values.AsSpan(offset, blocks[block].Criteria.Length * count);
        criteria.AsSpan((seeksExcess ? 1 : blocks[block].Criteria[0].Index) * count, rows.Length).CopyTo(rows);
        for (int i = 2 * count; seeksExcess && i < Host.Model.Criteria.Length * count; i++)
        {
            rows[i % count] = Math.Max(rows[i % count], criteria[i]);
        }

        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = (block == 0 && i < count ? -1 : 1) * (double.IsNaN(rows[i]) ? double.PositiveInfinity : rows[i]);
        }
    }

    protected override bool Differentiate(Differentiator gradients, int block, double[] point, Span<double[]?> slopes)
    {
        // The largest of several excesses has the slope of whichever leads, which only differences follow.
        bool isLargestOfMany = block == 0 && seeksExcess && (targets.Length > 1 || targets[0].Criteria.Length > 1);
        if (isLargestOfMany || !gradients.Apply(blocks[block], Space, candidate.Design, point, slopes))
        {
            return false;
        }

        for (int j = 0; block == 0 && j < point.Length; j++)
        {
            slopes[0]![j] *= -1;
        }

        return true;
    }

    protected override void Review(PointBatch batch)
    {
        Span<bool> allowed = batch.Count <= 256 ? stackalloc bool[batch.Count] : new bool[batch.Count];
        for (int k = 0; k < batch.Count; k++)
        {
            allowed[k] = IsAllowed(batch, k);
            if (firstAssumption < Blocks)
            {
                // Any allowed scenario beats any other, whatever the constraints say of it.
                double violation = batch.Violations[k];
                (batch.Violations[k], batch.Objectives[k]) = allowed[k] ? (Math.Min(violation / (1 + Math.Min(violation, double.MaxValue)), 1), batch.Objectives[k])
                    : double.IsFinite(batch.Objectives[k]) ? (1 + violation, batch.Objectives[k])
                    : (double.PositiveInfinity, double.PositiveInfinity);
            }
        }

        foreach (var group in seeksExcess ? targets : blocks.AsSpan(0, firstAssumption))
        {
            foreach (var criterion in group.Criteria)
            {
                Learn(criterion, batch, allowed);
            }
        }
    }

    private void Learn(Criterion criterion, PointBatch batch, ReadOnlySpan<bool> allowed)
    {
        int worst = -1;
        double largest = candidate.Worst[criterion.Index];
        for (int k = 0; k < batch.Count; k++)
        {
            double value = allowed[k] ? criteria[(criterion.Index * batch.Count) + k] : double.NegativeInfinity;
            if (double.IsNaN(value))
            {
                Host.Evaluator.LogUndefined(criterion, Space, candidate.Design, batch.Points, batch.Count, k);
                (value, batch.Violations[k], batch.Objectives[k]) = (double.PositiveInfinity, 0, double.NegativeInfinity);
            }

            (worst, largest) = value > largest ? (k, value) : (worst, largest);
        }

        if (worst >= 0)
        {
            candidate.Record(criterion, largest, Space.ToFlat(batch.Point(worst)));
        }
    }

    private bool IsAllowed(PointBatch batch, int k)
    {
        for (int row = BlockStarts[firstAssumption]; row < Roles.Length; row++)
        {
            if (batch.Values[(row * batch.Count) + k] > Roles[row].Threshold)
            {
                return false;
            }
        }

        return true;
    }
}
