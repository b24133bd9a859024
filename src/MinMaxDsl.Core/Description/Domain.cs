using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>The values that one number may take: a union of closed intervals, of reals or of integers.</summary>
/// <remarks>A member of a finite set is an interval with equal bounds.</remarks>
public sealed class Domain
{
    /// <summary>The union of some intervals, which may overlap and come in any order.</summary>
    /// <exception cref="ArgumentException">A bound is not finite, an interval is reversed, or no value is left.</exception>
    public Domain(IEnumerable<(double Lower, double Upper)> intervals, bool isInteger = false)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        var merged = new List<(double Lower, double Upper)>();

        // Ranges of integers merge when they are adjacent too.
        double maxGap = isInteger ? 1 : 0;
        foreach (var (from, to) in intervals.OrderBy(interval => interval.Lower))
        {
            if (!double.IsFinite(from) || !double.IsFinite(to) || from > to)
            {
                string message = Invariant($"The interval from {from} to {to} needs finite bounds, the smaller first.");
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

    /// <summary>Whether a value is allowed.</summary>
    public bool Contains(double value)
        => (!IsInteger || double.IsInteger(value)) && Intervals.Any(interval => interval.Lower <= value && value <= interval.Upper);

    /// <inheritdoc/>
    public override string ToString()
    {
        if (Intervals.All(interval => interval.Lower == interval.Upper))
        {
            return "{" + string.Join(", ", Intervals.Select(interval => Invariant($"{interval.Lower}"))) + "}";
        }

        string union = string.Join(" or ", Intervals.Select(interval => Invariant($"[{interval.Lower}, {interval.Upper}]")));
        return IsInteger ? "integers in " + union : union;
    }
}
