using MinMaxDsl.Algorithms.FrontTracing;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Bounds one criterion of one design from above, by branch and bound over the scenarios.</summary>
internal sealed class ScenarioBranchAndBound(Model model, InclusionFunction encloser, ProofBudget allowance, Criterion criterion, double[] design)
{
    private readonly BoxDomain region = new(model.Info.ScenarioDomains);
    private readonly Interval[] point = BoxDomain.At(design);
    private readonly Interval[] slopes = new Interval[model.Info.ScenarioCount];
    private readonly Rule[] rules = [.. model.Assumptions.SelectMany(group => group.Criteria).Select(assumption => new Rule(assumption, new Interval[model.Info.ScenarioCount]))];

    private readonly bool[] matters = [.. Enumerable.Range(0, model.Info.ScenarioCount)
        .Select(place => model.Assumptions.Concat(model.Groups.Where(group => group.Criteria.Contains(criterion))).Any(group => group.ReadsScenario[place]))];

    // The highest bound first and, among infinite ones, the smallest box, which soon shows whether the doubt is real.
    private readonly PriorityQueue<(Interval[] Box, int Variable), (double NegatedBound, int NegatedDepth)> open = new();
    private double settled = double.NegativeInfinity;

    /// <summary>The worst value that is known to be reached; infinite once a NaN is.</summary>
    public required double Worst { get; set; }

    /// <summary>How far above the worst value the bound may stay.</summary>
    public required double Slack { get; init; }

    /// <summary>For a constraint, the excess that is tolerated. A bound below it need be no tighter.</summary>
    public required double Tolerated { get; init; }

    /// <summary>A scenario that is worse than the one that the search began with.</summary>
    public double[]? Witness { get; private set; }

    /// <summary>A scenario around which no box is small enough.</summary>
    public double[]? Doubt { get; private set; }

    public bool IsComplete { get; private set; }

    private double Goal => Worst <= Tolerated ? Tolerated : Worst + Slack;

    /// <returns>The proven bound.</returns>
    public double Run()
    {
        Examine(region.Whole, double.PositiveInfinity, 0);
        while (open.TryPeek(out var node, out var rank) && -rank.NegatedBound > Goal)
        {
            if (node.Variable < 0 || !allowance.Permits(open.Count, region.Count))
            {
                Doubt = node.Variable < 0 ? region.Centre(node.Box) : null;
                return Math.Max(settled, -rank.NegatedBound);
            }

            open.Dequeue();
            var (low, high) = region.Halve(node.Box, node.Variable);
            Examine(low, -rank.NegatedBound, rank.NegatedDepth - 1);
            Examine(high, -rank.NegatedBound, rank.NegatedDepth - 1);
        }

        IsComplete = true;
        return Math.Max(Math.Max(settled, Worst), open.TryPeek(out _, out var highest) ? -highest.NegatedBound : double.NegativeInfinity);
    }

    private void Examine(Interval[] box, double bound, int negatedDepth)
    {
        allowance.CountBox();
        Interval range;
        do
        {
            foreach (var rule in rules)
            {
                if ((rule.Range = encloser.Enclose(rule.Criterion, point, box, byScenario: rule.Slopes)).Lower > 0)
                {
                    return;
                }
            }

            range = encloser.Enclose(criterion, point, box, byScenario: slopes);
            bound = Math.Min(bound, range.MayBeNaN ? double.PositiveInfinity : range.Upper);
        }
        while (bound > Goal && range.IsContinuous && Shrink(box));

        var undecided = Array.FindAll(rules, rule => !rule.Holds);
        bound = bound > Goal ? Math.Min(bound, Probe(box, range.IsContinuous, undecided)) : bound;
        if (bound <= Goal)
        {
            settled = Math.Max(settled, bound);
            return;
        }

        double[]? shares = range.IsContinuous && Array.TrueForAll(undecided, rule => rule.Range.IsContinuous) ? new double[box.Length] : null;
        foreach (var each in shares is null ? [] : undecided.Select(rule => rule.Slopes).Append(slopes))
        {
            BoxDomain.AddShares(shares!, 1, box, each);
        }

        open.Enqueue((box, region.Widest(box, shares, matters)), (-bound, negatedDepth));
    }

    // Where the criterion only rises one way, and no undecided assumption does, the worst case lies on that face.
    private bool Shrink(Interval[] box)
    {
        bool hasShrunk = false;
        for (int j = 0; j < box.Length; j++)
        {
            var (rises, falls) = (slopes[j].Lower >= 0, slopes[j].Upper <= 0);
            foreach (var rule in rules)
            {
                rises &= rule.Holds || (rule.Range.IsContinuous && rule.Slopes[j].Upper <= 0);
                falls &= rule.Holds || (rule.Range.IsContinuous && rule.Slopes[j].Lower >= 0);
            }

            if ((rises || falls) && box[j].Lower < box[j].Upper)
            {
                (box[j], hasShrunk) = (rises ? box[j].Upper : box[j].Lower, true);
            }
        }

        return hasShrunk;
    }

    /// <summary>Tries one scenario of the box, and returns the mean-value bound around it.</summary>
    /// <remarks>Taking away a multiple of an assumption raises the criterion wherever that holds, and levels it along the assumption's edge.</remarks>
    private double Probe(Interval[] box, bool isContinuous, Rule[] undecided)
    {
        double[] multipliers = Array.ConvertAll(undecided, rule => isContinuous && rule.Range.IsContinuous ? Level(box, rule.Slopes) : 0);
        double[] centre = [.. box.Select((range, j) => region.Snap(j, range, isContinuous ? BestCentre(range, slopes[j]) : BoxDomain.Middle(range)))];
        var scenario = BoxDomain.At(centre);
        var (value, isAllowed) = (encloser.Enclose(criterion, point, scenario), true);
        var raised = value;
        for (int i = 0; i < undecided.Length; i++)
        {
            var excess = encloser.Enclose(undecided[i].Criterion, point, scenario);
            isAllowed &= excess is { Upper: <= 0, MayBeNaN: false };
            raised -= multipliers[i] == 0 ? 0 : multipliers[i] * excess;
        }

        if (isAllowed && (value.MayBeNaN || value.Upper > Worst) && Scenarios.Excess(model, criterion, design, centre) is var reached && reached > Worst)
        {
            (Worst, Witness) = (reached, centre);
        }

        return isContinuous && InclusionFunction.Expand(raised, centre, box, slopes) is { MayBeNaN: false } expansion ? expansion.Upper : double.PositiveInfinity;
    }

    // Takes from the slopes the multiple of an assumption's that leaves them least, and returns it.
    private double Level(Interval[] box, Interval[] normal)
    {
        double along = 0, length = 0;
        for (int j = 0; j < box.Length; j++)
        {
            double radius = BoxDomain.Radius(box[j]), part = radius == 0 ? 0 : radius * BoxDomain.Middle(normal[j]);
            (along, length) = (along + (part == 0 ? 0 : part * radius * BoxDomain.Middle(slopes[j])), length + (part * part));
        }

        double multiplier = along / length is > 0 and < double.PositiveInfinity and var ratio ? ratio : 0;
        for (int j = 0; j < box.Length && multiplier > 0; j++)
        {
            slopes[j] -= multiplier * normal[j];
        }

        return multiplier;
    }

    // The centre that gives the lowest bound (Baumann, 1988).
    private static double BestCentre(Interval range, Interval slope)
        => slope.Lower >= 0 ? range.Upper : slope.Upper <= 0 ? range.Lower
            : slope.Upper / (slope.Upper - slope.Lower) is >= 0 and <= 1 and var share ? double.Lerp(range.Lower, range.Upper, share) : BoxDomain.Middle(range);

    /// <summary>An assumption over the current box.</summary>
    private sealed record Rule(Criterion Criterion, Interval[] Slopes)
    {
        public Interval Range { get; set; }

        public bool Holds => Range is { Upper: <= 0, MayBeNaN: false };
    }
}
