using System.Buffers.Binary;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>A 128-bit hash of a series of words, the same in every process. It guards against accidents, not against forgery.</summary>
/// <remarks>Each step is a bijection of the state, so a change to a single word always changes the result.</remarks>
internal readonly record struct Digest(ulong First, ulong Second)
{
    // The increment and the multipliers of SplitMix64 (Steele, Lea and Flood 2014).
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    /// <summary>Combines the members of a set, whose order must not matter.</summary>
    public static Digest operator +(Digest left, Digest right) => new(left.First + right.First, left.Second + right.Second);

    public Digest Then(long word)
    {
        ulong first = Mix(First ^ (ulong)word);
        return new(first, Mix(Second + first));
    }

    public Digest Then(Digest part) => Then((long)part.First).Then((long)part.Second);

    public Digest Then(string text) => Then(MemoryMarshal.AsBytes(text.AsSpan()));

    public Digest Then(ReadOnlySpan<byte> bytes)
    {
        var digest = Then(bytes.Length);
        while (bytes.Length >= sizeof(long))
        {
            digest = digest.Then(BinaryPrimitives.ReadInt64LittleEndian(bytes));
            bytes = bytes[sizeof(long)..];
        }

        foreach (byte rest in bytes)
        {
            digest = digest.Then(rest);
        }

        return digest;
    }

    public override string ToString() => Invariant($"{First:x16}{Second:x16}");

    private static ulong Mix(ulong word)
    {
        word += Increment;
        word = (word ^ (word >> 30)) * FirstMultiplier;
        word = (word ^ (word >> 27)) * SecondMultiplier;
        return word ^ (word >> 31);
    }
}
