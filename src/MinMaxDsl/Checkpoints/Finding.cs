using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Checkpoints;

/// <summary>A design and its worst known cases, in a form that depends on no solver.</summary>
/// <param name="Design">The flat design.</param>
/// <param name="Worst">For each criterion, its worst known value.</param>
/// <param name="Scenarios">For each criterion, the flat scenario of that value.</param>
internal sealed record Finding(double[] Design, double[] Worst, IReadOnlyList<double[]> Scenarios)
{
    public static Finding Of(Candidate candidate) => new(candidate.Design, [.. candidate.Worst], [.. candidate.Scenarios]);

    public static List<Finding> Sync(Codec codec, IEnumerable<Finding>? findings)
        => codec.List(findings, finding => new(codec.Of(finding?.Design), codec.Of(finding?.Worst), codec.List(finding?.Scenarios, codec.Of)));

    /// <summary>Hands the worst cases to a candidate with the same design.</summary>
    public Candidate Inform(Model model, Candidate candidate)
    {
        foreach (var criterion in candidate.Design.AsSpan().SequenceEqual(Design) ? model.Criteria : [])
        {
            candidate.Offer(criterion, Worst[criterion.Index], Scenarios[criterion.Index]);
        }

        return candidate;
    }
}
