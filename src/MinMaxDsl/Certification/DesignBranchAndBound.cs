using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Bounds the worst case of every design from below, by branch and bound against the archived scenarios.</summary>
internal sealed class DesignBranchAndBound(Model model, InclusionFunction encloser, ProofBudget allowance, Scenarios archive, IncumbentUpdater challenger)
{
    private readonly BoxDomain region = new(model.Info.DesignDomains);
    private readonly bool[] matters = [.. Enumerable.Range(0, model.Info.DesignCount).Select(place => model.Groups.Any(group => group.ReadsDesign[place]))];
    private readonly PriorityQueue<(Interval[] Box, ProofCut[] Cuts, bool IsRough, int Variable), (double Bound, int NegatedDepth)> open = new();
    private readonly Multipliers multipliers = new();
    private readonly List<CutRange> pool = [];
    private readonly Interval[] slopes = new Interval[model.Info.DesignCount];
    private double settled = double.PositiveInfinity;

    /// <summary>No feasible design has a lower worst case. It is infinite if none is feasible.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>A design around which no box is small enough.</summary>
    public double[]? Doubt { get; private set; }

    public bool IsComplete { get; private set; }

    public void Run()
    {
        Examine(region.Whole, [], false, double.NegativeInfinity, 0);
        while (open.TryPeek(out var node, out var rank) && rank.Bound < challenger.Goal)
        {
            Bound = Math.Min(settled, rank.Bound);
            if (node.Variable < 0 || !allowance.Permits(open.Count, region.Count))
            {
                Doubt = node.Variable < 0 ? region.Centre(node.Box) : null;
                return;
            }

            open.Dequeue();
            var (low, high) = region.Halve(node.Box, node.Variable);
            Examine(low, node.Cuts, node.IsRough, rank.Bound, rank.NegatedDepth - 1);
            Examine(high, node.Cuts, node.IsRough, rank.Bound, rank.NegatedDepth - 1);
        }

        (Bound, IsComplete) = (Math.Min(settled, open.TryPeek(out _, out var lowest) ? lowest.Bound : double.PositiveInfinity), true);
    }

    private void Examine(Interval[] box, ProofCut[] inherited, bool isRough, double bound, int negatedDepth)
    {
        allowance.CountBox();
        double[] centre = region.Centre(box);

        // Beside a pole or a jump, the centre's worst scenario may say nothing about the rest of the box.
        double[][] probes = isRough ? [centre, Array.ConvertAll(box, range => range.Lower), Array.ConvertAll(box, range => range.Upper)] : [centre];
        List<ProofCut> cuts = [];
        foreach (var cut in probes.SelectMany(_ => model.Criteria, (probe, criterion) => archive.Worst(criterion, probe).Cut).Concat(inherited))
        {
            if (cut is not null && !cuts.Contains(cut))
            {
                cuts.Add(cut);
            }
        }

        var live = Live(box, cuts, ref bound);
        var smooth = bound < challenger.Goal ? Smooth(box, centre, live) : [];
        bound = smooth.Count > 0 ? Math.Max(bound, Weighted(box, centre, smooth)) : bound;
        if (bound >= challenger.Goal)
        {
            settled = Math.Min(settled, bound);
            return;
        }

        isRough = smooth.Count < live.Count;
        int variable = region.Widest(box, isRough ? null : Shares(box, smooth), matters);
        ProofCut[] kept = [.. live.OrderByDescending(cut => cut.Weight > 0).Take(box.Length + model.Criteria.Length + 2).Select(cut => cut.Cut)];

        // A box that cannot be halved gets a second look, with what the challenge adds.
        if (Array.FindAll(probes, challenger.Challenge).Length > 0 && variable < 0)
        {
            Examine(box, kept, isRough, bound, negatedDepth);
        }
        else
        {
            open.Enqueue((box, kept, isRough, variable), (bound, negatedDepth));
        }
    }

    /// <summary>Raises the bound by each cut's own range, and returns the cuts that may still matter in the box. A NaN makes a design unusable, so it is no doubt here.</summary>
    private List<CutRange> Live(Interval[] box, List<ProofCut> cuts, ref double bound)
    {
        for (int k = 0; k < cuts.Count && bound < challenger.Goal; k++)
        {
            if (k == pool.Count)
            {
                pool.Add(new(box.Length));
            }

            var range = Enclose(cuts[k], box, pool[k].Slopes);
            (pool[k].Cut, pool[k].Range, pool[k].Weight) = (cuts[k], range, 0);
            bound = cuts[k].Criterion.IsObjective ? Math.Max(bound, range.Lower) : range.Lower > 0 ? double.PositiveInfinity : bound;
        }

        double floor = bound;
        return bound < challenger.Goal ? [.. pool.Take(cuts.Count).Where(cut => cut.Range.MayBeNaN || (cut.IsObjective ? cut.Range.Upper >= floor : cut.Range.Upper > 0))] : [];
    }

    private Interval Enclose(ProofCut cut, Interval[] box, Interval[]? byDesign)
        => encloser.Enclose(cut.Criterion, box, cut.Point, byDesign) - challenger.Slacks[cut.Criterion.Index];

    private List<CutRange> Smooth(Interval[] box, double[] centre, List<CutRange> live)
    {
        var point = BoxDomain.At(centre);
        foreach (var cut in live)
        {
            cut.AtCentre = cut.Range.IsContinuous ? Enclose(cut.Cut, point, null) : Interval.Unknown;
            cut.Change = BoxDomain.Size(InclusionFunction.Expand(0, centre, box, cut.Slopes));
        }

        return live.FindAll(cut => cut.AtCentre.IsContinuous && double.IsFinite(cut.Change));
    }

    // Where the constraints hold, the worst case is at least any average of its cuts plus any multiple of them.
    private double Weighted(Interval[] box, double[] centre, List<CutRange> cuts)
    {
        if (cuts.Count == 1)
        {
            cuts[0].Weight = 1;
        }
        else
        {
            multipliers.Weigh(cuts, box, centre);
        }

        Array.Clear(slopes);
        Interval sum = 0, total = 0;
        foreach (bool isObjective in (bool[])[false, true])
        {
            foreach (var cut in cuts.Where(cut => cut.Weight > 0 && cut.IsObjective == isObjective))
            {
                (sum, total) = (sum + (cut.Weight * cut.AtCentre), total + (isObjective ? cut.Weight : 0));
                for (int j = 0; j < slopes.Length; j++)
                {
                    slopes[j] += cut.Weight * cut.Slopes[j];
                }
            }

            if (!isObjective && InclusionFunction.Expand(sum, centre, box, slopes) is { Lower: > 0, MayBeNaN: false })
            {
                return double.PositiveInfinity;
            }
        }

        return total.Lower > 0 && InclusionFunction.Expand(sum, centre, box, slopes) / total is { MayBeNaN: false } average ? average.Lower : double.NegativeInfinity;
    }

    // A cut without weight gets a little say, since it may gain weight in a smaller box.
    private static double[] Shares(Interval[] box, List<CutRange> cuts)
    {
        double[] shares = new double[box.Length];
        double total = cuts.Sum(cut => cut.IsObjective ? cut.Weight : 0), largest = cuts.Max(cut => cut.IsObjective ? cut.Change : 0);
        foreach (var cut in cuts)
        {
            double say = total > 0 && largest > 0 ? (cut.Weight / total * cut.Change / largest) + (0.1 * (cut.IsObjective ? cut.Change / largest : 1)) : 1;
            BoxDomain.AddShares(shares, say, box, cut.Slopes);
        }

        return shares;
    }
}
