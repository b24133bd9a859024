namespace MinMaxDsl.Modeling;

/// <summary>Neighbouring outputs of one method, which cost one evaluation together.</summary>
/// <param name="First">The number of the first output.</param>
/// <param name="Length">The number of outputs.</param>
/// <param name="Criteria">The criteria of those outputs.</param>
/// <param name="ReadsDesign">For each index of a flat design, whether any of the outputs can depend on it.</param>
/// <param name="ReadsScenario">The same for a flat scenario.</param>
internal sealed record OutputGroup(int First, int Length, Criterion[] Criteria, bool[] ReadsDesign, bool[] ReadsScenario)
{
    /// <summary>With more criteria than this, a method is wide, and searches keep only the rows that they need (empirical).</summary>
    public const int MaxNarrowWidth = 32;

    /// <summary>The evaluations that one point takes. Only the outputs of a derived problem take more than one.</summary>
    public int Cost { get; init; } = 1;

    public Range Outputs => First..(First + Length);

    public bool IsWide => Criteria.Length > MaxNarrowWidth;

    /// <summary>The group that this one is a part of; null if it is whole.</summary>
    public OutputGroup? Whole { get; private init; }

    /// <summary>The part that has just one of the criteria.</summary>
    /// <param name="criterion">The criterion.</param>
    /// <param name="asksForAll">Whether the problem is still asked for all the outputs, as those who answer questions expect.</param>
    public OutputGroup Only(Criterion criterion, bool asksForAll)
    {
        var part = this with { Criteria = [criterion], Whole = this };
        return asksForAll ? part : part with { First = criterion.Output, Length = 1 };
    }

    /// <summary>The part that has some neighbouring outputs.</summary>
    public OutputGroup Part(int first, int length)
    {
        var criteria = Array.FindAll(Criteria, criterion => criterion.Output >= first && criterion.Output < first + length);
        return length == Length ? this : this with { First = first, Length = length, Criteria = criteria, Whole = this };
    }

    /// <summary>The position of one of its criteria among them.</summary>
    public int RowOf(Criterion criterion) => criterion.Index - Criteria[0].Index;

    public bool Reads(Space space, Axis axis) => (space.IsDesign ? ReadsDesign : ReadsScenario)[axis.Index];

    /// <summary>The criteria that the group's outputs make.</summary>
    public double[] Excesses(double[] outputs)
        => Array.ConvertAll(Criteria, criterion => criterion.Sign * (outputs[criterion.Output - First] - criterion.Limit));
}
