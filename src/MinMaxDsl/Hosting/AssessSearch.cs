using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>The search of <c>Assess</c>: a routine search for one design's worst cases, and then their verification.</summary>
internal sealed class AssessSearch : ISearch, ISolverState
{
    // The routine search's strength, and its part of the budget (empirical).
    private const int Strength = 2;
    private const double BudgetDivisor = 5;

    private readonly Evaluator evaluator;
    private readonly Rng rng;
    private readonly WorstCaseOracle oracle;
    private readonly FinalVerification verification;
    private Candidate candidate;
    private bool hasSearched;

    [Transient]
    private string[] notes = [];

    public AssessSearch(Evaluator evaluator, SolveOptions options, double[] design)
    {
        this.evaluator = evaluator;
        rng = new(options.Seed);
        oracle = new(evaluator, new(evaluator.Budget), rng, options.Tolerance, options.KnownScenarios) { Strength = Strength };
        var verifier = new WorstCaseVerifier(evaluator.Model, oracle.Thorough, WorstCaseVerifier.BeyondFraction(options.Tolerance));
        verification = new(evaluator.Budget, oracle, verifier);
        candidate = oracle.CreateCandidate(design);
    }

    public IReadOnlyList<Candidate> Incumbents => [candidate];

    public IEnumerable<string> Notes => [.. notes, .. oracle.Thorough.Notes];

    public bool IsChecked => verification.HasHeld;

    public StopReason ReasonToGiveUp => StopReason.WorstCaseRefuted;

    public ISolverState State => this;

    public StepOutcome Advance()
    {
        if (!hasSearched)
        {
            hasSearched = true;
            oracle.Maximize(candidate, evaluator.Budget.Remaining / BudgetDivisor);
            return StepOutcome.Unfinished;
        }

        verification.Attempt(candidate);
        if (!verification.IsOver)
        {
            return StepOutcome.Unfinished;
        }

        Conclude();
        notes = [.. verification.Notes()];
        return IsChecked ? StepOutcome.Settled : StepOutcome.GaveUp;
    }

    public void Conclude() => new ToleranceEstimator(evaluator, oracle.Tolerance).Measure(candidate, outputScales: null);

    public void Transfer(StateCodec codec)
    {
        candidate = codec.Transfer(candidate);
        hasSearched = codec.Transfer(hasSearched);
        rng.Transfer(codec);
        oracle.Transfer(codec);
        verification.Transfer(codec);
    }
}
