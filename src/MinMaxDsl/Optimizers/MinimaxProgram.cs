using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>What every search works on: minimise the largest objective row over a unit box, subject to the constraint rows.</summary>
/// <remarks>Both halves of a min-max problem take this form. Rows come in blocks, each of which costs one evaluation a point.</remarks>
internal abstract class MinimaxProgram(Space space, Workspace workspace)
{
    private readonly PointBatch own = new();

    public Space Space => space;

    public Workspace Workspace => workspace;

    public FunctionRole[] Roles { get; private set; } = [];

    /// <summary>The first row of each block, and then the number of rows.</summary>
    public int[] BlockStarts { get; private set; } = [0];

    public int Blocks => BlockStarts.Length - 1;

    /// <summary>Gains in the objective that are smaller than this are not worth a step.</summary>
    public double Precision { get; set; }

    /// <summary>The step of a finite difference, as a fraction of the variable's size.</summary>
    public double RelativeStep { get; protected set; } = 2e-8;

    /// <summary>Whether the evaluations meant for it are used up, so that searches should return what they have.</summary>
    public virtual bool IsExhausted => false;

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

    /// <summary>Scores a batch from its values.</summary>
    public virtual void ComputeScores(PointBatch batch)
    {
        int count = batch.Count;
        Span<double> objectives = batch.Objectives.AsSpan(0, count), violations = batch.Violations.AsSpan(0, count);
        objectives.Fill(double.NegativeInfinity);
        violations.Clear();
        for (int i = 0; i < Roles.Length; i++)
        {
            var row = Roles[i];
            var values = batch.Values.AsSpan(i * count, count);
            if (row.IsObjective)
            {
                Vectors.MaxInPlace(objectives, values);
            }
            else if (row.IsConstraint)
            {
                double weight = 1 / row.Scale;
                for (int k = 0; k < values.Length; k++)
                {
                    violations[k] = double.MaxNative(violations[k], values[k] > row.Threshold ? (values[k] - row.Target) * weight : 0);
                }
            }
        }

        for (int k = Vectors.AreFinite(objectives) ? count : 0; k < count; k++)
        {
            violations[k] = objectives[k] == double.PositiveInfinity ? double.PositiveInfinity : violations[k];
        }
    }

    /// <summary>Fills in the values and scores of some sites, in one batch.</summary>
    public virtual void Evaluate(List<Iterate> sites)
    {
        own.Reset(space.Dimension, sites.Count);
        for (int k = 0; k < sites.Count; k++)
        {
            own.Set(k, sites[k].Point);
        }

        Evaluate(own);
        for (int k = 0; k < sites.Count; k++)
        {
            var site = sites[k];
            (site.Score, site.Values, site.Gradients, site.RequestedGradients) = (own.Score(k), new double[Roles.Length], new double[Roles.Length][], new bool[Roles.Length]);
            for (int i = 0; i < Roles.Length; i++)
            {
                site.Values[i] = own.Values[(i * sites.Count) + k];
            }
        }
    }

    /// <summary>Fills in the wanted slopes of some visited sites. Local searches get derivatives in no other way.</summary>
    public virtual void Differentiate(List<Iterate> sites) => workspace.Differences.Apply(this, sites);

    /// <summary>Moves the points of a fresh sample to where they are more likely to be feasible.</summary>
    public virtual void Repair(PointBatch batch)
    {
    }

    /// <summary>Tells the landscape that a local search has moved to a site.</summary>
    public virtual void OnStepAccepted(Iterate site)
    {
    }

    /// <summary>Writes a block's rows into the batch's values, from <paramref name="offset"/> on.</summary>
    public abstract void EvaluateBlock(int block, PointBatch batch, int offset);

    /// <summary>Writes the exact slopes of a block's rows at a point, or returns false if differences must do.</summary>
    public virtual bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes) => false;

    public abstract bool Reads(int block, Axis axis);

    /// <summary>Called before a batch goes through every block, so that the blocks can be evaluated at once.</summary>
    protected virtual void Prefetch(PointBatch batch)
    {
    }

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
}
