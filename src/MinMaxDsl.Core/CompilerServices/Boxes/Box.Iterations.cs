namespace MinMaxDsl.CompilerServices;

// The rounds of an iterative method, x ← g(x).
public readonly ref partial struct Box
{
    // Empirical: the share of its width by which a range may move and still count as the same one.
    private const double MaxRelativeShift = 1.0 / 16;

    /// <summary>x, as a variable that <see cref="Contract"/> can differentiate a round by.</summary>
    public Bounded Track(Bounded x) => new(Steady(x).Range, tape.Record(0, default, 0, default, x.Range));

    /// <summary>A number in the middle of a range.</summary>
    public static Bounded Centre(Bounded x)
        => x.Range is { IsFinite: true, IsEmpty: false } range
            ? Math.Clamp((0.5 * range.Lower) + (0.5 * range.Upper), range.Lower, range.Upper)
            : x;

    /// <summary>x, without the jumps that it has as the variables change.</summary>
    public static Bounded Steady(Bounded x)
        => new(new Interval(x.Range.Lower, x.Range.Upper, x.Range.Decoration & ~Decoration.Jump), x.Node);

    /// <summary>x, or no value at all if a condition fails.</summary>
    public static Bounded OnlyIf(Bounded condition, Bounded x) => condition.MayHold ? x : Bounded.None;

    /// <summary>Narrows the next iterate to g(c) + g′(X)(X − c), widened by the rounding of g, wherever g is continuous on X.</summary>
    /// <param name="next">The next iterate, as plain interval arithmetic bounds it.</param>
    /// <param name="overRange">g of the tracked iterates.</param>
    /// <param name="atCentre">g of their centres.</param>
    /// <param name="iterates">Each iterate, followed by its tracked copy.</param>
    public Bounded Contract(Bounded next, Bounded overRange, Bounded atCentre, scoped ReadOnlySpan<Bounded> iterates)
    {
        Span<int> nodes = stackalloc int[iterates.Length / 2];
        Span<Interval> partials = stackalloc Interval[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = iterates[(2 * i) + 1].Node;
        }

        double rounding = tape.DifferentiateRound(overRange.Node, nodes, partials);
        var bound = atCentre.Range + new Interval(-rounding, rounding, Decoration.None);

        // Chaining whole rounds keeps the cancellation that makes g′ small, which the reverse sweep would lose.
        var chained = gradients.IsEmpty ? new Bounded(overRange.Range) : overRange;
        for (int i = 0; i < nodes.Length; i++)
        {
            var iterate = iterates[2 * i];
            bound += partials[i] * (iterate.Range - Centre(iterate).Range);
            chained = Chain(chained.Range, chained, 1, iterate, partials[i]);
        }

        if (!overRange.Range.IsContinuous || !bound.IsFinite || bound.MayBeNaN)
        {
            return next;
        }

        var range = next.Range.Within(bound.Lower, bound.Upper).Within(overRange.Range.Lower, overRange.Range.Upper);
        return new(range, chained.Node);
    }

    /// <summary>The range after a round, joined with the one before if it strays only a little outside that.</summary>
    /// <remarks>Rounding can make ranges alternate for ever. Joined ones only grow, so they settle.</remarks>
    public Bounded Widen(Bounded after, Bounded before)
    {
        var last = before.Range;
        var next = after.Range;
        double excess = Math.Max(last.Lower - next.Lower, next.Upper - last.Upper);
        double shift = Math.Max(Math.Abs(last.Lower - next.Lower), Math.Abs(next.Upper - last.Upper));
        bool straysALittle = excess > 0 && shift <= MaxRelativeShift * (next.Upper - next.Lower);
        return straysALittle && tape.UndecidedRounds > 0 ? new(Interval.Hull(last, next), after.Node) : after;
    }

    /// <summary>Whether a round has kept within the ranges that it started from, which then hold for all later rounds.</summary>
    /// <param name="carried">Each value before the round, followed by the same one after it.</param>
    public Bounded HasSettled(scoped ReadOnlySpan<Bounded> carried)
    {
        for (int i = 0; i < carried.Length; i += 2)
        {
            var before = carried[i].Range;
            var after = carried[i + 1].Range;
            bool isInside = before.Lower <= after.Lower && after.Upper <= before.Upper;
            if (!isInside || (after.MayBeNaN && !before.MayBeNaN))
            {
                return false;
            }
        }

        // A loop that is sure to go on keeps its derivatives by doing so.
        tape.HasSkippedRounds |= tape.UndecidedRounds > 0;
        return tape.UndecidedRounds > 0;
    }
}
