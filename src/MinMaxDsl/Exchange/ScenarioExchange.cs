using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Search;
using MinMaxDsl.Search.Global;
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
    private readonly Contest contest;
    private readonly Refiner refiner;
    private Goal goal = null!;
    private DesignLandscape? underWay;
    private Phase phase;
    private int rounds, idleRounds, returns, hopelessRounds, searchStrength = 1;
    private double smallestGap = double.PositiveInfinity;
    private bool hasSearchedThoroughly, wasCramped, ranOutOfPatience;

    public ScenarioExchange(Evaluator evaluator, SolveOptions options)
    {
        (this.evaluator, model, budget, rng) = (evaluator, evaluator.Model, evaluator.Budget, new(options.Seed));
        (gauge, archive) = (new(evaluator, options.Tolerance), new(evaluator));
        double[] start = options.StartingDesign is { } given ? PointCheck.Design(model.Info, [.. given], nameof(options.StartingDesign)) : model.Designs.Held;
        adversary = new(evaluator, workspace, rng, options.Tolerance, options.KnownScenarios);
        contest = new(model, adversary, archive, gauge, new(model, start, adversary.Set.Anchor));
        refiner = new(evaluator, workspace, adversary, archive, contest);
    }

    private enum Phase
    {
        Start,
        Challenge,
        Verify,
        ChallengeThoroughly,
    }

    public Candidate Best => contest.Best;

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

        refiner.Salvage(budget.Remaining / 3.0);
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

        contest.Goal = goal = new(model, spreads);
        contest.Examine(Best, Ration);
        Refine(Best);
        phase = Phase.Challenge;
    }

    // Seeks the design that does best in the archive, and puts it to the test if it promises to beat the leader.
    private void Challenge(bool thoroughly)
    {
        int n = Math.Max(Dimension, 1);
        var effort = thoroughly
            ? new Effort(goal.SeeksFeasibility ? adversary.LargestSample : Math.Min(512 * n, 2048), n <= 20 ? Math.Min(12 * n, 32) : 6, 64, 40, 20_000 * n).Within(budget.Remaining / 2.0 / archive.Cuts.Count, n)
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
        bool isPromising = site.Score.Beats(rank, tolerance), hasReturned = false;
        if (isPromising)
        {
            var challenger = Examine(site, Ration);
            underWay = null;
            var actual = goal.Rank(challenger);
            bool isAsPromised = actual.IsFeasible && !site.Score.Beats(actual, goal.Tolerance(challenger));
            if (!isAsPromised)
            {
                var from = challenger == Best || idleRounds % 3 != 2 ? challenger : Best;
                hasReturned = Refine(from) && from != leader;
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
        // It runs out sooner when challengers keep sliding back to the leader, above all once little is left to gain.
        returns = hasGained ? 0 : returns + (hasReturned ? 1 : 0);
        bool isOver = !isPromising || idleRounds >= 12 + Math.Min(2 * Dimension, 40) || (hasReturned && returns >= (gap < 1e3 * tolerance ? 3 : 20));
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
        bool hasStood = contest.Verify(evaluations);
        wasCramped = adversary.WasCramped;
        (idleRounds, returns, hasSearchedThoroughly) = hasStood ? (idleRounds, returns, hasSearchedThoroughly) : (0, 0, false);
    }

    private SolveStatus? Finish()
    {
        if (Best.IsUsable && (goal.SeeksFeasibility || !goal.Rank(Best).IsFeasible))
        {
            ChangeGoal();
            return null;
        }

        if (goal.Relaxation > 0 && Conflict.Describe(model, adversary, goal, Best) is { } conflict)
        {
            Notes.Add(conflict);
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

        (phase, idleRounds, returns, hopelessRounds, smallestGap, hasSearchedThoroughly) = (Phase.Challenge, 0, 0, 0, double.PositiveInfinity, false);
        contest.Elect();
        Refine(Best);
    }

    private bool Refine(Candidate start) => refiner.Refine(start, Ration);

    private Candidate Examine(Site site, double evaluations) => contest.Examine(contest.Enter(site.Point, inheritsPeaks: true), evaluations);
}
