using MinMaxDsl.Exchange;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>One iteration of the default solver: an exchange, and what follows if the design is not as good as it was promised.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class ExchangeIteration(ExchangeContext context, LocalRefinement refinement, StallCriterion stall)
{
    // Distances in the unit box.
    private const double SameDesignDistance = 1e-3;
    private const double OtherBasinDistance = 0.02;

    // After so many excluded basins, a thorough search also samples for small feasible regions.
    private const int BasinsBeforeSampling = 3;

    // The master's runners-up are examined too, unless the budget is small.
    private const double MinEvaluationsForRunnersUp = 1000;
    private const int RoutineRunnersUp = 4;
    private const int ThoroughRunnersUp = 16;

    // In every third idle iteration the descent starts from the incumbent, and in every second a discrete master is restricted.
    private const int IncumbentDescentPeriod = 3;
    private const int RestrictionPeriod = 2;

    private const double LargeGainInTolerances = 1e3;

    // Kept so that its progress is not lost if the search is stopped.
    [Transient]
    private MasterProblem? masterUnderWay;

    private DesignRanking Ranking => context.Ranking;

    private Candidate Incumbent => context.Pool.Incumbent;

    public IterationResult Run(SearchEffort effort, bool isThorough)
    {
        var before = new Standing(Incumbent, Ranking.Rank(Incumbent), Ranking.Tolerance(Incumbent));
        bool knowsOnlyInfeasible = Incumbent.IsUsable && !before.Score.IsFeasible;
        var master = new MultistartMaster(context, effort)
        {
            SamplesFeasibleRegions = isThorough && stall.ExcludedBasins >= BasinsBeforeSampling && !Ranking.SeeksFeasibility,
        };

        masterUnderWay = master.Problem;
        var trial = context.Exchange.Iterate(master, context.EvaluationsPerSearch);
        masterUnderWay = null;

        var promise = master.Minima[0];
        var outcome = trial is null ? IterationOutcome.Inconclusive : FollowUp(trial, promise, before, effort);
        if (outcome == IterationOutcome.BasinExcluded && context.EvaluationsPerSearch > MinEvaluationsForRunnersUp)
        {
            ExamineRunnersUp(master.Minima.Skip(1).Take(isThorough ? ThoroughRunnersUp : RoutineRunnersUp), before.Tolerance);
        }

        bool hasGap = trial is not null && before.Score.IsFeasible;
        return new()
        {
            Outcome = outcome,
            Promised = trial?.Point,
            IsInfeasible = knowsOnlyInfeasible && !promise.Score.IsFeasible,
            HasImproved = Incumbent != before.Incumbent && Ranking.Rank(Incumbent).Beats(Ranking.Rank(before.Incumbent), before.Tolerance),
            Gap = hasGap ? before.Score.Objective - promise.Score.Objective : double.PositiveInfinity,
            Tolerance = before.Tolerance,
        };
    }

    /// <summary>Searches towards the design that a stalled exchange last promised, and returns whether that gains much.</summary>
    public bool SearchTowards(IterationResult stalled)
    {
        if (!context.Model.Designs.HasContinuous || !double.IsFinite(stalled.Gap))
        {
            return false;
        }

        var before = Incumbent;
        context.Exchange.Run(new SegmentSearch(context, stalled.Promised!, stalled.Gap), context.EvaluationsPerSearch);
        return Ranking.Rank(Incumbent).Beats(Ranking.Rank(before), LargeGainInTolerances * stalled.Tolerance);
    }

    /// <summary>Examines the design that an interrupted master search had reached, if it promises to beat the incumbent.</summary>
    public void Salvage(double evaluations)
    {
        if (masterUnderWay?.BestReached is { } reached && context.Pool.IsPromising(reached.Score))
        {
            context.Examine(reached.Point, evaluations);
        }
    }

    private IterationOutcome FollowUp(Candidate trial, Iterate promise, Standing before, SearchEffort effort)
    {
        var score = Ranking.Rank(trial);
        bool fellShort = !score.IsFeasible || promise.Score.Beats(score, Ranking.Tolerance(trial));
        var outcome = fellShort ? Descend(trial, score, promise, before) : IterationOutcome.Inconclusive;

        bool isDiscreteTurn = context.Model.Designs.HasDiscrete && stall.IdleIterations % RestrictionPeriod == RestrictionPeriod - 1;
        if (trial.IsUsable && !score.IsFeasible && (!Ranking.Rank(Incumbent).IsFeasible || isDiscreteTurn))
        {
            context.Exchange.Iterate(new RestrictedMaster(context, trial, effort), context.EvaluationsPerSearch);
        }

        return outcome;
    }

    private IterationOutcome Descend(Candidate trial, Score trialScore, Iterate promise, Standing before)
    {
        bool isIncumbentsTurn = stall.IdleIterations % IncumbentDescentPeriod == IncumbentDescentPeriod - 1;
        var start = isIncumbentsTurn ? Incumbent : trial;
        var end = refinement.Refine(start, refuted: isIncumbentsTurn ? trial : null);

        bool startedElsewhere = start != before.Incumbent;
        double distance = Vectors.MaxNormDistance(startedElsewhere ? end.Point : promise.Point, before.Incumbent.Point);
        bool isAsGood = startedElsewhere && end.Score.IsFeasible && !before.Score.Beats(end.Score, before.Tolerance);
        if (isAsGood && distance < SameDesignDistance)
        {
            return IterationOutcome.ReturnedToIncumbent;
        }

        bool isTied = isAsGood && !end.Score.Beats(before.Score, before.Tolerance);
        bool lostOnFeasibility = !trialScore.IsFeasible && before.Score.IsFeasible && !isTied;
        bool isOtherBasin = context.Model.Designs.HasContinuous && distance > OtherBasinDistance;
        return lostOnFeasibility && isOtherBasin ? IterationOutcome.BasinExcluded : IterationOutcome.Inconclusive;
    }

    // Among many basins the master search costs far more than a worst-case search, so one of the first pays for several of the second.
    private void ExamineRunnersUp(IEnumerable<Iterate> minima, double tolerance)
    {
        foreach (var minimum in minima)
        {
            if (minimum.Score.Beats(Ranking.Rank(Incumbent), tolerance))
            {
                context.Examine(minimum.Point, context.EvaluationsPerSearch);
            }
        }
    }

    /// <summary>The incumbent as it stood when the iteration began.</summary>
    private readonly record struct Standing(Candidate Incumbent, Score Score, double Tolerance);
}
