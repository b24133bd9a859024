using MinMaxDsl.Numerics;

namespace MinMaxDsl.Results;

/// <summary>Keeps a search's progress each time its evaluations have grown by a sixteenth, which is under 40 entries for each factor of ten.</summary>
internal sealed class HistoryLog
{
    private readonly List<SolveProgress> entries = [];

    public bool IsDue(long evaluations) => entries.Count == 0 || evaluations > entries[^1].Evaluations + (entries[^1].Evaluations / 16);

    public void Offer(SolveProgress progress)
    {
        if (IsDue(progress.Evaluations))
        {
            entries.Add(progress);
        }
    }

    /// <summary>The entries so far, and then the checked result.</summary>
    public SolveProgress[] EndingIn(Assessment best, int points, long evaluations, TimeSpan elapsed) => EndingIn(entries, best, points, evaluations, elapsed);

    public static SolveProgress[] EndingIn(IEnumerable<SolveProgress> earlier, Assessment best, int points, long evaluations, TimeSpan elapsed)
    {
        List<SolveProgress> history = [.. earlier];
        history.RemoveAll(entry => entry.Evaluations >= evaluations);
        return [.. history, new() { Evaluations = evaluations, WorstCase = best.Objectives[0].Value, Violation = best.LargestExcess, Points = points, Elapsed = elapsed }];
    }

    public void Transfer(BinaryCodec state) => state.TransferInPlace(entries, state.Transfer);
}
