using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Verifies the one design of a result, again and again until a fresh search finds nothing worse.</summary>
internal sealed class FinalVerification(Budget budget, WorstCaseOracle oracle, WorstCaseVerifier verifier) : ISolverState
{
    // The number is empirical.
    private const int MaxAttempts = 5;
    private const string UnsettledNote = "Each search for worse scenarios found one, so more may exist. A noisy output can cause that.";

    public int Attempts { get; private set; }

    /// <summary>Whether the last attempt found nothing worse than was known.</summary>
    public bool HasHeld { get; private set; }

    public bool IsOver => HasHeld || Attempts >= MaxAttempts;

    /// <summary>What a result should say of a verification that is over.</summary>
    public IEnumerable<string> Notes()
    {
        if (oracle.WasTruncated)
        {
            yield return WorstCaseVerifier.TruncatedNote;
        }

        if (!HasHeld)
        {
            yield return UnsettledNote;
        }
    }

    public void Attempt(Candidate candidate)
    {
        Attempts++;
        verifier.Maximize(candidate, WorstCaseVerifier.FinalShare * budget.Remaining);
        HasHeld = verifier.Missed.Count == 0;
    }

    public void Transfer(StateCodec codec)
    {
        Attempts = codec.Transfer(Attempts);
        HasHeld = codec.Transfer(HasHeld);
    }
}
