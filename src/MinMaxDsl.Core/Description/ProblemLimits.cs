namespace MinMaxDsl;

/// <summary>The largest problems that can be declared, as docs/language.md states them. The sizes are empirical.</summary>
/// <remarks>The compiler, MinMaxDsl and MinMaxDsl.Reports compile this file too.</remarks>
internal static class ProblemLimits
{
    /// <summary>The most design values of a problem, the most uncertain values, and the most outputs.</summary>
    public const int MaxValues = 1_000_000;

    /// <summary>The most members of a finite set, or intervals of a union.</summary>
    public const int MaxSetSize = 4_000_000;

    /// <summary>The largest JSON file of a result.</summary>
    public const int MaxFileBytes = 1 << 30;

    /// <summary>A bound of a design variable that is this large means no bound.</summary>
    public const double NoBound = 1e300;

    /// <summary>A bound of a whole number. One that has no bound runs to the end of <see cref="int"/>.</summary>
    public static double IntegerBound(double bound) => bound switch
    {
        <= -NoBound => int.MinValue,
        >= NoBound => int.MaxValue,
        _ => bound,
    };

    /// <summary>Whether an upper bound of a design variable, or a negated lower one, stands for none.</summary>
    public static bool IsOpenEnd(double bound, bool isInteger)
        => bound >= NoBound || (isInteger && bound is (int.MaxValue or -(double)int.MinValue));
}
