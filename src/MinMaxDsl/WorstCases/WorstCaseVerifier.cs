using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>Whether a criterion has risen so far above its value as <paramref name="known"/> that a maximum had been missed.</summary>
internal delegate bool MissTest(Candidate candidate, Criterion criterion, double known);

/// <summary>Searches again for worst cases that are taken to be known, and sees whether any of them rises.</summary>
internal sealed class WorstCaseVerifier(Model model, IWorstCaseOracle oracle, MissTest isMiss) : IWorstCaseOracle
{
    /// <summary>The share of the remaining evaluations that a last verification gets, which leaves some for another (empirical).</summary>
    public const double FinalShare = 0.7;

    public const string TruncatedNote
        = "The last search for worse scenarios was cut down to fit MaxEvaluations, so a narrow peak is more likely to have been missed.";

    /// <summary>The criteria that rose in the last verification.</summary>
    [field: Transient]
    public List<Criterion> Missed { get; private set; } = [];

    /// <summary>A miss is a rise by more than the design's own tolerance.</summary>
    public static MissTest BeyondTolerance { get; }
        = (candidate, criterion, known) => candidate.Worst[criterion.Index] > known + candidate.Tolerances[criterion.Index];

    /// <summary>A miss is a rise by more than a fraction of the output's value. This serves designs that have no tolerances.</summary>
    public static MissTest BeyondFraction(double fraction)
        => (candidate, criterion, known) => candidate.Worst[criterion.Index] - known > fraction * Math.Abs(criterion.OutputValue(known));

    public void Maximize(Candidate candidate, double evaluations)
    {
        double[] known = [.. candidate.Worst];
        oracle.Maximize(candidate, evaluations);
        Missed = [.. model.Criteria.Where(criterion => isMiss(candidate, criterion, known[criterion.Index]))];
    }
}
