using MinMaxDsl.Evaluation;

namespace MinMaxDsl.WorstCases;

/// <summary>Searches one design after another for an outside minimiser, starting from the local maxima of the one before.</summary>
internal sealed class WarmStartedOracle : IWorstCaseOracle
{
    // These are empirical.
    private const int Strength = 4;
    private const double VerificationDivisor = 20;

    private readonly Evaluator evaluator;
    private readonly WorstCaseOracle search;
    private readonly WorstCaseVerifier verifier;
    private Candidate? previous;
    private long designs;

    public WarmStartedOracle(Evaluator evaluator, WorstCaseOracle search)
    {
        this.evaluator = evaluator;
        this.search = search;
        search.Strength = Strength;
        verifier = new(evaluator.Model, search.Thorough, WorstCaseVerifier.BeyondFraction(search.Tolerance));
    }

    public Candidate CreateCandidate(double[] design) => search.CreateCandidate(design);

    public void Maximize(Candidate candidate, double evaluations)
    {
        if (previous is not null)
        {
            previous.Scenarios.CopyTo(candidate.Scenarios, 0);
            Array.ConvertAll(previous.LocalMaxima, maxima => maxima.ToList()).CopyTo(candidate.LocalMaxima, 0);
        }

        search.Maximize(candidate, evaluations);

        // A minimiser is drawn to whatever routine searches miss. Ever rarer verifications find such maxima at little cost.
        designs++;
        if (long.IsPow2(designs))
        {
            verifier.Maximize(candidate, evaluator.Budget.Remaining / VerificationDivisor);
            verifier.Missed.ForEach(criterion => search.Remember(criterion, candidate.Scenarios[criterion.Index], []));
        }

        if (candidate.IsUsable)
        {
            previous = candidate;
        }
    }
}
