namespace MinMaxDsl.CompilerServices;

/// <summary>A number that is known to lie in a range. A truth is 0 or 1, so an undecided one is the range of both.</summary>
public readonly struct Bounded
{
    internal Bounded(Interval range, int node = 0)
    {
        Range = range;
        Node = node;
    }

    /// <summary>The value on a path that is not taken, which widens nothing.</summary>
    public static Bounded None => new(Interval.Empty);

    internal Interval Range { get; }

    /// <summary>Its step on the tape of derivatives; 0 if it has none.</summary>
    internal int Node { get; }

    internal bool MayHold => Range.Upper > 0;

    internal bool MayFail => Range.Lower < 1;

    /// <summary>An exact number.</summary>
    public static implicit operator Bounded(double value) => new(value);

    /// <summary>A decided truth.</summary>
    public static implicit operator Bounded(bool truth) => new(truth ? 1 : 0);

    internal static Bounded Truth(bool mayHold, bool mayFail) => new(new Interval(mayFail ? 0 : 1, mayHold ? 1 : 0, Decoration.None));
}
