namespace MinMaxDsl.Numerics;

/// <summary>SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, its whole state is one number that can be saved.</summary>
internal sealed class Rng(int seed)
{
    private ulong state = unchecked((ulong)seed * 0xD1342543DE82EF95);

    /// <summary>Uniform in [0, 1).</summary>
    public double Next()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (long)((z ^ (z >> 31)) >> 11) * (1.0 / (1L << 53));
    }

    /// <summary>Standard normal (Box and Muller 1958).</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - Next())) * double.CosPi(2 * Next());

    public int Next(int count) => (int)(Next() * count);

    public void Transfer(BinaryCodec codec) => state = unchecked((ulong)codec.Transfer((long)state));
}
