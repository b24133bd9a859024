using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>A design or uncertain variable: one number, or a vector of them.</summary>
public sealed class VariableInfo
{
    /// <summary>Describes a single number.</summary>
    public VariableInfo(string name, Domain domain)
        : this(name, [domain]) => IsVector = false;

    /// <summary>Describes a vector, with one domain per element.</summary>
    /// <exception cref="ArgumentException">It has more elements than a problem can have.</exception>
    public VariableInfo(string name, IEnumerable<Domain> domains)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(domains);
        Name = name;
        Domains = [.. domains.Take(ProblemLimits.MaxValues + 1)];
        IsVector = true;
        if (Length > ProblemLimits.MaxValues)
        {
            string message = Invariant($"'{name}' is too long; a vector can have at most {ProblemLimits.MaxValues:N0} elements.");
            throw new ArgumentException(message, nameof(domains));
        }
    }

    /// <summary>The name, as declared.</summary>
    public string Name { get; }

    /// <summary>Whether the variable is a vector, even one of a single element.</summary>
    public bool IsVector { get; }

    /// <summary>How many places the variable takes in a flat design or scenario.</summary>
    public int Length => Domains.Count;

    /// <summary>The allowed values of each element.</summary>
    public IReadOnlyList<Domain> Domains { get; }

    /// <summary>A typical value of a design variable, or of each of its elements, from which the default solver starts.</summary>
    public double? Start { get; init; }

    /// <summary>The unit, if one was declared.</summary>
    public string? Unit { get; init; }

    /// <summary>The name of each value of a yes/no or enum variable, whose values have no meaningful order; otherwise null.</summary>
    public IReadOnlyDictionary<double, string>? Labels { get; init; }

    /// <summary>Why <see cref="Start"/> is unusable, as a sentence; null if it is usable.</summary>
    internal string? FindStartFault()
    {
        if (Start is not { } start)
        {
            return null;
        }

        foreach (var (i, domain) in Domains.Index())
        {
            if (!domain.Contains(start))
            {
                string element = IsVector ? Invariant($"{Name}[{i}]") : Name;
                return Invariant($"Design variable '{element}' has Start {start}, which is not among its allowed values {domain}.");
            }
        }

        return null;
    }
}
