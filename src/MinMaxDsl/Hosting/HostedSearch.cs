using MinMaxDsl.Evaluation;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Hosting;

/// <summary>Runs an <see cref="ISolver"/>, and then verifies its design, since no method's own claim is trusted.</summary>
internal sealed class HostedSearch : ISearch, ISolverState
{
    private readonly ISolver solver;
    private readonly SearchContext search;
    private readonly SolverContext context;
    private readonly FinalVerification verification;
    private readonly Progress progress = new();

    // The design to report until the solver names one.
    [Transient]
    private readonly Contender fallback;

    private ISolverRun? run;

    public HostedSearch(Evaluator evaluator, SolveOptions options, ISolver solver)
    {
        this.solver = solver;
        search = new(evaluator, options);
        context = new(search);
        fallback = new(search.Model, search.Oracle.CreateCandidate(search.StartingDesign ?? search.Model.Designs.FixedValues));
        var oracle = new MeasuringOracle(search.Oracle.Thorough, search.Measure);
        verification = new(search.Budget, search.Oracle, new(search.Model, oracle, WorstCaseVerifier.BeyondTolerance));
    }

    public IReadOnlyList<Candidate> Incumbents => [Best.Candidate];

    public IEnumerable<string> Notes => search.Notes.Append(progress.Refutation).OfType<string>().Concat(search.Oracle.Thorough.Notes);

    public bool IsChecked => verification.HasHeld;

    public StopReason ReasonToGiveUp => (IsRefuted, progress.Outcome) switch
    {
        (true, _) => StopReason.WorstCaseRefuted,
        (_, StepOutcome.Settled) => StopReason.Stalled,
        _ => StopReason.IterationLimit,
    };

    public ISolverState? State => run is ISolverState ? this : null;

    private Contender Best => context.Own(context.Best ?? fallback);

    private bool IsRefuted => progress.IsClaimRefuted || !verification.HasHeld;

    private string Name => solver.GetType().Name;

    public void Begin() => run = solver.Start(context);

    public StepOutcome Advance()
    {
        if (progress.Outcome == StepOutcome.Unfinished)
        {
            AdvanceSolver();
            return StepOutcome.Unfinished;
        }

        search.Budget.Release();
        Verify();
        if (!verification.IsOver)
        {
            return StepOutcome.Unfinished;
        }

        if (progress.Outcome != StepOutcome.Settled)
        {
            search.Notes.Add($"{Name} reached a limit of its own before it settled.");
        }

        search.Notes.AddRange(verification.Notes());
        return progress.Outcome == StepOutcome.Settled && !IsRefuted && !HasStalled() ? StepOutcome.Settled : StepOutcome.GaveUp;
    }

    public void Conclude()
    {
        while (!verification.IsOver)
        {
            Verify();
        }
    }

    public void Transfer(StateCodec codec)
    {
        context.Best = codec.Transfer(context.Best);
        progress.Transfer(codec);
        verification.Transfer(codec);
        search.Transfer(codec);
        ((ISolverState)run!).Transfer(codec);
    }

    private void AdvanceSolver()
    {
        progress.Outcome = run!.Advance();
        if (progress.Outcome != StepOutcome.Unfinished && context.Best is null)
        {
            throw new InvalidOperationException($"{Name} finished without setting {nameof(SolverContext)}.{nameof(SolverContext.Best)}.");
        }
    }

    private bool HasStalled()
    {
        bool hasStalled = new DescentTest(search).FindsBetter(Best.Candidate, search.Model.Criteria[0]);
        if (hasStalled)
        {
            search.Notes.Add(DescentTest.Note(Name));
        }

        return hasStalled;
    }

    private void Verify()
    {
        if (verification.Attempts == 0)
        {
            progress.ClaimedObjective = Best.Objective;
            progress.ClaimedFeasible = Best.IsFeasible();
        }

        try
        {
            verification.Attempt(Best.Candidate);
        }
        finally
        {
            CompareWithClaim();
        }
    }

    // A claim that is right to half the digits sought was merely unpolished. One that is further out misled the method's choice.
    private void CompareWithClaim()
    {
        double halfTheDigits = Best.Candidate.Tolerances[0] / Math.Sqrt(search.Tolerance);
        bool isWorse = Best.Objective > progress.ClaimedObjective + halfTheDigits;
        progress.IsClaimRefuted = isWorse || (progress.ClaimedFeasible && !Best.IsFeasible());

        bool madeClaim = !double.IsNegativeInfinity(progress.ClaimedObjective);
        progress.Refutation = progress.IsClaimRefuted && madeClaim ? DescribeRefutation(isWorse) : null;
    }

    private string DescribeRefutation(bool isWorse)
    {
        if (!isWorse)
        {
            return $"{Name} took this design to be feasible, but a further search found that it is not. A feasible design may exist.";
        }

        string claim = Invariant($"{search.Model.Criteria[0].OutputValue(progress.ClaimedObjective):G6}");
        return $"{Name} took this design's worst case to be {claim}, but a further search found the worse one shown. "
            + "A better design may exist.";
    }

    /// <summary>How far the solver has come, and what it claimed of its design.</summary>
    private sealed class Progress : ISolverState
    {
        public StepOutcome Outcome { get; set; }

        public double ClaimedObjective { get; set; }

        public bool ClaimedFeasible { get; set; }

        public bool IsClaimRefuted { get; set; }

        public string? Refutation { get; set; }

        public void Transfer(StateCodec codec)
        {
            Outcome = (StepOutcome)codec.Transfer((int)Outcome);
            ClaimedObjective = codec.Transfer(ClaimedObjective);
            ClaimedFeasible = codec.Transfer(ClaimedFeasible);
            IsClaimRefuted = codec.Transfer(IsClaimRefuted);
            Refutation = codec.Transfer(Refutation);
        }
    }
}
