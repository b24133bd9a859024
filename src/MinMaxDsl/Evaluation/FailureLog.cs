using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts the exceptions that were treated as NaN, and keeps the first as an example.</summary>
internal sealed class FailureLog
{
    private long count;
    private string? example;

    public string? Note => count == 0 ? null : Invariant($"The model threw {count:N0} exception{(count == 1 ? ", which was" : "s, which were")} treated as NaN. For example, {example}");

    public void Add(Func<EvaluationException> failure)
    {
        count++;
        example ??= failure().Message;
    }

    /// <summary>Takes over the entries of another log, which came later.</summary>
    public void Absorb(FailureLog later)
    {
        (count, example) = (count + later.count, example ?? later.example);
        (later.count, later.example) = (0, null);
    }

    public void Transfer(BinaryCodec codec) => (count, example) = (codec.Transfer(count), codec.Transfer(example));
}
