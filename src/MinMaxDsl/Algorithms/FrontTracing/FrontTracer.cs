using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>
/// The default method for fronts. Each round finds starts in three ways, and takes each to the front by scenario exchange.
/// </summary>
/// <remarks>
/// Global searches in known scenarios find the ends and other basins. The middles of the widest gaps fill a smooth front evenly. Offspring
/// find the pieces that neither leads to. The largest gains are always taken first, so any budget buys an even front.
/// All constants are empirical. Gains and widths are shares of the objectives' spans.
/// </remarks>
internal sealed class FrontTracer : ISolverRun, ISolverState
{
    private const int MaxRounds = 300;
    private const int MaxFailedVerifications = 5;
    private const int MaxEnumerated = 1 << 14;
    private const double VerificationShare = 0.5;
    private const double MaxTightStrength = 2;

    // The idle rounds in a row after which the front is verified.
    private const int ContinuousPatience = 4;
    private const int DiscretePatience = 12;

    // A full front is still changing if one point in so many is new, or one gained so many times the least.
    private const int PointsPerAdmission = 20;
    private const double LargeGainFactor = 3;

    // The least gain: of the first descent and in the feasibility phase, of a continuous front, a discrete one and a full one.
    private const double MinInitialGain = 1e-6;
    private const double MinContinuousGain = 1e-3;
    private const double MinDiscreteGain = 1e-9;
    private const double MinGainInSpacings = 0.6;

    // A relaxation is larger than the least violation by this share of the tolerance.
    private const double RelaxationMargin = 0.01;
    private const double InitialRadius = 0.1;

    // Offspring must gain this share of the widest gap, which is cheaper to fill by its middle.
    private const double GapShareForOffspring = 0.2;
    private const double OffspringRadius = 0.02;
    private const int BaseDescentsPerGeneration = 4;
    private const int MembersPerDescent = 4;

    private readonly FrontSearchContext search;
    private readonly FrontBuilder builder;
    private readonly GlobalFrontSearch globalSearch;
    private readonly GapFiller gaps;
    private readonly OffspringQueue offspring;

    public FrontTracer(FrontSearchContext search)
    {
        this.search = search;
        builder = new(search);
        globalSearch = new(builder);
        gaps = new(builder);
        offspring = new(search, builder.Archive);
    }

    private FrontArchive Archive => builder.Archive;

    private FrontTracerState State => builder.State;

    private Space Designs => search.Model.Designs;

    private bool IsEnumerable => Designs.Count <= Math.Min(MaxEnumerated, builder.EvaluationsPerSearch);

    public StepOutcome Advance()
    {
        var phase = State.Phase;
        State.Phase++;
        switch (phase)
        {
            case TracerPhase.Start:
                Start();
                break;
            case TracerPhase.SearchGlobally when Designs.Dimension > 0 && !IsEnumerable:
                globalSearch.Run();
                break;
            case TracerPhase.FillGaps when !IsEnumerable:
                gaps.Fill();
                break;
            case TracerPhase.Breed when Designs.Dimension > 0:
                Breed();
                break;
            case TracerPhase.Review:
                Review();
                break;
            case TracerPhase.Verify:
                return Verify();
        }

        return State.Rounds < MaxRounds ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        builder.Transfer(codec);
        gaps.Transfer(codec);
        offspring.Transfer(codec);
    }

    private void Start()
    {
        var middle = search.CreateMiddle();
        search.Pool = [middle];
        builder.FindWorstCases(middle);
        State.InitialDesign = middle;
        Archive.Add(middle);
    }

    private void Breed()
    {
        double deadline = double.PositiveInfinity;
        double minGain = State.MinGain;
        if (IsEnumerable)
        {
            offspring.Enumerate();
        }
        else
        {
            deadline = search.Budget.Spent + (2 * builder.EvaluationsPerSearch);
            if (Archive.IsFeasible && Designs.HasContinuous && !builder.IsFull)
            {
                minGain = Math.Max(minGain, GapShareForOffspring * gaps.WidestOpen());
            }

            offspring.Breed(builder.EvaluationsPerSearch);
        }

        for (int taken = 0; HasRoomFor(taken) && offspring.Next(minGain, deadline) is { } child; taken++)
        {
            if (Designs.HasContinuous)
            {
                builder.Descend(builder.ScalarizeAt(child), child, minGain, OffspringRadius);
            }
            else
            {
                builder.FindWorstCases(child);
                builder.Admit(child, minGain);
            }
        }
    }

    // A discrete child needs no descent, and costs too little to count.
    private bool HasRoomFor(int taken)
        => !Designs.HasContinuous || taken < BaseDescentsPerGeneration + (Archive.Members.Count / MembersPerDescent);

    private void Review()
    {
        if (State.InitialDesign is { } initial && Archive.IsFeasible && Archive.Members.Contains(initial) && !IsEnumerable)
        {
            builder.Descend(builder.ScalarizeAt(initial), initial, MinInitialGain, InitialRadius);
            State.InitialDesign = null;
        }

        int missesBefore = search.Verifier.Misses;
        SpotCheck();
        bool hasMissed = search.Verifier.Misses > missesBefore;
        Adapt(hasMissed);

        State.IdleRounds = hasMissed || IsChanging() ? 0 : State.IdleRounds + 1;
        State.Admitted = 0;
        State.MaxGain = 0;
        State.Rounds++;
        State.Phase = State.IdleRounds < Patience() ? TracerPhase.SearchGlobally : TracerPhase.Verify;
    }

    // One member's verification shows early whether routine searches are strong enough.
    private void SpotCheck()
    {
        var unverified = Archive.Members.FindAll(member => !search.Verifier.IsVerified(member));
        if (unverified.Count > 0)
        {
            var member = unverified[search.Rng.Next(unverified.Count)];
            search.Verifier.Check(member, Archive.Spans, builder.EvaluationsPerSearch / 2);
            Archive.AddCuts(member);
        }
    }

    private bool IsChanging() => builder.IsFull
        ? State.Admitted * PointsPerAdmission > search.MaxPoints || State.MaxGain > LargeGainFactor * State.MinGain
        : State.Admitted > 0;

    private int Patience()
    {
        if (IsEnumerable)
        {
            return 1;
        }

        return Designs.HasDiscrete ? DiscretePatience : ContinuousPatience;
    }

    private StepOutcome Verify()
    {
        int missesBefore = search.Verifier.Misses;
        bool wasFeasible = Archive.IsFeasible;
        search.Verifier.Run(VerificationShare);
        Archive.Members.ForEach(Archive.AddCuts);
        bool hasMissed = search.Verifier.Misses > missesBefore;
        Adapt(hasMissed);

        State.Phase = TracerPhase.SearchGlobally;
        State.IdleRounds = 0;
        if (hasMissed || wasFeasible != Archive.IsFeasible)
        {
            State.FailedVerifications++;
            return State.FailedVerifications < MaxFailedVerifications ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }

        if (!Archive.IsFeasible && Archive.Members[0].IsUsable && search.Ranking.Relaxation == 0)
        {
            // Nothing meets the limits, so the front is sought among the designs that come nearest.
            search.Ranking.Relaxation = search.Ranking.Violation(Archive.Members[0]) * (1 + (RelaxationMargin * search.Tolerance));
            return StepOutcome.Unfinished;
        }

        return StepOutcome.Settled;
    }

    private void Adapt(bool hasMissed)
    {
        double maxStrength = search.IsBudgetTight ? MaxTightStrength : FrontOracle.FullStrength;
        Archive.Strength = Math.Min(Archive.Strength * (hasMissed ? 2 : 1), maxStrength);
        Archive.Thin();
        State.MinGain = this switch
        {
            { Archive.IsFeasible: false } => MinInitialGain,
            { builder.IsFull: true } => MinGainInSpacings * Archive.Spacing(),
            { Designs.HasContinuous: true } => MinContinuousGain,
            _ => MinDiscreteGain,
        };
    }
}
