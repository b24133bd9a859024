using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Model;

internal enum ElementKind
{
    Real,
    Integer,
    Boolean,
    Enum,
}

/// <summary>A design or uncertain variable. Its values are the union of its intervals and sets.</summary>
internal sealed record Variable(string Name, Side Side, ElementType Element, Extent? Length)
{
    public EquatableArray<Interval> Intervals { get; init; }

    public EquatableArray<double> Values { get; init; }

    public EquatableArray<DataMember> ValuesFrom { get; init; }

    public double? Start { get; init; }

    public string? Unit { get; init; }

    /// <summary>The name of its property in the generated record.</summary>
    public string Property => Names.Pascal(Name);
}

/// <summary>The type of a variable, or of each element of a vector.</summary>
/// <param name="Kind">Which of the supported types it is.</param>
/// <param name="Code">The type as the user's method takes it.</param>
/// <param name="Exposed">The type in the generated record: a private enum can only appear as its number.</param>
internal sealed record ElementType(ElementKind Kind, string Code, string Exposed)
{
    public static ElementType Real { get; } = new(ElementKind.Real, "double", "double");

    /// <summary>Whether a public record could not expose it.</summary>
    public bool IsInternal { get; init; }

    public EquatableArray<(double Value, string Name)> Labels { get; init; }
}

internal sealed record Interval(Bound Lower, Bound Upper);

internal sealed record Bound(double Value, DataMember? From = null);

/// <summary>The number of elements of a vector: a constant, unless a member gives it.</summary>
internal sealed record Extent(int Value, DataMember? From = null);

/// <summary>A member named by a <c>…From</c> argument.</summary>
/// <param name="Name">Its name, for messages.</param>
/// <param name="Code">An expression that reads it.</param>
/// <param name="ElementType">The type of its elements, if it holds many numbers.</param>
/// <param name="IsSpan">Whether it holds them in a span.</param>
internal sealed record DataMember(string Name, string Code, string? ElementType = null, bool IsSpan = false);
