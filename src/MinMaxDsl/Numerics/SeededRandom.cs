using MinMaxDsl.Solvers;

namespace MinMaxDsl.Numerics;

/// <summary>An <see cref="Rng"/> in the form that other libraries take. The base class draws its remaining kinds of number from these.</summary>
internal sealed class SeededRandom(Rng rng) : Random(0)
{
    public override int Next() => rng.Next(int.MaxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    protected override double Sample() => rng.Next();
}
