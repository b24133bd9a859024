namespace MinMaxDsl;

/// <summary>A design or uncertain variable: one number, or a vector of them.</summary>
public sealed class VariableInfo
{
    /// <summary>Describes a single number.</summary>
    public VariableInfo(string name, Domain domain)
        : this(name, [domain]) => IsVector = false;

    /// <summary>Describes a vector, with one domain per element.</summary>
    public VariableInfo(string name, IEnumerable<Domain> domains)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(domains);
        Name = name;
        Domains = [.. domains];
        IsVector = true;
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
}
