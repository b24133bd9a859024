using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Search;
using MinMaxDsl.Search.Global;
using MinMaxDsl.Search.Local;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The default method: minimise over an archive of worst cases, attack the result, and archive what the attack finds.</summary>
/// <remarks>
/// The loop is that of Blankenship and Falk (1976) and of Filippi and Vasile (2021). The archive flatters every design, so when even
/// its best design cannot beat the leader, the leader is optimal. Thorough searches on both sides must then fail before the loop ends.
/// </remarks>
internal sealed class ScenarioExchange : IStepper
{
    private readonly Evaluator evaluator;
    private readonly Model model;
    private readonly Budget budget;
    private readonly Rng rng;
    private readonly Workspace workspace = new();
    private readonly Gauge gauge;
    private readonly Archive archive;
    private readonly Adversary adversary;
    private readonly List<Candidate> candidates = [];
    private Goal goal = null!;
    private DesignLandscape? underWay;
    private Phase phase;
    private int rounds, idleRounds, hopelessRounds, attackStrength = 1, searchStrength = 1;
    private double smallestGap = double.PositiveInfinity;
    private bool hasSearchedThoroughly, wasCramped, ranOutOfPatience;

    public ScenarioExchange(Evaluator evaluator, SearchOptions options)
    {
        (this.evaluator, model, budget, rng) = (evaluator, evaluator.Model, evaluator.Budget, new(options.Seed));
        (gauge, archive) = (new(evaluator, options.Tolerance), new(evaluator));
        adversary = new(evaluator, workspace, rng, options.Tolerance);
        Best = new(model, model.Designs.Held, adversary.Set.Anchor);
    }

    private enum Phase
    {
        Start,
        Challenge,
        Verify,
        ChallengeThoroughly,
    }

    public Candidate Best { get; private set; }

    public List<string> Notes { get; } = [];

    private int Dimension => model.Designs.Dimension;

    // A routine search gets this many evaluations at most, so that a small budget still buys many rounds.
    private double Ration => budget.Total / 30.0;

    public SolveStatus? Step()
    {
        switch (phase)
        {
            case Phase.Start:
                Start();
                break;
            case Phase.Verify:
                Verify(budget.Remaining / 2.0);
                phase = Best.IsVerified ? Phase.ChallengeThoroughly : Phase.Challenge;
                break;
            case Phase.ChallengeThoroughly when hasSearchedThoroughly && Best.IsVerified:
                return Finish();
            default:
                Challenge(phase == Phase.ChallengeThoroughly);
                break;
        }

        if (goal.SeeksFeasibility ? goal.MeetsLimits(Best) : hopelessRounds >= 2)
        {
            ChangeGoal();
        }

        if (++rounds < 500 + (50 * Dimension))
        {
            return null;
        }

        Notes.Add("The search stopped at its limit of rounds without settling. A noisy output can cause that; a larger Tolerance may help.");
        Conclude();
        return SolveStatus.BudgetExhausted;
    }

    public void Conclude()
    {
        if (goal is null)
        {
            adversary.AttackThoroughly(Best, budget.Remaining);
            return;
        }

        if (underWay?.BestReached is { } site && site.Score.Beats(goal.Rank(Best), goal.Tolerance(Best)))
        {
            Examine(site, budget.Remaining / 3.0);
        }

        for (int round = 0; round < 3 && !Best.IsVerified; round++)
        {
            Verify(budget.Remaining * 0.7);
        }
    }

    // A pilot sample gives each output's spread and a first design.
    private void Start()
    {
        var batch = workspace.Batch;
        new Sampler(model.Designs, (int)Math.Clamp(Ration / model.Groups.Length, 2, 32), rng).Deal(batch);
        double[] spreads = new double[model.Criteria.Length];
        foreach (var group in model.Groups)
        {
            archive.Add(group, adversary.Set.Anchor);
            Vectors.Reserve(ref batch.Values, group.Criteria.Length * batch.Count);
            evaluator.Evaluate(group, model.Designs, adversary.Set.Anchor, batch.Points, batch.Count, batch.Values, 0);
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                spreads[group.Criteria[row].Index] = Vectors.Spread(batch.Values.AsSpan(row * batch.Count, batch.Count)) is > 0 and var spread ? spread : 1;
            }
        }

        goal = new(model, spreads);
        Examine(Best, Ration);
        Refine(Best);
        phase = Phase.Challenge;
    }

    // Seeks the design that does best in the archive, and puts it to the test if it promises to beat the leader.
    private void Challenge(bool thoroughly)
    {
        int n = Math.Max(Dimension, 1);
        var effort = thoroughly
            ? new Effort(Math.Min(512 * n, 2048), n <= 20 ? Math.Min(12 * n, 32) : 6, 64, 40, 20_000 * n).Within(budget.Remaining / 2.0 / archive.Cuts.Count, n)
            : new Effort(Math.Min(16 * n, 128) * searchStrength, (n <= 20 ? 2 : 1) * searchStrength, searchStrength > 1 ? 32 : 0, 0).Within(Ration / archive.Cuts.Count, n);
        if (thoroughly && model.Designs.Count <= Math.Min(65536, budget.Remaining / 2.0 / archive.Cuts.Count))
        {
            effort = effort with { Samples = (int)model.Designs.Count };
        }

        var leader = Best;
        var landscape = underWay = new DesignLandscape(evaluator, workspace, [.. archive.Cuts], goal, leader);
        var minima = new GlobalSearch(landscape, effort, rng).Run([new(leader.Point)]);
        var site = minima[0];
        archive.Touch(site, landscape);
        var (rank, tolerance) = (goal.Rank(leader), goal.Tolerance(leader));
        hopelessRounds = site.Score.IsFeasible || rank.IsFeasible || !leader.IsUsable ? 0 : hopelessRounds + 1;
        bool isPromising = site.Score.Beats(rank, tolerance);
        if (isPromising)
        {
            var challenger = Examine(site, Ration);
            var actual = goal.Rank(challenger);
            bool isAsPromised = actual.IsFeasible && !site.Score.Beats(actual, goal.Tolerance(challenger));
            if (!isAsPromised)
            {
                Refine(challenger == Best || idleRounds % 3 != 2 ? challenger : Best);
            }

            if (challenger.IsUsable && !actual.IsFeasible && (!goal.Rank(Best).IsFeasible || (model.Designs.HasDiscrete && idleRounds % 2 == 1)))
            {
                Retreat(challenger, effort);
            }
        }

        underWay = null;
        bool hasGained = Best != leader && goal.Rank(Best).Beats(goal.Rank(leader), tolerance);
        double gap = isPromising && rank.IsFeasible ? rank.Objective - site.Score.Objective : double.PositiveInfinity;
        (idleRounds, smallestGap) = hasGained || gap < 0.5 * smallestGap ? (0, gap) : (idleRounds + 1, smallestGap);

        // Where worst cases move with the design, no finite archive closes the gap, so patience has to end the search.
        bool isOver = !isPromising || idleRounds >= 12 + Math.Min(2 * Dimension, 40);
        ranOutOfPatience = isOver && isPromising && !hasGained;
        searchStrength = thoroughly && hasGained ? Math.Min(2 * searchStrength, 8) : searchStrength;
        hasSearchedThoroughly = (thoroughly && isOver && !hasGained) || (hasSearchedThoroughly && !hasGained);
        phase = !isOver ? Phase.Challenge : Best.IsVerified ? Phase.ChallengeThoroughly : Phase.Verify;
    }

    // The archive's best designs approach the limits from outside. Keeping a margin as large as the last excess finds one inside (Mitsos 2011).
    private void Retreat(Candidate challenger, Effort effort)
    {
        goal.Warning = challenger;
        var landscape = new DesignLandscape(evaluator, workspace, [.. archive.Cuts], goal, Best);
        goal.Warning = null;
        if (new GlobalSearch(landscape, effort, rng).Run([new(challenger.Point)])[0] is { Score.IsFeasible: true } site && site.Score.Beats(goal.Rank(Best)))
        {
            Examine(site, Ration);
        }
    }

    private void Verify(double evaluations)
    {
        var leader = Best;
        var (before, tolerance) = (goal.Rank(leader), goal.Tolerance(leader));
        double[] known = [.. leader.Worst];
        adversary.AttackThoroughly(leader, evaluations);
        wasCramped = adversary.WasCramped;
        Learn(leader, known);
        leader.IsVerified = !before.Beats(goal.Rank(leader), tolerance);
        if (!leader.IsVerified)
        {
            (attackStrength, idleRounds, hasSearchedThoroughly) = (Math.Min(2 * attackStrength, 64), 0, false);
            gauge.Listen(leader);
            gauge.Measure(leader, goal.Spreads);
            foreach (var criterion in Array.FindAll(model.Criteria, criterion => leader.Worst[criterion.Index] > known[criterion.Index] + leader.Tolerances[criterion.Index]))
            {
                adversary.Remember(criterion, leader.Scenarios[criterion.Index], candidates);
            }

            Elect();
        }
    }

    private SolveStatus? Finish()
    {
        if (Best.IsUsable && (goal.SeeksFeasibility || !goal.Rank(Best).IsFeasible))
        {
            ChangeGoal();
            return null;
        }

        if (wasCramped)
        {
            Notes.Add(Adversary.CrampedNote);
        }

        // Continuous designs are settled by descent, whatever the archive still promises. Discrete ones are not.
        if (ranOutOfPatience && model.Designs.HasDiscrete)
        {
            Notes.Add("Many rounds brought no gain, but some designs were not yet ruled out. A better one may exist; another Seed may find it.");
        }

        if (gauge.Noise > 0)
        {
            var objective = model.Criteria[0].Info;
            Notes.Add(FormattableString.Invariant($"{objective.Name} jitters by about {gauge.Noise:0e0} {objective.Unit}").TrimEnd() + " between designs that are all but equal, which limits the accuracy.");
        }

        return SolveStatus.Converged;
    }

    private void ChangeGoal()
    {
        if (goal.SeeksFeasibility)
        {
            goal.Admit(Best);
        }
        else
        {
            goal.SeekFeasibility();
        }

        (phase, idleRounds, hopelessRounds, smallestGap, hasSearchedThoroughly) = (Phase.Challenge, 0, 0, double.PositiveInfinity, false);
        Elect();
        Refine(Best);
    }

    // Descends from a candidate while its worst cases follow their peaks, and examines where that leads.
    private void Refine(Candidate start)
    {
        List<Criterion> followed = [];
        List<Cut> followers = [];
        foreach (var criterion in model.Criteria)
        {
            foreach (var peak in adversary.SpaceOf(criterion).HasContinuous ? adversary.Separate(criterion, start.Design, Relevant(start, criterion)) : [])
            {
                followed.Add(criterion);
                followers.Add(new(adversary.GroupOf(criterion), peak.Scenario, 0));
            }
        }

        if (followers.Count == 0 || !start.IsUsable || Dimension == 0)
        {
            return;
        }

        var landscape = new FollowingLandscape(evaluator, workspace, [.. archive.Cuts, .. followers], goal, start, adversary, followed);
        underWay = landscape;
        var first = new Site(start.Point) { Followers = [.. followers.ConvertAll(cut => cut.Scenario)] };
        var end = LocalSearch.Run(landscape, [first], new(0.1, IsCostly: true))[0];
        archive.Touch(end, landscape);
        if (end.IsRough)
        {
            archive.AddJumps(landscape);
        }

        if (end != first && end.Score.Beats(goal.Rank(Best), 0.01 * goal.Tolerance(Best)))
        {
            Examine(end, Ration);
        }
        else if (end != first && Vectors.Distance(end.Point, Best.Point) > LocalSearch.SameBasin)
        {
            // This basin is no better than the leader's, and its peaks keep the search from coming back to it.
            for (int i = 0; i < followers.Count; i++)
            {
                if (end.Slopes[landscape.BlockStarts[landscape.Blocks - followers.Count + i]] is not null)
                {
                    archive.Add(followers[i].Group, end.Followers![i]);
                }
            }
        }

        underWay = null;
    }

    private Candidate Examine(Site site, double evaluations)
    {
        var candidate = new Candidate(model, model.Designs.Flat(site.Point), adversary.Set.Anchor);
        foreach (var criterion in model.Criteria)
        {
            candidate.Peaks[criterion.Index].AddRange(site.Followers is null ? Relevant(Best, criterion) : []);
        }

        for (int i = 0; underWay is FollowingLandscape following && i < site.Followers?.Length; i++)
        {
            candidate.Peaks[following.Followed[i].Index].Add(new(0, site.Followers[i]));
        }

        Examine(candidate, evaluations);
        return candidate;
    }

    private void Examine(Candidate candidate, double evaluations)
    {
        archive.CrossCheck(candidate);
        double[] known = [.. candidate.Worst];
        adversary.Attack(candidate, attackStrength, evaluations);
        gauge.Measure(candidate, goal.Spreads);
        Learn(candidate, known);
        candidates.Add(candidate);
        Elect();
    }

    // Archives the peaks that the archive did not already account for.
    private void Learn(Candidate candidate, double[] known)
    {
        foreach (var criterion in model.Criteria)
        {
            int index = criterion.Index;
            double level = known[index] + (1e-3 * candidate.Tolerances[index]);
            if (candidate.Worst[index] > level && (Matters(criterion, candidate.Worst[index]) || candidates.Count == 0))
            {
                var group = adversary.GroupOf(criterion);
                archive.Add(group, candidate.Scenarios[index]);
                foreach (var peak in Relevant(candidate, criterion))
                {
                    if (peak.Value > level && peak != candidate.Peaks[index][0])
                    {
                        archive.Add(group, peak.Scenario);
                    }
                }
            }
        }

        candidate.CheckedUpTo = archive.Newest;
    }

    private bool Matters(Criterion criterion, double value)
        => criterion.IsObjective ? !goal.SeeksFeasibility || value == double.PositiveInfinity : goal.Excess(criterion, value) > -0.05 * goal.Spreads[criterion.Index];

    // At most one more peak than there are design variables can decide an optimum.
    private List<Peak> Relevant(Candidate candidate, Criterion criterion)
    {
        var peaks = candidate.Peaks[criterion.Index].FindAll(peak => Matters(criterion, peak.Value));
        return peaks.GetRange(0, Math.Min(peaks.Count, Dimension + 1));
    }

    // Makes the best candidate the leader, once it has met every archived scenario.
    private void Elect()
    {
        while (true)
        {
            var best = Best;
            foreach (var candidate in candidates)
            {
                best = goal.Rank(candidate).Beats(goal.Rank(best), best.IsVerified ? goal.Tolerance(best) : 0) ? candidate : best;
            }

            if (best.CheckedUpTo == archive.Newest)
            {
                Best = best;
                break;
            }

            archive.CrossCheck(best);
            best.CheckedUpTo = archive.Newest;
        }

        if (candidates.Count > 32)
        {
            candidates.Remove(candidates.FindAll(candidate => candidate != Best).Aggregate((a, b) => goal.Rank(a).Beats(goal.Rank(b)) ? b : a));
        }
    }
}
