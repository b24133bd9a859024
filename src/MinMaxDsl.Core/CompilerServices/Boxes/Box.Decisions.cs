namespace MinMaxDsl.CompilerServices;

// Comparisons, and choices between values. A comparison with NaN is false.
public readonly ref partial struct Box
{
    // The partial derivative of a choice by either of its arms.
    private static Interval UnitInterval => new(0, 1, Decoration.None);

    /// <summary><c>x &lt; y</c>.</summary>
    public static Bounded Less(Bounded x, Bounded y)
    {
        bool mayHold = x.Range.Lower < y.Range.Upper;
        bool mayFail = !(x.Range.Upper < y.Range.Lower) || EitherMayBeNaN(x, y);
        return Bounded.Truth(mayHold, mayFail);
    }

    /// <summary><c>x &lt;= y</c>.</summary>
    public static Bounded LessOrEqual(Bounded x, Bounded y)
    {
        bool mayHold = x.Range.Lower <= y.Range.Upper;
        bool mayFail = !(x.Range.Upper <= y.Range.Lower) || EitherMayBeNaN(x, y);
        return Bounded.Truth(mayHold, mayFail);
    }

    /// <summary><c>x == y</c>.</summary>
    public static Bounded Equal(Bounded x, Bounded y) => And(LessOrEqual(x, y), LessOrEqual(y, x));

    /// <summary><see cref="double.IsNaN"/>.</summary>
    public static Bounded IsNaN(Bounded x) => Bounded.Truth(x.Range.MayBeNaN, !x.Range.IsEmpty || !x.Range.MayBeNaN);

    /// <summary>Whether an index lies within a length.</summary>
    public static Bounded InRange(Bounded index, Bounded length)
        => length.Range.Lower < 0 ? Bounded.Truth(mayHold: true, mayFail: true) : And(LessOrEqual(0, index), Less(index, length));

    /// <summary><c>!x</c>.</summary>
    public static Bounded Not(Bounded x) => Bounded.Truth(x.MayFail, x.MayHold);

    /// <summary><c>x &amp; y</c>.</summary>
    public static Bounded And(Bounded x, Bounded y) => Bounded.Truth(x.MayHold && y.MayHold, x.MayFail || y.MayFail);

    /// <summary><c>x | y</c>.</summary>
    public static Bounded Or(Bounded x, Bounded y) => Not(And(Not(x), Not(y)));

    /// <summary><c>x != y</c> of truths.</summary>
    public static Bounded Differ(Bounded x, Bounded y) => Or(And(x, Not(y)), And(Not(x), y));

    /// <summary>x, on a path where it is known not to exceed a limit by more than an offset, unless one of them is NaN.</summary>
    public static Bounded AtMost(Bounded x, Bounded limit, double offset)
        => limit.Range.MayBeNaN ? x : new(x.Range.Within(double.NegativeInfinity, limit.Range.Upper + offset), x.Node);

    /// <summary>x, on a path where it is known to exceed a limit by at least an offset, unless one of them is NaN.</summary>
    public static Bounded AtLeast(Bounded x, Bounded limit, double offset)
        => limit.Range.MayBeNaN ? x : new(x.Range.Within(limit.Range.Lower + offset, double.PositiveInfinity), x.Node);

    /// <summary>x, on a path where it is known not to be NaN.</summary>
    public static Bounded Defined(Bounded x)
        => x.Range.MayBeNaN ? new(new Interval(x.Range.Lower, x.Range.Upper, Decoration.Jump), x.Node) : x;

    /// <summary><c>condition ? x : y</c>.</summary>
    public Bounded Select(Bounded condition, Bounded x, Bounded y)
    {
        if (!condition.MayFail)
        {
            return x;
        }

        return condition.MayHold ? Join(x, y) : y;
    }

    /// <summary>A <see cref="Select"/> whose arms are equal where its condition changes, so that it does not jump.</summary>
    public Bounded Bend(Bounded condition, Bounded x, Bounded y)
    {
        var either = Select(condition, x, y);
        return condition.MayFail && condition.MayHold ? new(Interval.Hull(x.Range, y.Range), either.Node) : either;
    }

    /// <summary><see cref="Math.Min(double, double)"/>.</summary>
    public Bounded Min(Bounded x, Bounded y)
    {
        var a = x.Range;
        var b = y.Range;
        var decoration = a.Decoration | b.Decoration;
        var range = a.IsEmpty || b.IsEmpty
            ? Interval.Empty.With(decoration)
            : new Interval(Math.Min(a.Lower, b.Lower), Math.Min(a.Upper, b.Upper), decoration);
        bool overlap = a.Upper >= b.Lower && b.Upper >= a.Lower;
        if (range.MayBeNaN || overlap)
        {
            return Chain(range, x, UnitInterval, y, UnitInterval);
        }

        return a.Upper < b.Lower ? x : y;
    }

    /// <summary><see cref="Math.Max(double, double)"/>.</summary>
    public Bounded Max(Bounded x, Bounded y) => Negate(Min(Negate(x), Negate(y)));

    /// <summary><see cref="double.MinNumber"/> or <see cref="double.MinNative"/>, which may pass over a NaN.</summary>
    public Bounded MinNumber(Bounded x, Bounded y) => EitherMayBeNaN(x, y) ? Join(x, y) : Min(x, y);

    /// <summary><see cref="double.MaxNumber"/> or <see cref="double.MaxNative"/>.</summary>
    public Bounded MaxNumber(Bounded x, Bounded y) => EitherMayBeNaN(x, y) ? Join(x, y) : Max(x, y);

    /// <summary>Either form of <see cref="double.MinMagnitude"/>.</summary>
    public Bounded MinMagnitude(Bounded x, Bounded y)
    {
        if (IsSurelyLess(Abs(x), Abs(y)))
        {
            return x;
        }

        return IsSurelyLess(Abs(y), Abs(x)) ? y : Join(x, y);
    }

    /// <summary>Either form of <see cref="double.MaxMagnitude"/>.</summary>
    public Bounded MaxMagnitude(Bounded x, Bounded y)
    {
        if (IsSurelyLess(Abs(x), Abs(y)))
        {
            return y;
        }

        return IsSurelyLess(Abs(y), Abs(x)) ? x : Join(x, y);
    }

    /// <summary><see cref="Math.CopySign"/>. A zero or a NaN may have either sign.</summary>
    public Bounded CopySign(Bounded x, Bounded y)
    {
        if (IsSurelyLess(0, y))
        {
            return Abs(x);
        }

        return IsSurelyLess(y, 0) ? Negate(Abs(x)) : Join(Abs(x), Negate(Abs(x)));
    }

    private static bool IsSurelyLess(Bounded x, Bounded y) => !Less(x, y).MayFail;

    private static bool EitherMayBeNaN(Bounded x, Bounded y) => x.Range.MayBeNaN || y.Range.MayBeNaN;

    // A value that is one of two. It may jump from one to the other.
    private Bounded Join(Bounded x, Bounded y)
    {
        if (x.Range is { IsEmpty: true, MayBeNaN: false })
        {
            return y;
        }

        if (y.Range is { IsEmpty: true, MayBeNaN: false })
        {
            return x;
        }

        return Chain(Interval.Hull(x.Range, y.Range).With(Decoration.Jump), x, UnitInterval, y, UnitInterval);
    }
}
