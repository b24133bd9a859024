using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>
/// Verifies every design that would be returned. A missed worst case looks like a better design, so no method is trusted.
/// </summary>
/// <remarks>
/// Known values only rise, so a design is dropped only while one that has been searched dominates it. What one search finds is passed
/// on to the other designs, which makes each as safe as all the samples together. All constants are empirical.
/// </remarks>
internal sealed class FrontVerifier(FrontSearchContext search) : ISolverState
{
    // A rise beyond this share of an objective's span, or of a constraint's scale, is a missed maximum and no last bit of polish.
    private const double ObjectiveMissShare = 1e-4;
    private const double ConstraintMissShare = 1e-7;

    // A constraint that stays further inside its limit than this share of its scale does not matter.
    private const double NearLimitShare = 0.05;

    // So many points get the thorough search, if each has this many times the cost of a full one to spend.
    private const int ThoroughPoints = 3;
    private const double ThoroughCostFactor = 10;

    // A pass may always spend this part of what is left. It plans for a few more points than are pending.
    private const double MinBudgetDivisor = 4;
    private const double PendingMargin = 1.15;

    private const double StrengthStep = 1.5;
    private const double InitialOverrun = 1.5;
    private const double OverrunMemory = 0.7;
    private const double OverrunWeight = 0.3;

    private const int Neighbors = 4;
    private const int MaxMissedScenarios = 16;
    private const double PropagationRadius = 0.02;
    private const double PropagationPrecision = 1e-8;

    private readonly HashSet<Candidate> searched = [];
    private readonly HashSet<Candidate> verified = [];

    // The newest first.
    private readonly List<(OutputGroup Group, double[] Scenario)> missedScenarios = [];

    // A running mean of what searches cost, over what they were expected to.
    private double overrun = InitialOverrun;

    /// <summary>How often a search has found a maximum that an earlier one missed.</summary>
    public int Misses { get; private set; }

    /// <summary>Whether some final search was cut down to fit the budget.</summary>
    public bool WasTruncated { get; private set; }

    private FrontOracle Oracle => search.FrontOracle;

    private FrontRanking Ranking => search.Ranking;

    private Budget Budget => search.Budget;

    /// <summary>Whether each of a design's outputs has been maximised on its own.</summary>
    public bool IsSearched(Candidate candidate) => searched.Contains(candidate);

    public bool IsVerified(Candidate candidate) => verified.Contains(candidate);

    /// <summary>Records a routine search.</summary>
    public void MarkSearched(Candidate candidate) => searched.Add(candidate);

    /// <summary>Lets go of the designs that have left the pool.</summary>
    public void Forget()
    {
        searched.IntersectWith(search.Pool);
        verified.IntersectWith(search.Pool);
    }

    /// <summary>Verifies the front of the pool, spending about a share of what is left.</summary>
    public void Run(double share)
    {
        double end = Budget.Spent + (share * Budget.Remaining);
        int thoroughLeft = ThoroughPoints;
        for (var front = search.Select(search.Pool); !front.TrueForAll(IsVerified); front = search.Select(search.Pool))
        {
            // Every point gets a quick search before any gets a long one, in case the run is stopped.
            var unsearched = front.FindAll(candidate => !IsSearched(candidate));
            for (int i = 0; i < unsearched.Count; i++)
            {
                SearchQuickly(unsearched[i], EvaluationsForOne(end, unsearched.Count - i) / 2);
            }

            if (unsearched.Count > 0)
            {
                continue;
            }

            double[] spans = Ranking.Spans(front);
            var unverified = front.FindAll(candidate => !IsVerified(candidate));
            for (int i = 0; i < unverified.Count; i++)
            {
                double evaluations = EvaluationsForOne(end, unverified.Count - i);
                WasTruncated |= overrun * Oracle.Cost(FrontOracle.FullStrength) > evaluations;
                Check(unverified[i], spans, evaluations, mayBeThorough: thoroughLeft > 0);
                verified.Add(unverified[i]);
                thoroughLeft--;
            }
        }
    }

    /// <summary>Searches a design again, as hard as about this many evaluations allow, and passes on what that finds.</summary>
    public void Check(Candidate candidate, double[] spans, double evaluations, bool mayBeThorough = false)
    {
        double strength = AffordableStrength(evaluations);
        double expectedCost = Oracle.Cost(strength);
        bool isThorough = mayBeThorough && evaluations > ThoroughCostFactor * expectedCost;
        var oracle = isThorough ? Oracle.Thorough : Oracle.WithStrength(strength, isFinal: strength == FrontOracle.FullStrength);
        double allowed = isThorough ? evaluations : 2 * evaluations / overrun;

        var verifier = new WorstCaseVerifier(search.Model, oracle, (design, criterion, known) => IsMiss(design, criterion, known, spans));
        double spentBefore = Budget.Spent;
        verifier.Maximize(candidate, allowed);
        if (!isThorough && expectedCost <= allowed)
        {
            overrun = (OverrunMemory * overrun) + (OverrunWeight * (Budget.Spent - spentBefore) / expectedCost);
        }

        foreach (var criterion in verifier.Missed)
        {
            Misses++;
            Propagate(candidate, criterion, spans);
        }
    }

    public void Transfer(StateCodec codec)
    {
        overrun = codec.Transfer(overrun);
        Misses = codec.Transfer(Misses);
        WasTruncated = codec.Transfer(WasTruncated);
        codec.TransferInPlace(searched, codec.Transfer);
        codec.TransferInPlace(verified, codec.Transfer);
        codec.TransferInPlace(missedScenarios, missed => (codec.Transfer(missed.Group), codec.Transfer(missed.Scenario)));
    }

    private double EvaluationsForOne(double end, int pending)
        => Math.Max(end - Budget.Spent, Budget.Remaining / MinBudgetDivisor) / ((PendingMargin * pending) + 1);

    private double AffordableStrength(double evaluations)
    {
        double strength = FrontOracle.FullStrength;
        while (strength > 1 && overrun * Oracle.Cost(strength) > evaluations)
        {
            strength = Math.Max(strength / StrengthStep, 1);
        }

        return strength;
    }

    private void SearchQuickly(Candidate candidate, double evaluations)
    {
        var neighbors = FrontSearchContext.Nearest(search.Pool.Where(IsSearched), candidate.Point, Neighbors);
        foreach (var group in search.Model.Groups)
        {
            var missed = missedScenarios.Where(entry => ReferenceEquals(entry.Group, group)).Select(entry => entry.Scenario);
            search.CrossCheck(candidate, group, neighbors, missed);
        }

        // Those scenarios may already show that a searched design is better.
        double[] objectives = Ranking.Objectives(candidate);
        var rivals = search.Pool.Where(other => IsSearched(other) && Ranking.IsFeasible(other));
        if (rivals.Any(rival => Pareto.Dominates(Ranking.Objectives(rival), objectives)))
        {
            return;
        }

        double minEvaluations = Math.Min(Oracle.Cost(strength: 1), Budget.Remaining / MinBudgetDivisor);
        Oracle.WithStrength(1).Maximize(candidate, Math.Max(evaluations, minEvaluations));
        MarkSearched(candidate);
    }

    private double ScaleOf(Criterion criterion, double[] spans)
        => criterion.IsObjective ? spans[criterion.Index] : Ranking.ExcessScale(criterion);

    private bool IsMiss(Candidate candidate, Criterion criterion, double known, double[] spans)
    {
        double value = candidate.Worst[criterion.Index];
        double scale = ScaleOf(criterion, spans);
        return criterion.IsObjective
            ? value > known + (ObjectiveMissShare * scale)
            : value > known + (ConstraintMissShare * scale) && value > -NearLimitShare * scale;
    }

    // All designs try the scenario as it is. Its maximum is then tracked from neighbour to neighbour, for as long as that finds a miss.
    private void Propagate(Candidate origin, Criterion criterion, double[] spans)
    {
        int index = criterion.Index;
        var group = search.GroupOf(criterion);
        missedScenarios.Insert(0, (group, origin.Scenarios[index]));
        if (missedScenarios.Count > MaxMissedScenarios)
        {
            missedScenarios.RemoveAt(MaxMissedScenarios);
        }

        List<Candidate> others = [.. search.Pool.Where(other => other != origin && IsSearched(other))];
        var unvisited = others.ToDictionary(other => other, other => other.Worst[index]);
        search.CrossChecker.InScenario(others, group, origin.Scenarios[index]);

        var risen = others.Where(other => other.Worst[index] > unvisited[other]);
        Queue<(Candidate Target, Candidate Source)> queue = new(risen.Select(other => (other, other)));
        void EnqueueNeighbors(Candidate source)
        {
            var neighbors = FrontSearchContext.Nearest(others.Where(other => other != source), source.Point, 2 * search.ObjectiveCount);
            neighbors.ForEach(neighbor => queue.Enqueue((neighbor, source)));
        }

        EnqueueNeighbors(origin);
        var options = new LocalMaximizationOptions(PropagationRadius) { Precision = PropagationPrecision * ScaleOf(criterion, spans) };
        while (queue.TryDequeue(out var next))
        {
            var (target, source) = next;
            if (target.IsUsable && unvisited.Remove(target, out double known))
            {
                search.Oracle.Local.Maximize(criterion, target.Design, [source.Scenarios[index]], options with { Recorder = target });
                if (IsMiss(target, criterion, known, spans))
                {
                    EnqueueNeighbors(target);
                }
            }
        }
    }
}
