using System.Reflection;

namespace MinMaxDsl.CompilerServices;

/// <summary>How an object's elements count, besides its fields.</summary>
internal enum Elements
{
    None,
    Ordered,
    Unordered,

    /// <summary>It is a struct of numbers of one type, with perhaps more of them than it has fields.</summary>
    Bytes,
}

/// <summary>What counts in the objects of one type.</summary>
/// <param name="Identity">What tells the type from others with the same contents.</param>
/// <param name="Parts">Its fields, in an order that their names decide.</param>
/// <param name="Elements">Its elements.</param>
internal sealed record Layout(Digest Identity, Part[] Parts, Elements Elements);

/// <summary>A field that is data.</summary>
/// <param name="Field">The field.</param>
/// <param name="IsBuffer">Whether it holds an array of which only the size counts.</param>
internal sealed record Part(FieldInfo Field, bool IsBuffer)
{
    public object? Read(object owner)
    {
        object? value = Field.GetValue(owner);
        return IsBuffer && value is Array buffer ? Enumerable.Range(0, buffer.Rank).Select(buffer.GetLength).ToArray() : value;
    }
}
