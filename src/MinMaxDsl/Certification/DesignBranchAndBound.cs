using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>Solves a proof's master problem by interval branch and bound, which bounds every design's worst case from below.</summary>
/// <remarks>
/// It proposes each centre of a box that the archive does not refute, and goes on with the cuts that this brings. A box that lacks a bound
/// has no centre and no halves, so it is bounded whole, by the incumbent's cuts.
/// </remarks>
internal sealed class DesignBranchAndBound : IMasterSolver
{
    // A box hands this many more cuts to its halves than can be active at one point (empirical).
    private const int SpareCuts = 2;

    private readonly Model model;
    private readonly ProofBudget budget;
    private readonly ProofCuts cuts;
    private readonly IncumbentUpdater incumbent;
    private readonly DesignBoxBounds bounds;
    private readonly BoxDomain domain;
    private readonly bool[] isRead;
    private readonly bool lacksBounds;

    // The lowest bound first and, among equal ones, the smallest box.
    private readonly PriorityQueue<Node, (double Bound, int NegatedDepth)> open = new();
    private readonly Queue<Node> unbounded = [];
    private readonly Queue<Candidate> probes = [];

    // The lowest bound of the boxes that have reached the goal.
    private double settled = double.PositiveInfinity;

    public DesignBranchAndBound(Model model, InclusionFunction inclusion, ProofBudget budget, ProofCuts cuts, IncumbentUpdater incumbent)
    {
        this.model = model;
        this.budget = budget;
        this.cuts = cuts;
        this.incumbent = incumbent;
        bounds = new(inclusion, incumbent, model.Info);
        domain = new(model.Info.DesignDomains);
        isRead = [.. Enumerable.Range(0, domain.Count).Select(j => model.Groups.Any(group => group.ReadsDesign[j]))];
        lacksBounds = model.AllDesigns.LacksBounds;
        unbounded.Enqueue(new(domain.Whole, Cuts: [], Bound: double.NegativeInfinity, Depth: 0));
    }

    /// <summary>No feasible design has a lower worst case. It is infinite if none is feasible.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>A design around which no box is small enough.</summary>
    public double[]? Unresolved { get; private set; }

    public bool IsComplete { get; private set; }

    public Candidate? Propose()
    {
        while (true)
        {
            if (probes.TryDequeue(out var probe))
            {
                cuts.Archive.CrossCheck(probe);
                if (!incumbent.IsRefuted(probe, searches: 0))
                {
                    return probe;
                }
            }
            else if (unbounded.TryDequeue(out var node))
            {
                BoundBox(node);
            }
            else if (!Branch())
            {
                return null;
            }
        }
    }

    // Returns false when the search is over.
    private bool Branch()
    {
        double lowest = open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;
        Bound = Math.Min(settled, lowest);
        if (node is null || lowest >= incumbent.Goal)
        {
            IsComplete = true;
            return false;
        }

        // A box that cannot be halved gets another look whenever the archive has grown.
        bool canHalve = node.SplitVariable >= 0;
        if ((!canHalve && node.NewestCut == cuts.Archive.Newest) || !budget.Permits(open.Count, domain.Count))
        {
            Unresolved = canHalve ? null : Centre(node.Box);
            return false;
        }

        open.Dequeue();
        if (canHalve)
        {
            var (low, high) = domain.Halve(node.Box, node.SplitVariable);
            unbounded.Enqueue(node with { Box = low, Depth = node.Depth + 1 });
            unbounded.Enqueue(node with { Box = high, Depth = node.Depth + 1 });
        }
        else
        {
            unbounded.Enqueue(node);
        }

        return true;
    }

    private void BoundBox(Node node)
    {
        budget.CountBox();
        var box = node.Box;
        double[] centre = Centre(box);

        // Beside a pole or a jump, the centre's worst scenario may say nothing about the rest of the box.
        double[][] points = node.IsNonsmooth ? [centre, BoxDomain.LowerCorner(box), BoxDomain.UpperCorner(box)] : [centre];
        var designs = Array.ConvertAll(points, cuts.CrossCheck);
        var boxBound = bounds.Compute(box, centre, RelevantCuts(designs, node.Cuts), node.Bound);
        if (boxBound.Value >= incumbent.Goal)
        {
            settled = Math.Min(settled, boxBound.Value);
            return;
        }

        var kept = boxBound.LiveCuts.OrderByDescending(cut => cut.Weight > 0).Take(box.Length + model.Criteria.Length + SpareCuts);
        var bounded = new Node(box, [.. kept.Select(cut => cut.Cut)], boxBound.Value, node.Depth)
        {
            IsNonsmooth = boxBound.Shares is null && !lacksBounds,
            SplitVariable = lacksBounds ? -1 : domain.SplitVariable(box, boxBound.Shares, isRead),
            NewestCut = cuts.Archive.Newest,
        };
        open.Enqueue(bounded, (bounded.Bound, -bounded.Depth));
        Array.ForEach(designs, probes.Enqueue);
    }

    private double[] Centre(Interval[] box) => lacksBounds ? incumbent.Incumbent.Assessment.DesignVector : domain.Centre(box);

    private List<ProofCut> RelevantCuts(Candidate[] designs, ProofCut[] inherited)
    {
        List<ProofCut> relevant = [];
        foreach (var cut in designs.SelectMany(design => ProofCut.WorstOf(model, design)).Concat(inherited))
        {
            if (!relevant.Contains(cut))
            {
                relevant.Add(cut);
            }
        }

        return relevant;
    }

    /// <param name="Box">The designs.</param>
    /// <param name="Cuts">The cuts that may matter in it.</param>
    /// <param name="Bound">A lower bound on their worst cases.</param>
    /// <param name="Depth">How often it has been halved.</param>
    private sealed record Node(Interval[] Box, ProofCut[] Cuts, double Bound, int Depth)
    {
        /// <summary>Whether some cut may have a pole or a jump in it.</summary>
        public bool IsNonsmooth { get; init; }

        /// <inheritdoc cref="BoxDomain.SplitVariable"/>
        public int SplitVariable { get; init; }

        /// <summary>The number of the newest cut when it was bounded.</summary>
        public long NewestCut { get; init; }
    }
}
