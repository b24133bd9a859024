using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>The lower level as the papers pose it: over all uncertain variables, with the constraints taken together.</summary>
/// <remarks>The first row is minus the objective, or minus the largest excess. The assumptions come last.</remarks>
internal sealed class JointLowerLevelProblem : MinimaxProgram
{
    // Local searches polish to this share of the tolerance, and constraints may exceed their limits by that share (empirical).
    private const double PrecisionShare = 1e-3;
    private const double ThresholdShare = 0.1;

    private readonly SearchContext search;
    private readonly Candidate candidate;
    private readonly bool seeksExcess;

    // The methods that the first block evaluates.
    private readonly OutputGroup[] targets;

    // The layout of each block's rows.
    private readonly OutputGroup[] blocks;
    private readonly int firstAssumptionBlock;

    // Every criterion at every point of the latest batch, as the problem gave it, NaN included.
    private double[] criteria = [];
    private bool[] isAllowed = [];

    private JointLowerLevelProblem(SearchContext search, Contender design, OutputGroup[] targets, OutputGroup[] judged, bool seeksExcess)
        : base(search.Model.Scenarios, search.ScenarioWorkspace)
    {
        this.search = search;
        this.targets = targets;
        this.seeksExcess = seeksExcess;
        candidate = design.Candidate;
        firstAssumptionBlock = judged.Length;
        blocks = [.. judged, .. search.Model.Assumptions];
        Kinks = search.Oracle.Set.KinksOf(Space);
        Precision = PrecisionShare * search.ToleranceOf(search.Model.Criteria[seeksExcess ? design.Tightest : 0]);

        LayOut(blocks);
        Roles[0] = FunctionRole.Objective;
        for (int block = firstAssumptionBlock; block < blocks.Length; block++)
        {
            Array.ConvertAll(blocks[block].Criteria, search.Oracle.Set.RoleOf).CopyTo(Roles, BlockStarts[block]);
        }
    }

    /// <summary>Whether no axis can change what is sought.</summary>
    public bool IsConstant => !Array.Exists(targets, search.Model.IsUncertain);

    /// <param name="search">The search.</param>
    /// <param name="design">The design.</param>
    /// <param name="withinExcess">If given, only scenarios count in which no constraint exceeds its limit by more.</param>
    public static JointLowerLevelProblem OfObjective(SearchContext search, Contender design, double? withinExcess)
    {
        var groups = search.Model.Groups;
        if (withinExcess is not { } excess)
        {
            return new(search, design, [groups[0]], [groups[0]], seeksExcess: false);
        }

        var problem = new JointLowerLevelProblem(search, design, [groups[0]], groups, seeksExcess: false);
        foreach (var constraint in search.Model.Criteria.Skip(1))
        {
            // Scenarios that a feasible design meets only to its tolerance must not be ruled out.
            double tolerance = search.ToleranceOf(constraint);
            double limit = excess + (constraint.Info.Tolerance ?? tolerance);
            double scale = search.OutputScales[constraint.Index];
            problem.Roles[constraint.Index] = FunctionRole.Constraint(limit, limit + (ThresholdShare * tolerance), scale);
        }

        return problem;
    }

    public static JointLowerLevelProblem OfExcess(SearchContext search, Contender design)
    {
        var groups = Array.FindAll(search.Model.Groups, group => !group.Criteria[^1].IsObjective);
        var oneRow = groups[0] with { Criteria = [groups[0].Criteria[^1]] };
        return new(search, design, groups, [oneRow], seeksExcess: true);
    }

    public override bool Reads(int block, Axis axis)
        => block > 0 ? blocks[block].ReadsScenario[axis.Index] : Array.Exists(targets, group => group.ReadsScenario[axis.Index]);

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        int count = batch.Count;
        if (block >= firstAssumptionBlock)
        {
            search.Evaluator.Evaluate(blocks[block], Space, candidate.Design, batch.Points, count, batch.Values, offset);
            return;
        }

        Vectors.EnsureCapacity(ref criteria, search.Model.Criteria.Length * count);
        foreach (var group in block == 0 ? targets : blocks.AsSpan(block, 1))
        {
            int start = group.Criteria[0].Index * count;
            search.Evaluator.Evaluate(group, Space, candidate.Design, batch.Points, count, criteria, start, keepNaN: true);
        }

        var rows = batch.Values.AsSpan(offset, blocks[block].Criteria.Length * count);
        if (seeksExcess)
        {
            WriteLargestExcess(rows);
        }
        else
        {
            criteria.AsSpan(blocks[block].Criteria[0].Index * count, rows.Length).CopyTo(rows);
        }

        rows.Replace(double.NaN, double.PositiveInfinity);
        if (block == 0)
        {
            Vectors.Negate(rows[..count]);
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
    {
        // The largest of several excesses has the gradient of whichever leads, which only differences follow.
        bool isLargestOfMany = block == 0 && seeksExcess && (targets.Length > 1 || targets[0].Criteria.Length > 1);
        if (isLargestOfMany || search.Evaluator.Gradients?.Apply(blocks[block], Space, candidate.Design, point, gradients) != true)
        {
            return false;
        }

        if (block == 0)
        {
            Vectors.Negate(gradients[0]);
        }

        return true;
    }

    public override void ComputeScores(PointBatch batch)
    {
        base.ComputeScores(batch);
        Vectors.EnsureCapacity(ref isAllowed, batch.Count);
        for (int k = 0; k < batch.Count; k++)
        {
            isAllowed[k] = MeetsConstraints(batch, k, BlockStarts[firstAssumptionBlock]);
            if (firstAssumptionBlock < Blocks)
            {
                PutAssumptionsFirst(batch, k);
            }
        }

        foreach (var group in seeksExcess ? targets : blocks.AsSpan(0, firstAssumptionBlock))
        {
            foreach (var criterion in group.Criteria)
            {
                RecordWorst(criterion, batch);
            }
        }
    }

    private void WriteLargestExcess(Span<double> row)
    {
        int count = row.Length;
        criteria.AsSpan(count, count).CopyTo(row);
        for (int i = 2 * count; i < search.Model.Criteria.Length * count; i++)
        {
            row[i % count] = Math.Max(row[i % count], criteria[i]);
        }
    }

    // Any allowed scenario beats any other, whatever the constraints say of it: its violation is mapped to [0, 1], and others above.
    private void PutAssumptionsFirst(PointBatch batch, int k)
    {
        double violation = batch.Violations[k];
        if (isAllowed[k])
        {
            batch.Violations[k] = Math.Min(violation / (1 + Math.Min(violation, double.MaxValue)), 1);
        }
        else if (double.IsFinite(batch.Objectives[k]))
        {
            batch.Violations[k] = 1 + violation;
        }
        else
        {
            batch.Violations[k] = double.PositiveInfinity;
            batch.Objectives[k] = double.PositiveInfinity;
        }
    }

    private void RecordWorst(Criterion criterion, PointBatch batch)
    {
        int worst = -1;
        double largest = candidate.Worst[criterion.Index];
        for (int k = 0; k < batch.Count; k++)
        {
            double value = isAllowed[k] ? criteria[(criterion.Index * batch.Count) + k] : double.NegativeInfinity;

            // NaN in an allowed scenario is the worst of all cases.
            if (double.IsNaN(value))
            {
                search.Evaluator.LogUndefined(criterion, Space, candidate.Design, batch.Points, batch.Count, k);
                value = double.PositiveInfinity;
                batch.Violations[k] = 0;
                batch.Objectives[k] = double.NegativeInfinity;
            }

            if (value > largest)
            {
                worst = k;
                largest = value;
            }
        }

        if (worst >= 0)
        {
            candidate.Record(criterion, largest, Space.ToFlat(batch.Point(worst)));
        }
    }
}
