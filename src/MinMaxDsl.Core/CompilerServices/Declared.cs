using System.Globalization;
using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>Checks the parts of a declaration that are known only at run time.</summary>
public static class Declared
{
    /// <summary>The length of a vector, as a member gives it.</summary>
    public static int Length(string vector, string member, int length, int least)
        => length >= least && length <= ProblemLimits.MaxValues ? length : throw BadLength(vector, member, length, least);

    /// <summary>The allowed values of each element of a variable: the union of its intervals and its sets.</summary>
    public static Domain[] Domains(
        string variable, int length, bool isInteger, (Numbers Lower, Numbers Upper)[] intervals, Numbers[] sets)
    {
        var members = sets.SelectMany(set => Members(variable, set, isInteger)).Select(value => (value, value)).ToArray();
        bool perElement = intervals.Any(interval => interval.Lower.IsList || interval.Upper.IsList);
        long pieces = (long)(intervals.Length + members.Length) * (perElement ? length : 1);
        if (pieces > ProblemLimits.MaxSetSize)
        {
            throw Unusable($"'{variable}' has {pieces:N0} values and intervals in all; it can have at most {ProblemLimits.MaxSetSize:N0}.");
        }

        var domains = new Domain[length];
        for (int i = 0; i < length; i++)
        {
            if (i > 0 && !perElement)
            {
                domains[i] = domains[0];
                continue;
            }

            string name = perElement && length > 1 ? Element(variable, i) : variable;
            var bounds = intervals.Select(interval => Interval(name, interval, i, length, isInteger));
            domains[i] = new Domain(bounds.Concat(members), isInteger) { OpenBound = FindOpenBound(intervals, i, isInteger) };
        }

        return domains;
    }

    /// <summary>A design variable, if its start is one of its allowed values.</summary>
    public static VariableInfo CheckStart(VariableInfo variable)
        => variable.FindStartFault() is { } fault ? throw new InvalidOperationException(fault) : variable;

    /// <summary>The name of one element of a vector output.</summary>
    public static string Element(string vector, int index) => Invariant($"{vector}[{index}]");

    /// <summary>Checks that a flat design or scenario, or a vector in a typed one, has the declared length.</summary>
    public static void CheckLength(string parameter, string what, int? actual, int expected)
    {
        if (actual != expected)
        {
            string found = actual is null ? "is null" : Invariant($"has {actual} elements");
            throw new ArgumentException(Invariant($"{what} {found}, but the problem declares {expected}."), parameter);
        }
    }

    /// <summary>A vector as a record prints it.</summary>
    public static string Print<T>(T[]? vector)
    {
        var elements = vector?.Select(element => Convert.ToString(element, CultureInfo.InvariantCulture));
        return elements is null ? "null" : "[" + string.Join(", ", elements) + "]";
    }

    /// <summary>Whether two vectors have equal elements.</summary>
    public static bool Same<T>(T[]? left, T[]? right) => left is null || right is null ? left == right : left.SequenceEqual(right);

    /// <summary>A hash of a vector's elements.</summary>
    public static int Hash<T>(T[]? vector) => vector?.Aggregate(vector.Length, HashCode.Combine) ?? 0;

    private static InvalidOperationException BadLength(string vector, string member, int length, int minLength)
    {
        string limit = length < minLength ? Invariant($"at least {minLength}") : Invariant($"at most {ProblemLimits.MaxValues:N0}");
        return Unusable($"'{member}' gives '{vector}' the length {length}; it must be {limit}.");
    }

    private static InvalidOperationException Unusable(FormattableString message) => new(Invariant(message));

    private static double[] Members(string variable, Numbers set, bool isInteger)
    {
        if (set.Values is not { Length: > 0 } values)
        {
            string state = set.Values is null ? "null" : "empty";
            throw Unusable($"'{set.Member}', the set of values of '{variable}', is {state}; give it at least one value.");
        }

        foreach (double value in values)
        {
            if (!double.IsFinite(value) || (isInteger && value != (int)value))
            {
                string requirement = isInteger ? "an int" : "finite";
                throw Unusable($"'{set.Member}', the set of values of '{variable}', holds {value}; each must be {requirement}.");
            }
        }

        return values;
    }

    private static (double Lower, double Upper) Interval(
        string name, (Numbers Lower, Numbers Upper) interval, int index, int length, bool isInteger)
    {
        double lower = Bound(name, interval.Lower, index, length, isInteger, outward: -1);
        double upper = Bound(name, interval.Upper, index, length, isInteger, outward: 1);
        if (lower > upper)
        {
            throw Unusable($"'{name}' has lower bound {Show(lower, interval.Lower)} above upper bound {Show(upper, interval.Upper)}.");
        }

        if (isInteger && Math.Ceiling(lower) > upper)
        {
            string ends = $"{Show(lower, interval.Lower)} and {Show(upper, interval.Upper)}";
            throw Unusable($"'{name}' is an integer, but none lies between {ends}.");
        }

        return (lower, upper);
    }

    private static double Bound(string name, Numbers bound, int index, int length, bool isInteger, int outward)
    {
        if (bound.Values is not { } values)
        {
            throw Unusable($"'{bound.Member}', a bound of '{name}', is null; give it one number per element.");
        }

        if (bound.IsList && values.Length != length)
        {
            throw Unusable($"'{bound.Member}', a bound of '{name}', has {values.Length} numbers, but the variable has {length} elements.");
        }

        double value = bound[index];
        if (outward * value >= ProblemLimits.NoBound)
        {
            return isInteger ? ProblemLimits.IntegerBound(value) : value;
        }

        bool isRepresentable = isInteger ? value is >= int.MinValue and <= int.MaxValue : double.IsFinite(value);
        if (!isRepresentable)
        {
            string requirement = isInteger ? "within the range of int" : "finite";
            throw Unusable($"'{name}' has the bound {Show(value, bound)}; it must be {requirement}.");
        }

        return value;
    }

    // A bound that only a design variable can have, which ProblemInfo refuses on the other side.
    private static string? FindOpenBound((Numbers Lower, Numbers Upper)[] intervals, int index, bool isInteger)
    {
        double maxMagnitude = isInteger ? -(double)int.MinValue : double.MaxValue;
        var bounds = intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper });
        return bounds.FirstOrDefault(bound => Math.Abs(bound[index]) > maxMagnitude) is { } open ? Show(open[index], open) : null;
    }

    private static string Show(double value, Numbers source)
        => source.Member is null ? Invariant($"{value}") : Invariant($"{value} (from '{source.Member}')");
}
