using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts the exceptions that were treated as NaN, and keeps the first as an example.</summary>
internal sealed class FailureLog
{
    private long count;
    private string? example;

    public string? Note => count switch
    {
        0 => null,
        1 => $"The model threw 1 exception, which was treated as NaN. For example, {example}",
        _ => Invariant($"The model threw {count:N0} exceptions, which were treated as NaN. For example, {example}"),
    };

    public void Add(Func<EvaluationException> failure)
    {
        count++;
        example ??= failure().Message;
    }

    /// <summary>Takes over the entries of another log, which came later.</summary>
    public void Absorb(FailureLog later)
    {
        count += later.count;
        example ??= later.example;
        later.count = 0;
        later.example = null;
    }

    public void Transfer(BinaryCodec codec)
    {
        count = codec.Transfer(count);
        example = codec.Transfer(example);
    }
}
