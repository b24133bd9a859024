using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The default method: minimise over an archive of worst cases, attack the result, and archive what the attack finds.</summary>
/// <remarks>
/// The loop is that of Blankenship and Falk (1976) and of Filippi and Vasile (2021). The archive flatters every design, so when even
/// its best design cannot beat the leader, the leader is optimal. Thorough searches on both sides must then fail before the loop ends.
/// </remarks>
internal sealed class DefaultSolver : IStepper, ISolverState
{
    private const int MaxRescalings = 40;

    private readonly Evaluator evaluator;
    private readonly Model model;
    private readonly Budget budget;
    private readonly Rng rng;
    private readonly Workspace workspace = new();
    private readonly ToleranceEstimator gauge;
    private readonly ScenarioArchive archive;
    private readonly WorstCaseOracle adversary;
    private readonly CandidatePool contest;
    private readonly LocalRefinement refiner;
    private DesignRanking goal = null!;
    private StallCriterion patience;
    private MasterProblem? underWay;
    private Phase phase;
    private int rounds, rescalings, hopelessRounds, searchStrength = 1;
    private bool hasSearchedThoroughly, wasCramped, ranOutOfPatience;

    public DefaultSolver(Evaluator evaluator, SolveOptions options)
    {
        (this.evaluator, model, budget, rng) = (evaluator, evaluator.Model, evaluator.Budget, new(options.Seed));
        (gauge, archive) = (new(evaluator, options.Tolerance), new(evaluator));
        double[] start = options.StartingDesign is { } given ? PointCheck.Design(model.Info, [.. given], nameof(options.StartingDesign)) : model.Designs.FixedValues;
        adversary = new(evaluator, workspace, rng, options.Tolerance, options.KnownScenarios);
        contest = new(model, adversary, archive, gauge, new(model, start, adversary.Set.InteriorPoint));
        (refiner, patience) = (new(evaluator, workspace, adversary, archive, contest), new(Dimension));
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

    public bool IsChecked => Best.IsVerified;

    public ISolverState State => this;

    private int Dimension => model.Designs.Dimension;

    // A routine search gets this many evaluations at most, so that a small budget still buys many rounds.
    private double Ration => budget.Total / 30.0;

    public StopReason? Step()
    {
        switch (phase)
        {
            case Phase.Start:
                Start();
                break;
            case Phase.Verify:
                contest.RoundLeaderToZero(Ration);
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

        if (++rounds < 500 + (50 * Dimension) || (rescalings < MaxRescalings && Rescale()))
        {
            return null;
        }

        Notes.Add("The search stopped at its limit of rounds without settling. A noisy output can cause that; a larger Tolerance may help.");
        Conclude();
        return StopReason.IterationLimit;
    }

    public void Conclude()
    {
        if (goal is null)
        {
            adversary.MaximizeThoroughly(Best, budget.Remaining);
            Best.IsVerified = true;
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

    public void Transfer(StateCodec state)
    {
        // The working box comes first, since it places every candidate.
        rescalings = state.Transfer(rescalings);
        double[] lower = state.Transfer(Array.ConvertAll(model.Designs.Axes, axis => axis.Lower));
        double[] upper = state.Transfer(Array.ConvertAll(model.Designs.Axes, axis => axis.Upper));
        model.Designs = state.IsReading ? model.AllDesigns.Within(lower, upper) : model.Designs;
        (phase, rounds, hopelessRounds, searchStrength) = ((Phase)state.Transfer((int)phase), state.Transfer(rounds), state.Transfer(hopelessRounds), state.Transfer(searchStrength));
        (hasSearchedThoroughly, wasCramped, ranOutOfPatience) = (state.Transfer(hasSearchedThoroughly), state.Transfer(wasCramped), state.Transfer(ranOutOfPatience));
        double[] spreads = state.Transfer(goal?.OutputScales);
        contest.Goal = goal ??= new(model, spreads);
        goal.Transfer(state);
        rng.Transfer(state);
        gauge.Transfer(state);
        archive.Transfer(state);
        adversary.Transfer(state);
        contest.Transfer(state);
        refiner.Transfer(state);
        patience.Transfer(state);
    }

    // A pilot sample gives each output's spread and a first design.
    private void Start()
    {
        var batch = workspace.Batch;
        new Sampler(model.Designs, (int)Math.Clamp(Ration / model.Groups.Length, 2, 32), rng).NextBatch(batch);
        double[] spreads = new double[model.Criteria.Length];
        foreach (var group in model.Groups)
        {
            archive.Add(group, adversary.Set.InteriorPoint);
            Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * batch.Count);
            evaluator.Evaluate(group, model.Designs, adversary.Set.InteriorPoint, batch.Points, batch.Count, batch.Values, 0);
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                spreads[group.Criteria[row].Index] = Vectors.InterquartileRange(batch.Values.AsSpan(row * batch.Count, batch.Count)) is > 0 and var spread ? spread : 1;
            }
        }

        contest.Goal = goal = new(model, spreads);
        contest.Examine(Best, Ration);
        refiner.Refine(Best, Ration);
        phase = Phase.Challenge;
    }

    // Seeks the design that does best in the archive, and puts it to the test if it promises to beat the leader.
    private void Challenge(bool thoroughly)
    {
        var (leader, effort) = (Best, EffortFor(thoroughly));
        var landscape = underWay = new MasterProblem(evaluator, workspace, [.. archive.Cuts], goal, leader);
        bool hasPockets = thoroughly && patience.BasinsRuledOut >= 3 && !goal.SeeksFeasibility;
        var pockets = hasPockets ? FeasibleRegionSampler.Run(evaluator, landscape, leader, 8 * adversary.LargestSample, rng) : [];
        var minima = new Multistart(landscape, hasPockets ? effort with { CmaEsEvaluations = effort.CmaEsEvaluations / 4 } : effort, rng).Run([new(leader.Point), .. pockets]);
        var site = minima[0];
        archive.Touch(site, landscape);
        var (rank, tolerance) = (goal.Rank(leader), goal.Tolerance(leader));
        hopelessRounds = site.Score.IsFeasible || rank.IsFeasible || !leader.IsUsable ? 0 : hopelessRounds + 1;
        bool isPromising = site.Score.Beats(rank, tolerance);
        var fate = isPromising ? Try(site, effort) : IterationOutcome.Other;
        underWay = null;

        // Among many basins the search costs far more than an attack, so its runners-up are put to the test as well.
        foreach (var other in fate == IterationOutcome.RuledOut && Ration > 1000 ? minima.Skip(1).Take(thoroughly ? 16 : 4) : [])
        {
            if (other.Score.Beats(goal.Rank(Best), tolerance))
            {
                Examine(other, Ration);
            }
        }

        bool hasGained = Best != leader && goal.Rank(Best).Beats(goal.Rank(leader), tolerance);
        double gap = isPromising && rank.IsFeasible ? rank.Objective - site.Score.Objective : double.PositiveInfinity;
        bool isOver = patience.Count(fate, hasGained, gap, tolerance) || !isPromising;
        ranOutOfPatience = isOver && isPromising && !hasGained;
        searchStrength = thoroughly && hasGained ? Math.Min(2 * searchStrength, 8) : searchStrength;
        hasSearchedThoroughly = (thoroughly && isOver && !hasGained) || (hasSearchedThoroughly && !hasGained);
        phase = !isOver ? Phase.Challenge : Best.IsVerified ? Phase.ChallengeThoroughly : Phase.Verify;
    }

    private SearchEffort EffortFor(bool thoroughly)
    {
        int n = Math.Max(Dimension, 1);
        if (!thoroughly)
        {
            return new SearchEffort(Math.Min(16 * n, 128) * searchStrength, (n <= 20 ? 2 : 1) * searchStrength, searchStrength > 1 ? 32 : 0, 0).Within(Ration / archive.Cuts.Count, n);
        }

        // Calling a problem infeasible takes the largest sample.
        double points = budget.Remaining / 2.0 / archive.Cuts.Count;
        var effort = new SearchEffort(goal.SeeksFeasibility ? adversary.LargestSample : Math.Min(512 * n, 2048), n <= 20 ? Math.Min(12 * n, 32) : 6, 64, 40, 20_000 * n).Within(points, n);
        return model.Designs.Count <= Math.Min(65536, points) ? effort with { Samples = (int)model.Designs.Count } : effort;
    }

    // Attacks a promising design, and descends from it if it is not as good as the archive promised.
    private IterationOutcome Try(Iterate site, SearchEffort effort)
    {
        var (leader, rank, tolerance, fate) = (Best, goal.Rank(Best), goal.Tolerance(Best), IterationOutcome.Other);
        var challenger = Examine(site, Ration);
        underWay = null;
        var actual = goal.Rank(challenger);
        if (!actual.IsFeasible || site.Score.Beats(actual, goal.Tolerance(challenger)))
        {
            var from = challenger == Best || patience.IdleRounds % 3 != 2 ? challenger : Best;
            var end = refiner.Refine(from, Ration);
            double distance = Vectors.MaxNormDistance(from == leader ? site.Point : end.Point, leader.Point);
            bool isAsGood = from != leader && end.Score.IsFeasible && !rank.Beats(end.Score, tolerance), isTied = isAsGood && !end.Score.Beats(rank, tolerance);
            fate = isAsGood && distance < 1e-3 ? IterationOutcome.Returned
                : !actual.IsFeasible && rank.IsFeasible && !isTied && distance > 0.02 && model.Designs.HasContinuous ? IterationOutcome.RuledOut : IterationOutcome.Other;
        }

        if (challenger.IsUsable && !actual.IsFeasible && (!goal.Rank(Best).IsFeasible || (model.Designs.HasDiscrete && patience.IdleRounds % 2 == 1)))
        {
            Retreat(challenger, effort);
        }

        return fate;
    }

    // The archive's best designs approach the limits from outside. Keeping a margin as large as the last excess finds one inside (Mitsos 2011).
    private void Retreat(Candidate challenger, SearchEffort effort)
    {
        goal.Warning = challenger;
        var landscape = new MasterProblem(evaluator, workspace, [.. archive.Cuts], goal, Best);
        goal.Warning = null;
        if (new Multistart(landscape, effort, rng).Run([new(challenger.Point)])[0] is { Score.IsFeasible: true } site && site.Score.Beats(goal.Rank(Best)))
        {
            Examine(site, Ration);
        }
    }

    private void Verify(double evaluations)
    {
        bool hasStood = contest.Verify(evaluations);
        wasCramped = adversary.WasTruncated;
        if (!hasStood)
        {
            patience.Renew();
            hasSearchedThoroughly = false;
        }
    }

    // Convergence in a working box far wider than the design's own scale, or against one of its faces, says nothing of the design.
    private bool Rescale()
    {
        if (!Best.IsUsable || new DesignScaling(evaluator, Best).FitBox() is not var (lower, upper))
        {
            return false;
        }

        model.Designs = model.AllDesigns.Within(lower, upper);
        contest.Rescale();
        gauge.Reset();
        (patience, rounds, hopelessRounds, hasSearchedThoroughly) = (new(Dimension), 0, 0, false);
        rescalings++;
        Start();
        return true;
    }

    private StopReason? Finish()
    {
        if (Rescale())
        {
            if (rescalings <= MaxRescalings)
            {
                return null;
            }

            Notes.Add("The search found no scale on which the design settles. Narrower bounds may help.");
            Conclude();
            return StopReason.IterationLimit;
        }
        if (Best.IsUsable && (goal.SeeksFeasibility || !goal.Rank(Best).IsFeasible))
        {
            ChangeGoal();
            return null;
        }

        if (goal.Relaxation > 0 && ConflictReport.Describe(model, adversary, goal, Best) is { } conflict)
        {
            Notes.Add(conflict);
        }

        if (wasCramped)
        {
            Notes.Add(WorstCaseOracle.TruncatedNote);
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

        return StopReason.Completed;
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

        (phase, patience, hopelessRounds, hasSearchedThoroughly) = (Phase.Challenge, new(Dimension), 0, false);
        contest.Elect();
        refiner.Refine(Best, Ration);
    }

    private Candidate Examine(Iterate site, double evaluations) => contest.Examine(contest.Enter(site.Point, inheritsPeaks: true), evaluations);
}
