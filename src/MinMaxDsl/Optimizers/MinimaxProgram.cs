using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A finite minimax program over the unit box: minimise max fᵢ(x) subject to gⱼ(x) ≤ 0. Each fᵢ or gⱼ is a row.</summary>
/// <remarks>Both levels of a min-max problem take this form. Rows come in blocks, each of which costs one evaluation a point.</remarks>
internal abstract class MinimaxProgram(Space space, Workspace workspace)
{
    // About the square root of the precision, which balances rounding against curvature in a forward difference.
    private const double DefaultRelativeStep = 2e-8;

    private readonly PointBatch iterateBatch = new();

    public Space Space => space;

    public Workspace Workspace => workspace;

    public FunctionRole[] Roles { get; private set; } = [];

    /// <summary>The first row of each block, and then the number of rows.</summary>
    public int[] BlockStarts { get; private set; } = [0];

    public int Blocks => BlockStarts.Length - 1;

    /// <summary>Reductions of the objective that are smaller than this are not worth a step.</summary>
    public double Precision { get; set; }

    /// <summary>The step of a finite difference, as a fraction of the variable's size.</summary>
    public double RelativeStep { get; protected set; } = DefaultRelativeStep;

    /// <summary>Whether the evaluations meant for it are used up, so that searches should return what they have.</summary>
    public virtual bool IsExhausted => false;

    /// <summary>Whether it has so many rows or axes that a search must choose with care which gradients it asks for.</summary>
    public bool IsLarge { get; protected init; }

    /// <summary>For each axis, where the constraints are known to have a kink, or NaN. Null if there are none.</summary>
    public double[]? Kinks { get; set; }

    /// <summary>Fills in the values and scores of a batch.</summary>
    public void Evaluate(PointBatch batch)
    {
        Vectors.EnsureCapacity(ref batch.Values, Roles.Length * batch.Count);
        Prefetch(batch);
        for (int block = 0; block < Blocks; block++)
        {
            EvaluateBlock(block, batch, BlockStarts[block] * batch.Count);
        }

        ComputeScores(batch);
    }

    /// <summary>Fills in the scores of a batch. Where its values would take too much room, it goes part by part and keeps none.</summary>
    public void EvaluateScores(PointBatch batch)
    {
        int capacity = BatchSize.ForValues(Roles.Length);
        if (batch.Count <= capacity)
        {
            Evaluate(batch);
            return;
        }

        for (int from = 0; from < batch.Count; from += capacity)
        {
            int count = Math.Min(capacity, batch.Count - from);
            Evaluate(iterateBatch.CopyFrom(batch, from, count));
            Array.Copy(iterateBatch.Objectives, 0, batch.Objectives, from, count);
            Array.Copy(iterateBatch.Violations, 0, batch.Violations, from, count);
        }
    }

    /// <summary>Fills in the values and scores of some iterates, in one batch.</summary>
    public virtual void Evaluate(List<Iterate> iterates)
    {
        iterateBatch.Reset(space.Dimension, iterates.Count);
        for (int k = 0; k < iterates.Count; k++)
        {
            iterateBatch.Set(k, iterates[k].Point);
        }

        Evaluate(iterateBatch);
        for (int k = 0; k < iterates.Count; k++)
        {
            var iterate = iterates[k];
            iterate.Score = iterateBatch.Score(k);
            iterate.Values = new double[Roles.Length];
            iterate.Gradients = new double[Roles.Length][];
            iterate.RequestedGradients = new bool[Roles.Length];
            for (int row = 0; row < Roles.Length; row++)
            {
                iterate.Values[row] = iterateBatch.Values[(row * iterates.Count) + k];
            }
        }
    }

    /// <summary>Scores a batch from its values.</summary>
    public virtual void ComputeScores(PointBatch batch)
    {
        int count = batch.Count;
        var objectives = batch.Objectives.AsSpan(0, count);
        var violations = batch.Violations.AsSpan(0, count);
        objectives.Fill(double.NegativeInfinity);
        violations.Clear();
        for (int row = 0; row < Roles.Length; row++)
        {
            var values = batch.Values.AsSpan(row * count, count);
            if (Roles[row].IsObjective)
            {
                Vectors.MaxInPlace(objectives, values);
            }
            else if (Roles[row].IsConstraint)
            {
                RaiseViolations(violations, values, Roles[row]);
            }
        }

        if (!Vectors.AreFinite(objectives))
        {
            MarkUnusable(violations, objectives);
        }
    }

    /// <summary>Fills in the requested gradients of some evaluated iterates. Local searches get derivatives in no other way.</summary>
    public virtual void Differentiate(List<Iterate> iterates) => workspace.Differences.Apply(this, iterates);

    /// <summary>Moves the points of a fresh sample to where they are more likely to be feasible.</summary>
    public virtual void Repair(PointBatch batch)
    {
    }

    /// <summary>Called when a local search moves to an iterate.</summary>
    public virtual void OnStepAccepted(Iterate iterate)
    {
    }

    /// <summary>Called before a batch goes through every block, so that the blocks can be evaluated at once.</summary>
    public virtual void Prefetch(PointBatch batch)
    {
    }

    /// <summary>Writes a block's rows into the batch's values, from <paramref name="offset"/> on.</summary>
    public abstract void EvaluateBlock(int block, PointBatch batch, int offset);

    /// <summary>Writes the exact gradients of a block's rows at a point, or returns false if differences must do.</summary>
    public virtual bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients) => false;

    /// <summary>Whether a block can depend on an axis.</summary>
    public abstract bool Reads(int block, Axis axis);

    /// <summary>Makes one block of each group, with a row for each of its criteria.</summary>
    protected void LayOut(OutputGroup[] groups)
    {
        BlockStarts = new int[groups.Length + 1];
        for (int block = 0; block < groups.Length; block++)
        {
            BlockStarts[block + 1] = BlockStarts[block] + groups[block].Criteria.Length;
        }

        Roles = new FunctionRole[BlockStarts[^1]];
    }

    /// <summary>Takes over the rows and settings of a program that this one wraps.</summary>
    protected void LayOutAs(MinimaxProgram inner)
    {
        BlockStarts = inner.BlockStarts;
        Roles = inner.Roles;
        Precision = inner.Precision;
        RelativeStep = inner.RelativeStep;
        Kinks = inner.Kinks;
    }

    /// <summary>Whether a point of an evaluated batch meets the constraints in the rows from <paramref name="firstRow"/> on.</summary>
    protected bool MeetsConstraints(PointBatch batch, int k, int firstRow)
    {
        for (int row = firstRow; row < Roles.Length; row++)
        {
            if (batch.Values[(row * batch.Count) + k] > Roles[row].Threshold)
            {
                return false;
            }
        }

        return true;
    }

    private static void RaiseViolations(Span<double> violations, ReadOnlySpan<double> values, FunctionRole constraint)
    {
        double weight = 1 / constraint.Scale;
        for (int k = 0; k < values.Length; k++)
        {
            double violation = values[k] > constraint.Threshold ? (values[k] - constraint.Target) * weight : 0;
            violations[k] = double.MaxNative(violations[k], violation);
        }
    }

    private static void MarkUnusable(Span<double> violations, ReadOnlySpan<double> objectives)
    {
        for (int k = 0; k < objectives.Length; k++)
        {
            if (objectives[k] == double.PositiveInfinity)
            {
                violations[k] = double.PositiveInfinity;
            }
        }
    }
}
