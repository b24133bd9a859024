namespace MinMaxDsl.Problems;

/// <summary>GFf2 under GFc8, a shifted copy of itself that only one design meets.</summary>
/// <param name="size">The number of variables on each side.</param>
internal sealed partial class GfPinhole(int size)
{
    private int Size => size;

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(0, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(0, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
        => GfSaddle.Chain(d, u, 5);

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(ReadOnlySpan<double> d, ReadOnlySpan<double> u) => GfSaddle.Chain(d, u, 6);
}
