using MinMaxDsl.Certification;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>A design and its worst known cases, in a form that depends on no solver.</summary>
/// <param name="Design">The flat design.</param>
/// <param name="Worst">For each criterion, its worst known value.</param>
/// <param name="Scenarios">For each criterion, the flat scenario of that value.</param>
internal sealed record SavedCandidate(double[] Design, double[] Worst, IReadOnlyList<double[]> Scenarios)
{
    public static SavedCandidate Of(Candidate candidate) => new(candidate.Design, [.. candidate.Worst], [.. candidate.Scenarios]);

    public static List<SavedCandidate> Transfer(BinaryCodec codec, IEnumerable<SavedCandidate>? findings)
        => codec.TransferList(findings, finding => new(codec.Transfer(finding?.Design), codec.Transfer(finding?.Worst), codec.TransferList(finding?.Scenarios, codec.Transfer)));

    /// <summary>Hands the worst cases to a candidate with the same design.</summary>
    public Candidate Inform(Model model, Candidate candidate)
    {
        foreach (var criterion in candidate.Design.AsSpan().SequenceEqual(Design) ? model.Criteria : [])
        {
            candidate.Record(criterion, Worst[criterion.Index], Scenarios[criterion.Index]);
        }

        return candidate;
    }
}
