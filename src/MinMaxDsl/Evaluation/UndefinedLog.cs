using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts the NaN values that a search met, and keeps the first as an example.</summary>
internal sealed class UndefinedLog(ProblemInfo info)
{
    private const string Meaning = "NaN in an allowed scenario makes a design unusable; NaN from an assumption rules the scenario out.";

    private long count;
    private string? example;

    public bool NeedsExample => example is null;

    public string? Note => count switch
    {
        0 => null,
        1 => $"NaN came back 1 time, for example from {example}. {Meaning}",
        _ => Invariant($"NaN came back {count:N0} times, for example from {example}. {Meaning}"),
    };

    public void Count() => count++;

    public void SetExample(OutputInfo output, double[] design, double[] scenario)
        => example = $"{output.Name} at {PointText.Exact(info, design, scenario, output.Reads)}";

    public void Transfer(BinaryCodec codec)
    {
        count = codec.Transfer(count);
        example = codec.Transfer(example);
    }
}
