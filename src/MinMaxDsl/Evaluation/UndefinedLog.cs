using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts the NaN values that a search met, and keeps the first as an example.</summary>
internal sealed class UndefinedLog(ProblemInfo info)
{
    private long count;
    private string? example;

    public bool NeedsExample => example is null;

    public string? Note => count == 0 ? null
        : Invariant($"NaN came back {count:N0} time{(count == 1 ? "" : "s")}, for example from {example}. NaN in an allowed scenario makes a design unusable; NaN from an assumption rules the scenario out.");

    public void Count() => count++;

    public void SetExample(OutputInfo output, double[] design, double[] scenario)
        => example = $"{output.Name} at {PointText.Exact(info, design, scenario, output.Reads)}";

    public void Transfer(BinaryCodec state) => (count, example) = (state.Transfer(count), state.Transfer(example));
}
