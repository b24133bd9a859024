namespace MinMaxDsl.Numerics;

/// <summary>SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, its state is one number that can be saved.</summary>
internal sealed class Rng(int seed)
{
    // The state advances by 2⁶⁴ over the golden ratio. The other odd number spreads neighbouring seeds apart.
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const ulong SeedMultiplier = 0xD1342543DE82EF95;
    private const int MantissaBits = 53;

    private ulong state = unchecked((ulong)seed * SeedMultiplier);

    /// <summary>Uniform in [0, 1).</summary>
    public double Next()
    {
        state += GoldenGamma;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        z ^= z >> 31;
        return (long)(z >> (64 - MantissaBits)) * (1.0 / (1L << MantissaBits));
    }

    /// <summary>Standard normal (Box and Muller 1958).</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - Next())) * double.CosPi(2 * Next());

    /// <summary>Uniform from 0 to <paramref name="count"/> - 1.</summary>
    public int Next(int count) => (int)(Next() * count);

    /// <summary>1 or -1, with equal chances.</summary>
    public int NextSign() => (2 * Next(2)) - 1;

    public void Transfer(BinaryCodec codec) => state = unchecked((ulong)codec.Transfer((long)state));
}
