using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Exchange;

/// <summary>The master problem as a nonlinear program: the designs, judged in a finite list of scenarios. Each cut is a block.</summary>
internal class MasterProblem : MinimaxProgram
{
    private readonly MasterRow[] rows;

    public MasterProblem(Evaluator evaluator, Workspace workspace, Cut[] cuts, MasterFormulation formulation, Space? box = null)
        : base(box ?? evaluator.Model.Designs, workspace)
    {
        rows = formulation.Rows;
        Evaluator = evaluator;
        Cuts = cuts;
        Scenarios = Array.ConvertAll(cuts, cut => cut.Scenario);
        Precision = formulation.Precision;
        IsLarge = evaluator.Model.IsLarge;
        Tangents = IsLarge ? new(evaluator, workspace) : null;
        LayOut(Array.ConvertAll(cuts, cut => cut.Group));
        for (int block = 0; block < cuts.Length; block++)
        {
            foreach (var criterion in cuts[block].Group.Criteria)
            {
                Roles[RowOf(block, criterion)] = rows[criterion.Index].Role;
            }
        }
    }

    public Cut[] Cuts { get; }

    /// <summary>What saves a large problem its gradients; null for a small one.</summary>
    public CutTangents? Tangents { get; init; }

    /// <summary>Once this many evaluations are spent, searches return at once.</summary>
    public double Deadline { get; init; } = double.PositiveInfinity;

    public override bool IsExhausted => Evaluator.Budget.Spent > Deadline;

    /// <summary>The best iterate that a local search has reached, in case the search is stopped before it returns.</summary>
    public Iterate? BestReached { get; private set; }

    protected Evaluator Evaluator { get; }

    /// <summary>The flat scenario in which each block is evaluated.</summary>
    protected double[][] Scenarios { get; }

    public int RowOf(int block, Criterion criterion) => BlockStarts[block] + Cuts[block].Group.RowOf(criterion);

    /// <summary>
    /// Whether a block decides, or nearly decides, an iterate's score. Local searches ask for the gradients of just those.
    /// </summary>
    public bool IsActive(int block, Iterate iterate)
    {
        int rows = BlockStarts[block + 1] - BlockStarts[block];
        return iterate.Gradients.Length > 0 && Array.FindIndex(iterate.Gradients, BlockStarts[block], rows, row => row is not null) >= 0;
    }

    public IEnumerable<Cut> ActiveCuts(Iterate iterate) => Cuts.Where((_, block) => IsActive(block, iterate));

    /// <summary>The cuts as they stand at an evaluated iterate.</summary>
    public virtual Cut[] CutsAt(Iterate iterate) => Cuts;

    public override void OnStepAccepted(Iterate iterate)
    {
        if (BestReached is null || iterate.Score.Beats(BestReached.Score))
        {
            BestReached = iterate;
        }
    }

    public override void Differentiate(List<Iterate> iterates)
    {
        SupplyFromTangents(iterates);
        base.Differentiate(iterates);
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        var group = Cuts[block].Group;
        Evaluator.Evaluate(group, Space, Scenarios[block], batch.Points, batch.Count, batch.Values, offset);
        for (int i = 0; i < group.Criteria.Length; i++)
        {
            var row = rows[group.Criteria[i].Index];
            if (row.IsTransformed)
            {
                Transform(batch.Values.AsSpan(offset + (i * batch.Count), batch.Count), row.Offset, row.Weight);
            }
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
    {
        var group = Cuts[block].Group;
        if (Evaluator.Gradients?.Apply(group, Space, Scenarios[block], point, gradients) != true)
        {
            return false;
        }

        for (int i = 0; i < gradients.Length; i++)
        {
            var row = rows[group.Criteria[i].Index];
            if (row.IsTransformed)
            {
                Transform(gradients[i], offset: 0, row.Weight);
            }
        }

        return true;
    }

    public override bool Reads(int block, Axis axis) => Cuts[block].Group.ReadsDesign[axis.Index];

    public override void Prefetch(PointBatch batch)
    {
        if (Evaluator.LooksAhead)
        {
            Evaluator.Expect(Space, batch.Points, batch.Count, Cuts.Select((cut, block) => (cut.Group, Scenarios[block])));
        }
    }

    protected void SupplyFromTangents(List<Iterate> iterates)
    {
        for (int block = 0; block < Cuts.Length && Tangents is not null; block++)
        {
            if (Cuts[block].Tracks is null)
            {
                iterates.ForEach(iterate => Tangents.Supply(Cuts[block], iterate, BlockStarts[block], rows));
            }
        }
    }

    private static void Transform(Span<double> values, double offset, double weight)
    {
        foreach (ref double value in values)
        {
            value = (value - offset) * weight;
        }
    }
}
