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

    public static List<SavedCandidate> Transfer(BinaryCodec codec, IEnumerable<SavedCandidate>? candidates)
        => codec.TransferList(candidates, candidate => new(
            codec.Transfer(candidate?.Design),
            codec.Transfer(candidate?.Worst),
            codec.TransferList(candidate?.Scenarios, codec.Transfer)));

    /// <summary>Hands the worst cases to a candidate, if it has the same design.</summary>
    public Candidate Inform(Model model, Candidate candidate)
    {
        if (candidate.Design.AsSpan().SequenceEqual(Design))
        {
            foreach (var criterion in model.Criteria)
            {
                candidate.Record(criterion, Worst[criterion.Index], Scenarios[criterion.Index]);
            }
        }

        return candidate;
    }
}
