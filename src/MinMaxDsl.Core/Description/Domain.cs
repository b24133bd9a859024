using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>The values that one number may take: a union of closed intervals, of reals or of integers.</summary>
/// <remarks>
/// A member of a finite set is an interval with equal bounds. The reals of a design variable may run to infinity on either side.
/// </remarks>
public sealed class Domain
{
    // Text shows only the first intervals and the last of a domain that has more.
    private const int MaxShownPieces = 100;

    /// <summary>The union of some intervals, which may overlap and come in any order.</summary>
    /// <exception cref="ArgumentException">A bound is NaN, an interval is reversed, no value is left, or there are too many.</exception>
    public Domain(IEnumerable<(double Lower, double Upper)> intervals, bool isInteger = false)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        var given = intervals.Take(ProblemLimits.MaxSetSize + 1).ToList();
        if (given.Count > ProblemLimits.MaxSetSize)
        {
            string message = Invariant($"A domain can have at most {ProblemLimits.MaxSetSize:N0} values or intervals; this one has more.");
            throw new ArgumentException(message, nameof(intervals));
        }

        var merged = new List<(double Lower, double Upper)>(given.Count);

        // Ranges of integers merge when they are adjacent too.
        double maxGap = isInteger ? 1 : 0;
        foreach (var (from, to) in given.OrderBy(interval => interval.Lower))
        {
            bool holdsNumbers = from <= to && from < double.PositiveInfinity && to > double.NegativeInfinity;
            if (!holdsNumbers || (isInteger && (double.IsInfinity(from) || double.IsInfinity(to))))
            {
                string bounds = isInteger ? "finite bounds" : "bounds that are numbers";
                string message = Invariant($"The interval from {from} to {to} needs {bounds}, the smaller first.");
                throw new ArgumentException(message, nameof(intervals));
            }

            // Adding zero turns the negative zero that Ceiling can return into a plain one.
            double lower = isInteger ? Math.Ceiling(from) + 0.0 : from;
            double upper = isInteger ? Math.Floor(to) : to;
            if (lower > upper)
            {
                continue;
            }

            if (merged.Count > 0 && lower <= merged[^1].Upper + maxGap)
            {
                merged[^1] = (merged[^1].Lower, Math.Max(upper, merged[^1].Upper));
            }
            else
            {
                merged.Add((lower, upper));
            }
        }

        if (merged.Count == 0)
        {
            string message = isInteger ? "The intervals hold no integer." : "A domain needs at least one interval.";
            throw new ArgumentException(message, nameof(intervals));
        }

        Intervals = merged.AsReadOnly();
        IsInteger = isInteger;
    }

    /// <summary>The intervals, disjoint and rising.</summary>
    public IReadOnlyList<(double Lower, double Upper)> Intervals { get; }

    /// <summary>Whether only whole numbers are allowed.</summary>
    public bool IsInteger { get; }

    /// <summary>The smallest allowed value.</summary>
    public double Lower => Intervals[0].Lower;

    /// <summary>The largest allowed value.</summary>
    public double Upper => Intervals[^1].Upper;

    /// <summary>The bound that an attribute's member left open, as a message shows it; null if there is none.</summary>
    internal string? OpenBound { get; init; }

    /// <summary>Whether a value is allowed.</summary>
    public bool Contains(double value)
    {
        bool isOfKind = IsInteger ? double.IsInteger(value) : double.IsFinite(value);
        var (lower, upper) = Intervals[this.PieceFrom(value)];
        return isOfKind && lower <= value && value <= upper;
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        if (Intervals.All(interval => interval.Lower == interval.Upper))
        {
            return "{" + Join(", ", interval => Invariant($"{interval.Lower}")) + "}";
        }

        string union = Join(" or ", interval => Invariant($"[{interval.Lower}, {interval.Upper}]"));
        return IsInteger ? "integers in " + union : union;
    }

    private string Join(string separator, Func<(double Lower, double Upper), string> write)
    {
        string shown = string.Join(separator, Intervals.Take(MaxShownPieces).Select(write));
        return Intervals.Count <= MaxShownPieces ? shown : string.Join(separator, shown, "...", write(Intervals[^1]));
    }
}
