using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Bounds one criterion of one design from above, by interval branch and bound over the scenarios.</summary>
internal sealed class ScenarioBranchAndBound
{
    private readonly Model model;
    private readonly InclusionFunction inclusion;
    private readonly ProofBudget budget;
    private readonly Criterion criterion;
    private readonly double[] design;
    private readonly Interval[] designBox;
    private readonly BoxDomain domain;
    private readonly Interval[] gradient;
    private readonly AssumptionRange[] assumptions;
    private readonly bool[] isRead;

    // The highest bound first and, among infinite ones, the smallest box, which soon shows whether the obstacle is real.
    private readonly PriorityQueue<(Interval[] Box, int SplitVariable), (double NegatedBound, int NegatedDepth)> open = new();

    // The highest bound of the boxes that have reached the goal.
    private double settled = double.NegativeInfinity;

    public ScenarioBranchAndBound(Model model, InclusionFunction inclusion, ProofBudget budget, Criterion criterion, double[] design)
    {
        this.model = model;
        this.inclusion = inclusion;
        this.budget = budget;
        this.criterion = criterion;
        this.design = design;
        designBox = BoxDomain.At(design);
        domain = new(model.Info.ScenarioDomains);
        gradient = new Interval[domain.Count];
        var assumed = model.Assumptions.SelectMany(group => group.Criteria);
        assumptions = [.. assumed.Select(assumption => new AssumptionRange(assumption, domain.Count))];

        OutputGroup[] groups = [model.GroupOf(criterion), .. model.Assumptions];
        isRead = [.. Enumerable.Range(0, domain.Count).Select(j => groups.Any(group => group.ReadsScenario[j]))];
    }

    /// <summary>The worst value that is known to be reached; infinite once a NaN is.</summary>
    public required double Worst { get; set; }

    /// <summary>How far above the worst value the bound may stay.</summary>
    public required double Slack { get; init; }

    /// <summary>For a constraint, the excess that is tolerated. A bound below it need be no tighter.</summary>
    public required double Tolerated { get; init; }

    /// <summary>A scenario that is worse than the one that the search began with.</summary>
    public double[]? WorseScenario { get; private set; }

    /// <summary>A scenario around which no box is small enough.</summary>
    public double[]? Unresolved { get; private set; }

    public bool IsComplete { get; private set; }

    private double Goal => Worst <= Tolerated ? Tolerated : Worst + Slack;

    /// <returns>The proven bound.</returns>
    public double Run()
    {
        BoundBox(domain.Whole, double.PositiveInfinity, depth: 0);
        while (open.TryPeek(out var node, out var priority))
        {
            double highest = -priority.NegatedBound;
            if (!(highest > Goal))
            {
                settled = Math.Max(settled, highest);
                break;
            }

            bool canHalve = node.SplitVariable >= 0;
            if (!canHalve || !budget.Permits(open.Count, domain.Count))
            {
                Unresolved = canHalve ? null : domain.Centre(node.Box);
                return Math.Max(settled, highest);
            }

            open.Dequeue();
            var (low, high) = domain.Halve(node.Box, node.SplitVariable);
            BoundBox(low, highest, depth: 1 - priority.NegatedDepth);
            BoundBox(high, highest, depth: 1 - priority.NegatedDepth);
        }

        IsComplete = true;
        return Math.Max(settled, Worst);
    }

    // The centre that gives the lowest upper bound in the mean-value form (Baumann 1988).
    private static double OptimalCentre(Interval range, Interval derivative)
    {
        if (derivative.Lower >= 0)
        {
            return range.Upper;
        }

        if (derivative.Upper <= 0)
        {
            return range.Lower;
        }

        double fraction = derivative.Upper / (derivative.Upper - derivative.Lower);
        return fraction is >= 0 and <= 1 ? double.Lerp(range.Lower, range.Upper, fraction) : BoxDomain.Middle(range);
    }

    private void BoundBox(Interval[] box, double bound, int depth)
    {
        budget.CountBox();
        Interval range;
        do
        {
            if (!MayMeetAssumptions(box))
            {
                return;
            }

            range = inclusion.Enclose(criterion, designBox, box, byScenario: gradient);
            bound = Math.Min(bound, range.MayBeNaN ? double.PositiveInfinity : range.Upper);
        }
        while (bound > Goal && range.IsContinuous && ShrinkToFaces(box));

        var undecided = Array.FindAll(assumptions, assumption => !assumption.Holds);
        if (bound > Goal)
        {
            bound = Math.Min(bound, ProbeAndBound(box, range.IsContinuous, undecided));
        }

        if (bound <= Goal)
        {
            settled = Math.Max(settled, bound);
            return;
        }

        bool isContinuous = range.IsContinuous && Array.TrueForAll(undecided, assumption => assumption.Range.IsContinuous);
        int variable = domain.SplitVariable(box, isContinuous ? Shares(box, undecided) : null, isRead);
        open.Enqueue((box, variable), (-bound, -depth));
    }

    private bool MayMeetAssumptions(Interval[] box)
    {
        foreach (var assumption in assumptions)
        {
            assumption.Range = inclusion.Enclose(assumption.Criterion, designBox, box, byScenario: assumption.Gradient);
            if (assumption.Range.Lower > 0)
            {
                return false;
            }
        }

        return true;
    }

    private double[] Shares(Interval[] box, AssumptionRange[] undecided)
    {
        double[] shares = new double[box.Length];
        foreach (var assumption in undecided)
        {
            BoxDomain.AddShares(shares, 1, box, assumption.Gradient);
        }

        BoxDomain.AddShares(shares, 1, box, gradient);
        return shares;
    }

    // The monotonicity test: where the criterion only rises one way, and no undecided assumption does, the worst case lies on that face.
    private bool ShrinkToFaces(Interval[] box)
    {
        bool hasShrunk = false;
        for (int j = 0; j < box.Length; j++)
        {
            bool rises = gradient[j].Lower >= 0;
            bool falls = gradient[j].Upper <= 0;
            foreach (var assumption in assumptions)
            {
                rises &= assumption.Holds || (assumption.Range.IsContinuous && assumption.Gradient[j].Upper <= 0);
                falls &= assumption.Holds || (assumption.Range.IsContinuous && assumption.Gradient[j].Lower >= 0);
            }

            if ((rises || falls) && box[j].Lower < box[j].Upper)
            {
                box[j] = rises ? box[j].Upper : box[j].Lower;
                hasShrunk = true;
            }
        }

        return hasShrunk;
    }

    /// <summary>Tries one scenario of the box, and returns the mean-value bound of the Lagrangian around it.</summary>
    /// <remarks>
    /// Where an assumption a ≤ 0 holds, g − λ a ≥ g for any λ ≥ 0, and a good λ makes it flat along the assumption's edge.
    /// </remarks>
    private double ProbeAndBound(Interval[] box, bool isContinuous, AssumptionRange[] undecided)
    {
        double[] multipliers = Array.ConvertAll(undecided, assumption => isContinuous ? SubtractFromGradient(box, assumption) : 0);
        double Centre(Interval range, int j) => isContinuous ? OptimalCentre(range, gradient[j]) : BoxDomain.Middle(range);
        double[] centre = [.. box.Select((range, j) => domain.Snap(j, range, Centre(range, j)))];

        var scenario = BoxDomain.At(centre);
        var value = inclusion.Enclose(criterion, designBox, scenario);
        var lagrangian = value;
        bool isAllowed = true;
        for (int i = 0; i < undecided.Length; i++)
        {
            var excess = inclusion.Enclose(undecided[i].Criterion, designBox, scenario);
            isAllowed &= excess is { Upper: <= 0, MayBeNaN: false };
            lagrangian -= multipliers[i] == 0 ? 0 : multipliers[i] * excess;
        }

        if (isAllowed && (value.MayBeNaN || value.Upper > Worst))
        {
            TryScenario(centre);
        }

        if (!isContinuous)
        {
            return double.PositiveInfinity;
        }

        var expansion = InclusionFunction.MeanValueForm(lagrangian, centre, box, gradient);
        return expansion.MayBeNaN ? double.PositiveInfinity : expansion.Upper;
    }

    private void TryScenario(double[] scenario)
    {
        double value = MethodValue.Of(model, criterion, design, scenario);
        if (value > Worst)
        {
            Worst = value;
            WorseScenario = scenario;
        }
    }

    // Takes from the gradient the multiple of an assumption's that leaves it least, by least squares over the box, and returns it.
    private double SubtractFromGradient(Interval[] box, AssumptionRange assumption)
    {
        if (!assumption.Range.IsContinuous)
        {
            return 0;
        }

        double product = 0;
        double squares = 0;
        for (int j = 0; j < box.Length; j++)
        {
            double radius = BoxDomain.Radius(box[j]);
            double normal = radius == 0 ? 0 : radius * BoxDomain.Middle(assumption.Gradient[j]);
            if (normal != 0)
            {
                product += normal * radius * BoxDomain.Middle(gradient[j]);
                squares += normal * normal;
            }
        }

        double multiplier = product / squares;
        if (multiplier is not (> 0 and < double.PositiveInfinity))
        {
            return 0;
        }

        for (int j = 0; j < box.Length; j++)
        {
            gradient[j] -= multiplier * assumption.Gradient[j];
        }

        return multiplier;
    }

    /// <summary>An assumption over the current box.</summary>
    private sealed class AssumptionRange(Criterion criterion, int variables)
    {
        public Criterion Criterion => criterion;

        public Interval Range { get; set; }

        public Interval[] Gradient { get; } = new Interval[variables];

        public bool Holds => Range is { Upper: <= 0, MayBeNaN: false };
    }
}
