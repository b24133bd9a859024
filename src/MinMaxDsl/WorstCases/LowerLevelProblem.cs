using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>
/// Maximises one criterion of a method over the allowed scenarios, at a fixed design. Rows are negated, as searches minimise.
/// </summary>
/// <remarks>
/// The first block is the method, of which one criterion at a time is the target. The others are its assumptions. A wide method's block
/// has a row for the target alone, so that the work for each criterion does not grow with their number.
/// </remarks>
internal sealed class LowerLevelProblem : MinimaxProgram
{
    // A repair stops after this many bisections, or this near to the boundary: local searches go the rest of the way (empirical).
    private const int MaxBisections = 7;
    private const double NearBoundary = 0.75;

    // A repair takes about this many evaluations of each block (empirical).
    private const int EvaluationsPerRepair = 3;

    // An axis with so few values has none in between to move to.
    private const int FewValues = 3;

    // The steps of the R2 low-discrepancy sequence: the inverse powers of the plastic number.
    private const double FirstStep = 0.7548776662466927;
    private const double SecondStep = 0.5698402909980532;

    private readonly Evaluator evaluator;
    private readonly OutputGroup[] groups;
    private readonly double[] interiorPoint;
    private readonly PointBatch probes = new();
    private double[] design = [];
    private double[] sharedValues = [];
    private Candidate? recorder;
    private TangentPlanes? tangents;
    private int targetRow;

    public LowerLevelProblem(Evaluator evaluator, Workspace workspace, OutputGroup group, ScenarioSet set)
        : base(set.SpaceOf(group, out var assumptions), workspace)
    {
        this.evaluator = evaluator;
        Group = group;
        groups = [BlockFor(group.Criteria[0]), .. assumptions];
        interiorPoint = Space.ToUnit(set.InteriorPoint);
        Kinks = set.KinksOf(Space);
        LayOut(groups);
        for (int block = 1; block < groups.Length; block++)
        {
            Array.ConvertAll(groups[block].Criteria, set.RoleOf).CopyTo(Roles, BlockStarts[block]);
        }
    }

    public OutputGroup Group { get; }

    public bool HasAssumptions => Blocks > 1;

    public int AssumptionRows => Roles.Length - BlockStarts[1];

    /// <summary>Whether the last global search tried every scenario.</summary>
    public bool WasEnumerated { get; set; }

    /// <summary>About what one point of a sample costs.</summary>
    public int EvaluationsPerPoint => HasAssumptions ? EvaluationsPerRepair * Blocks : 1;

    private Criterion Target => groups[0].Criteria[targetRow];

    /// <summary>Turns to a criterion of the method at a design. The candidate, if any, learns of every allowed value from now on.</summary>
    public void SetTarget(double[] flatDesign, Criterion criterion, Candidate? candidate, TangentPlanes? planes = null)
    {
        tangents = planes;
        design = flatDesign;
        recorder = candidate;
        groups[0] = BlockFor(criterion);
        Roles[targetRow] = FunctionRole.Ignored;
        targetRow = groups[0].RowOf(criterion);
        Roles[targetRow] = FunctionRole.Objective;
    }

    /// <summary>One Jacobian for the searches of all a wide method's criteria at a design to share; null for any other method.</summary>
    public TangentPlanes? CreateTangents(double[] flatDesign)
    {
        if (!Group.IsWide || !Space.HasContinuous)
        {
            return null;
        }

        var planes = new TangentPlanes(evaluator, Workspace, Group, Space, flatDesign);
        planes.Prepare(Enumerable.Range(0, Group.Criteria.Length));
        return planes;
    }

    /// <summary>Evaluates a batch for all the method's criteria, so that <see cref="ScoreShared"/> can score it for each.</summary>
    public void EvaluateShared(PointBatch batch)
    {
        if (!Group.IsWide)
        {
            Evaluate(batch);
            return;
        }

        Vectors.EnsureCapacity(ref sharedValues, Group.Criteria.Length * batch.Count);
        evaluator.Evaluate(Group, Space, design, batch.Points, batch.Count, sharedValues, 0, keepNaN: true);
        Vectors.Negate(sharedValues.AsSpan(0, Group.Criteria.Length * batch.Count));
        EvaluateAssumptions(batch);
        ScoreShared(batch);
    }

    /// <summary>Scores the last shared batch for the present target.</summary>
    public void ScoreShared(PointBatch batch)
    {
        if (Group.IsWide)
        {
            Array.Copy(sharedValues, Group.RowOf(Target) * batch.Count, batch.Values, 0, batch.Count);
        }

        ComputeScores(batch);
    }

    public LocalMaximum ToMaximum(Iterate iterate) => new(-iterate.Score.Objective, Space.ToFlat(iterate.Point));

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        evaluator.Evaluate(groups[block], Space, design, batch.Points, batch.Count, batch.Values, offset, keepNaN: block == 0);
        if (block == 0)
        {
            Vectors.Negate(batch.Values.AsSpan(offset, groups[0].Criteria.Length * batch.Count));
        }
    }

    public override void Differentiate(List<Iterate> iterates)
    {
        foreach (var iterate in iterates)
        {
            bool isMissing = iterate.RequestedGradients[0] && iterate.Gradients[0] is null;
            if (isMissing && tangents?.GradientAt(Group.RowOf(Target), iterate.Point, -iterate.Values[0]) is { } gradient)
            {
                iterate.Gradients[0] = Array.ConvertAll(gradient, slope => -slope);
                this.ChooseSidesOfKinks(iterate, block: 0, iterate.Gradients[0]);
            }
        }

        base.Differentiate(iterates);
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
        => evaluator.Gradients?.Apply(groups[block], Space, design, point, gradients, block == 0 ? -1 : 1) == true;

    public override bool Reads(int block, Axis axis) => groups[block].ReadsScenario[axis.Index];

    public override void ComputeScores(PointBatch batch)
    {
        base.ComputeScores(batch);
        var values = batch.Values.AsSpan(targetRow * batch.Count, batch.Count);
        if (!Vectors.AreFinite(values))
        {
            ScoreUndefined(batch, values);
        }

        if (recorder is not null)
        {
            RecordWorst(batch, recorder);
        }
    }

    /// <summary>
    /// Bisects from points that break an assumption towards the interior point. In many dimensions, none lies inside by chance.
    /// </summary>
    public override void Repair(PointBatch batch)
    {
        if (!HasAssumptions)
        {
            return;
        }

        // For each point, the fractions of the way to it that are known to be allowed, and not to be.
        double[] inside = new double[batch.Count];
        double[] outside = new double[batch.Count];
        List<int> open = [.. Enumerable.Range(0, batch.Count)];
        for (int round = 0; round <= MaxBisections && open.Count > 0; round++)
        {
            double FractionOf(int k) => round == 0 ? 1 : (inside[k] + outside[k]) / 2;

            probes.Reset(Space.Dimension, open.Count);
            for (int i = 0; i < open.Count; i++)
            {
                Interpolate(batch, open[i], FractionOf(open[i]), probes, i);
            }

            EvaluateAssumptions(probes);
            for (int i = 0; i < open.Count; i++)
            {
                double[] side = MeetsConstraints(probes, i, BlockStarts[1]) ? inside : outside;
                side[open[i]] = FractionOf(open[i]);
            }

            open.RemoveAll(k => inside[k] >= NearBoundary * outside[k]);
        }

        for (int k = 0; k < batch.Count; k++)
        {
            if (inside[k] is > 0 and < 1)
            {
                Interpolate(batch, k, inside[k], batch, k);
            }
        }
    }

    private OutputGroup BlockFor(Criterion target)
        => Group.IsWide ? Group.Only(target, asksForAll: evaluator.Model.Remote is not null) : Group;

    // NaN is the worst of all cases where the scenario is allowed, and means nothing where it is not.
    private void ScoreUndefined(PointBatch batch, ReadOnlySpan<double> negatedValues)
    {
        for (int k = 0; k < negatedValues.Length; k++)
        {
            if (negatedValues[k] > double.NegativeInfinity)
            {
                continue;
            }

            if (batch.Violations[k] != 0)
            {
                batch.Violations[k] = double.PositiveInfinity;
                batch.Objectives[k] = double.PositiveInfinity;
                continue;
            }

            batch.Objectives[k] = double.NegativeInfinity;
            if (double.IsNaN(negatedValues[k]))
            {
                evaluator.LogUndefined(Target, Space, design, batch.Points, batch.Count, k);
            }
        }
    }

    private void RecordWorst(PointBatch batch, Candidate candidate)
    {
        var criterion = Target;
        var objectives = batch.Objectives.AsSpan(0, batch.Count);
        double largest = candidate.Worst[criterion.Index];
        if (!(-Vectors.Min(objectives) > largest))
        {
            return;
        }

        int worst = -1;
        for (int k = 0; k < objectives.Length; k++)
        {
            if (-objectives[k] > largest && batch.Violations[k] == 0)
            {
                worst = k;
                largest = -objectives[k];
            }
        }

        if (worst >= 0)
        {
            candidate.Record(criterion, largest, Space.ToFlat(batch.Point(worst)));
        }
    }

    private void EvaluateAssumptions(PointBatch batch)
    {
        Vectors.EnsureCapacity(ref batch.Values, Roles.Length * batch.Count);
        for (int block = 1; block < Blocks; block++)
        {
            EvaluateBlock(block, batch, BlockStarts[block] * batch.Count);
        }
    }

    // Writes the point that lies a fraction of the way from the interior point to point k of the source.
    private void Interpolate(PointBatch source, int k, double fraction, PointBatch destination, int i)
    {
        for (int j = 0; j < interiorPoint.Length; j++)
        {
            double x = source.At(k, j);
            destination.At(i, j) = fraction == 1 ? x : Interpolate(k, j, x, fraction);
        }
    }

    private double Interpolate(int k, int j, double x, double fraction)
    {
        var axis = Space.Axes[j];
        if (axis.Count > FewValues)
        {
            return axis.Snap(interiorPoint[j] + (fraction * (x - interiorPoint[j])));
        }

        // Such axes go back one by one, in an order that differs from point to point.
        double turn = (((k + 1) * (j + 1) * FirstStep) + (j * j * SecondStep)) % 1;
        return turn < fraction ? x : interiorPoint[j];
    }
}
