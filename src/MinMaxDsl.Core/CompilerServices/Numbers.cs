using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>A bound or a finite set as declared, with the member that it came from.</summary>
public sealed class Numbers
{
    private Numbers(string? member, double[]? values, bool isList)
    {
        Member = member;
        Values = values;
        IsList = isList;
    }

    internal string? Member { get; }

    internal double[]? Values { get; }

    internal bool IsList { get; }

    /// <summary>The bound of one element of a variable.</summary>
    internal double this[int element] => Values![IsList ? element : 0];

    /// <summary>A bound written in the attribute.</summary>
    public static implicit operator Numbers(double value) => new(null, [value], isList: false);

    /// <summary>A set written in the attribute.</summary>
    public static Numbers Of(double[] values) => new(null, values, isList: true);

    /// <summary>A member that holds one number.</summary>
    public static Numbers From(string member, double value) => new(member, [value], isList: false);

    /// <summary>A member that holds a collection.</summary>
    public static Numbers FromCollection<T>(string member, IEnumerable<T>? values, Func<T, double> convert)
    {
        double[]? numbers = values?.Take(ProblemLimits.MaxSetSize + 1).Select(convert).ToArray();
        return numbers?.Length > ProblemLimits.MaxSetSize ? throw TooLarge(member) : new(member, numbers, isList: true);
    }

    /// <summary>A member that holds a span.</summary>
    public static Numbers FromSpan<T>(string member, ReadOnlySpan<T> values, Func<T, double> convert)
        => values.Length > ProblemLimits.MaxSetSize ? throw TooLarge(member) : FromCollection(member, values.ToArray(), convert);

    private static InvalidOperationException TooLarge(string member)
        => new(Invariant($"'{member}' holds too many numbers; a set can have at most {ProblemLimits.MaxSetSize:N0}."));
}
