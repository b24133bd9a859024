namespace MinMaxDsl.Certification;

/// <summary>A lower bound on the worst cases of a box of designs.</summary>
/// <param name="Value">The bound; infinite if no design in the box is feasible.</param>
/// <param name="LiveCuts">The cuts that may still matter in the box. They are valid until the next box is bounded.</param>
/// <param name="Shares">How much of the bound's error is due to each variable; null if some cut is not smooth.</param>
internal readonly record struct BoxBound(double Value, List<CutRange> LiveCuts, double[]? Shares);

/// <summary>Bounds boxes of designs: by each cut's own range, and by the mean-value form of a weighted sum of the smooth ones.</summary>
internal sealed class DesignBoxBounds(InclusionFunction inclusion, IncumbentUpdater incumbent, ProblemInfo info)
{
    // A cut without weight gets this much say in where to branch, since it may gain weight in a smaller box (empirical).
    private const double UnweightedSay = 0.1;

    private readonly Multipliers multipliers = new();
    private readonly List<CutRange> ranges = [];
    private readonly Interval[] gradient = new Interval[info.DesignCount];
    private readonly Interval[] scenario = new Interval[info.ScenarioCount];

    /// <param name="box">The designs.</param>
    /// <param name="centre">An allowed design in the box.</param>
    /// <param name="cuts">The cuts to bound it by.</param>
    /// <param name="bound">A bound that is already known.</param>
    public BoxBound Compute(Interval[] box, double[] centre, List<ProofCut> cuts, double bound)
    {
        bound = BoundByRanges(box, cuts, bound);

        // The mean-value form says nothing of a box that has no end.
        if (bound >= incumbent.Goal || Array.Exists(box, range => double.IsInfinity(BoxDomain.Radius(range))))
        {
            return new(bound, [], null);
        }

        List<CutRange> live = [.. ranges.Take(cuts.Count).Where(cut => MayMatter(cut, bound))];
        var smooth = SelectSmooth(box, centre, live);
        if (smooth.Count > 0)
        {
            bound = Math.Max(bound, BoundByWeightedSum(box, centre, smooth));
        }

        bool needsShares = bound < incumbent.Goal && smooth.Count == live.Count;
        return new(bound, live, needsShares ? Shares(box, smooth) : null);
    }

    private static bool MayMatter(CutRange cut, double bound)
        => cut.Range.MayBeNaN || (cut.IsObjective ? cut.Range.Upper >= bound : cut.Range.Upper > 0);

    private static double[] Shares(Interval[] box, List<CutRange> cuts)
    {
        double[] shares = new double[box.Length];
        double totalWeight = cuts.Sum(cut => cut.IsObjective ? cut.Weight : 0);
        double maxChange = cuts.Select(cut => cut.IsObjective ? cut.Change : 0).DefaultIfEmpty().Max();
        foreach (var cut in cuts)
        {
            double say = 1;
            if (totalWeight > 0 && maxChange > 0)
            {
                double relativeChange = cut.IsObjective ? cut.Change / maxChange : 1;
                say = (cut.Weight / totalWeight * cut.Change / maxChange) + (UnweightedSay * relativeChange);
            }

            BoxDomain.AddShares(shares, say, box, cut.Gradient);
        }

        return shares;
    }

    // A NaN makes a design unusable, so a range that may hold one still bounds the others.
    private double BoundByRanges(Interval[] box, List<ProofCut> cuts, double bound)
    {
        for (int k = 0; k < cuts.Count && bound < incumbent.Goal; k++)
        {
            if (k == ranges.Count)
            {
                ranges.Add(new(box.Length));
            }

            var cut = ranges[k];
            cut.Cut = cuts[k];
            cut.Range = Enclose(cuts[k], box, cut.Gradient);
            cut.Weight = 0;
            if (cut.IsObjective)
            {
                bound = Math.Max(bound, cut.Range.Lower);
            }
            else if (cut.Range.Lower > 0)
            {
                bound = double.PositiveInfinity;
            }
        }

        return bound;
    }

    private Interval Enclose(ProofCut cut, Interval[] box, Interval[]? byDesign)
    {
        for (int j = 0; j < scenario.Length; j++)
        {
            scenario[j] = cut.Scenario[j];
        }

        return inclusion.Enclose(cut.Criterion, box, scenario, byDesign) - incumbent.Slacks[cut.Criterion.Index];
    }

    private List<CutRange> SelectSmooth(Interval[] box, double[] centre, List<CutRange> live)
    {
        var point = BoxDomain.At(centre);
        foreach (var cut in live)
        {
            cut.AtCentre = cut.Range.IsContinuous ? Enclose(cut.Cut, point, null) : Interval.Unknown;
            cut.Change = BoxDomain.Magnitude(InclusionFunction.MeanValueForm(0, centre, box, cut.Gradient));
        }

        return live.FindAll(cut => cut.AtCentre.IsContinuous && double.IsFinite(cut.Change));
    }

    // Weak duality: where every gⱼ ≤ 0, max fᵢ ≥ (Σ λᵢ fᵢ + Σ μⱼ gⱼ) / Σ λᵢ for any λ, μ ≥ 0. If Σ μⱼ gⱼ > 0 throughout, none is feasible.
    private double BoundByWeightedSum(Interval[] box, double[] centre, List<CutRange> cuts)
    {
        if (cuts.Count == 1)
        {
            cuts[0].Weight = 1;
        }
        else
        {
            multipliers.Weigh(cuts, box, centre);
        }

        Array.Clear(gradient);
        Interval sum = 0;
        foreach (var constraint in cuts.Where(cut => cut is { Weight: > 0, IsObjective: false }))
        {
            sum = Accumulate(sum, constraint);
        }

        if (InclusionFunction.MeanValueForm(sum, centre, box, gradient) is { Lower: > 0, MayBeNaN: false })
        {
            return double.PositiveInfinity;
        }

        Interval totalWeight = 0;
        foreach (var objective in cuts.Where(cut => cut is { Weight: > 0, IsObjective: true }))
        {
            sum = Accumulate(sum, objective);
            totalWeight += objective.Weight;
        }

        if (!(totalWeight.Lower > 0))
        {
            return double.NegativeInfinity;
        }

        var average = InclusionFunction.MeanValueForm(sum, centre, box, gradient) / totalWeight;
        return average.MayBeNaN ? double.NegativeInfinity : average.Lower;
    }

    // Adds a weighted cut to the gradient, and to the value at the centre.
    private Interval Accumulate(Interval sum, CutRange cut)
    {
        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] += cut.Weight * cut.Gradient[j];
        }

        return sum + (cut.Weight * cut.AtCentre);
    }
}
