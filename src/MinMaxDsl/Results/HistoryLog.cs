using MinMaxDsl.Numerics;

namespace MinMaxDsl.Results;

/// <summary>Keeps a search's progress each time that its evaluations have grown by a fixed fraction.</summary>
internal sealed class HistoryLog
{
    // Growth by a sixteenth makes under 40 entries for each factor of ten.
    private const int GrowthDivisor = 16;

    private readonly List<SolveProgress> entries = [];

    /// <summary>Some earlier entries, and then the checked result.</summary>
    public static SolveProgress[] EndingIn(
        IEnumerable<SolveProgress> earlier, Assessment best, int points, long evaluations, TimeSpan elapsed)
    {
        var last = new SolveProgress
        {
            Evaluations = evaluations,
            WorstCase = best.Objectives[0].Value,
            Violation = best.LargestExcess,
            Points = points,
            Elapsed = elapsed,
        };
        return [.. earlier.Where(entry => entry.Evaluations < evaluations), last];
    }

    public bool IsDue(long evaluations)
        => entries.Count == 0 || evaluations > entries[^1].Evaluations + (entries[^1].Evaluations / GrowthDivisor);

    public void Offer(SolveProgress progress)
    {
        if (IsDue(progress.Evaluations))
        {
            entries.Add(progress);
        }
    }

    /// <summary>The entries so far, and then the checked result.</summary>
    public SolveProgress[] EndingIn(Assessment best, int points, long evaluations, TimeSpan elapsed)
        => EndingIn(entries, best, points, evaluations, elapsed);

    public void Transfer(BinaryCodec codec) => codec.TransferInPlace(entries, entry => SolveProgress.Transfer(codec, entry));
}
