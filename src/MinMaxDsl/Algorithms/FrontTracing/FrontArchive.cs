using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>The front so far, of searched designs only, and the scenarios that have lately been worst for each method.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class FrontArchive : IWorstCaseOracle, ISolverState
{
    // Many designs share the archive, so it keeps a few recent scenarios that lie apart.
    private const double MergeDistance = 0.01;
    private const int BaseCapacity = 12;
    private const int CapacityPerAxis = 6;
    private const int MaxCapacityForAxes = 64;
    private const int CapacityPerCriterion = 2;

    private const double SearchesPerBudget = 20;
    private const int Neighbors = 3;

    // Stands in for infinity, so that squares stay finite.
    private const double Huge = 1e100;

    // A design all but dominates a member if it loses less than this share of what it gains.
    private const double NegligibleLoss = 1e-4;

    // The weights of distance and of progress beside a lead; see ObjectiveGain.
    private const double DistanceWeight = 0.5;
    private const double MaxDistancePerLead = 20;
    private const double ProgressWeight = 5;

    private readonly FrontSearchContext search;
    private double[][] scaled = [];

    public FrontArchive(FrontSearchContext search)
    {
        this.search = search;
        Scenarios = new(search.Evaluator, new() { MergeDistance = MergeDistance, KeepsNewer = true, Capacity = CapacityOf });
        Spans = search.Ranking.Spans([]);
    }

    public ScenarioArchive Scenarios { get; }

    /// <summary>The feasible designs that no other dominates; failing that, the least infeasible.</summary>
    public List<Candidate> Members { get; private set; } = [];

    /// <summary>The span of each objective over the members.</summary>
    public double[] Spans { get; private set; }

    /// <summary>The strength of a routine search. It rises when one is found to have missed a maximum.</summary>
    public double Strength { get; set; } = 1;

    public double EvaluationsPerSearch => search.Budget.Total / SearchesPerBudget;

    public bool IsFeasible => Members.Count > 0 && search.Ranking.IsFeasible(Members[0]);

    /// <summary>The members' objectives, divided by the spans.</summary>
    public IReadOnlyList<double[]> Scaled => scaled;

    /// <summary>The design whose tolerances stand in for those of one that has not been measured.</summary>
    public Candidate ToleranceSource(Candidate candidate)
        => search.Verifier.IsSearched(candidate) || Members.Count == 0 ? candidate : Nearest(candidate, 1)[0];

    public List<Candidate> Nearest(Candidate candidate, int count) => FrontSearchContext.Nearest(Members, candidate.Point, count);

    /// <summary>A method's latest cuts, the newest first.</summary>
    public IEnumerable<Cut> LatestCuts(OutputGroup group, int count) => Enumerable.Reverse(Scenarios.CutsOf(group)).Take(count);

    /// <summary>
    /// What a design would add to the front, as a share of the spans; negative if it is dominated. It only falls with time.
    /// </summary>
    public double Gain(Candidate candidate)
    {
        double violation = search.Ranking.Violation(candidate);
        if (IsFeasible)
        {
            return violation > 0 ? -1 - violation : ObjectiveGain(candidate);
        }

        double least = Members.Count == 0 ? double.PositiveInfinity : search.Ranking.Violation(Members[0]);
        return violation < least ? 1 - (violation / least) : -1;
    }

    /// <summary>Tries a design in the worst cases of the nearest members.</summary>
    public void CrossCheckWithNeighbors(Candidate candidate)
    {
        var neighbors = Nearest(candidate, Neighbors);
        foreach (var group in search.Model.Groups)
        {
            search.CrossCheck(candidate, group, neighbors, Members.Count > 0 ? [] : [search.Oracle.Set.InteriorPoint]);
        }
    }

    /// <summary>Tries a design in its neighbours' worst cases and in the archived ones, for as long as it may still be of use.</summary>
    public void CrossCheck(Candidate candidate, Func<Candidate, bool>? isUseful = null)
    {
        CrossCheckWithNeighbors(candidate);
        Scenarios.CrossCheck(candidate, isUseful);
    }

    /// <summary>A routine search.</summary>
    public void Maximize(Candidate candidate, double evaluations)
    {
        search.FrontOracle.WithStrength(Strength).Maximize(candidate, evaluations);
        search.Verifier.MarkSearched(candidate);
    }

    /// <summary>A design's worst cases, as cuts of the methods that are uncertain.</summary>
    public IEnumerable<Cut> CutsOf(Candidate candidate) => search.Model.Criteria
        .Select(criterion => new Cut(search.GroupOf(criterion), candidate.Scenarios[criterion.Index]))
        .Where(cut => search.Model.IsUncertain(cut.Group));

    public void AddCuts(Candidate candidate)
    {
        foreach (var cut in CutsOf(candidate))
        {
            Scenarios.Add(cut.Group, cut.Scenario);
        }
    }

    /// <summary>Adds a searched design, and returns whether it stays.</summary>
    public bool Add(Candidate candidate)
    {
        SetMembers(search.Ranking.NonDominated([.. Members, candidate]));
        return Members.Contains(candidate);
    }

    /// <summary>Drops the members that have come to be dominated, and the most crowded of any that do not fit.</summary>
    public void Thin()
    {
        SetMembers(search.Select(Members));
        search.Verifier.Forget();
    }

    /// <summary>The median distance from a member to its nearest neighbour.</summary>
    public double Spacing()
    {
        if (scaled.Length < 2)
        {
            return 0;
        }

        double ToNearest(double[] point) => scaled.Where(other => other != point).Min(other => Pareto.SquaredDistance(point, other));
        double[] squares = [.. scaled.Select(ToNearest).Order()];
        return Math.Sqrt(squares[squares.Length / 2]);
    }

    public void Transfer(StateCodec codec)
    {
        Spans = codec.Transfer(Spans);
        Strength = codec.Transfer(Strength);
        scaled = [.. codec.TransferList(scaled, codec.Transfer)];
        codec.TransferInPlace(Members, codec.Transfer);
        Scenarios.Transfer(codec);
    }

    private int CapacityOf(OutputGroup group)
    {
        int dimension = search.Oracle.Local.SpaceOf(group.Criteria[0]).Dimension;
        return Math.Min(BaseCapacity + (CapacityPerAxis * dimension), MaxCapacityForAxes) + (CapacityPerCriterion * group.Criteria.Length);
    }

    // The lead is the additive ε-indicator: how much all objectives could rise before some member dominates the design.
    // The progress is its mean gain over a member that it would replace.
    private double ObjectiveGain(Candidate candidate)
    {
        int count = Spans.Length;
        Span<double> point = stackalloc double[count];
        for (int l = 0; l < count; l++)
        {
            point[l] = Scale(candidate, l);
        }

        double lead = double.PositiveInfinity;
        double nearestSquared = double.PositiveInfinity;
        double progress = 0;
        foreach (double[] member in scaled)
        {
            double maxGain = double.NegativeInfinity;
            double minGain = double.PositiveInfinity;
            double sum = 0;
            double squares = 0;
            for (int l = 0; l < count; l++)
            {
                double gain = member[l] - point[l];
                maxGain = double.MaxNative(maxGain, gain);
                minGain = double.MinNative(minGain, gain);
                sum += gain;
                squares += gain * gain;
            }

            lead = double.MinNative(lead, maxGain);
            nearestSquared = double.MinNative(nearestSquared, squares);
            if (minGain >= -NegligibleLoss * sum)
            {
                progress = double.MaxNative(progress, sum / count);
            }
        }

        if (lead <= 0)
        {
            return lead;
        }

        // Distance keeps flat stretches of the front evenly filled, but only a real lead can earn it. Replacing a member costs no place.
        double forDistance = Math.Min(DistanceWeight * Math.Sqrt(nearestSquared), MaxDistancePerLead * lead);
        return Math.Max(Math.Max(lead, forDistance), ProgressWeight * progress);
    }

    private double Scale(Candidate candidate, int l) => Math.Clamp(candidate.Worst[l] / Spans[l], -Huge, Huge);

    private void SetMembers(List<Candidate> members)
    {
        Members = members;
        search.Pool = members;
        Spans = search.Ranking.Spans(members);
        scaled = [.. members.Select(member => Spans.Select((_, l) => Scale(member, l)).ToArray())];
    }
}
