namespace MinMaxDsl.Numerics;

/// <summary>Compares vectors by their elements.</summary>
internal sealed class VectorComparer : IEqualityComparer<double[]>
{
    public static VectorComparer Instance { get; } = new();

    public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(double[] obj)
    {
        var hash = default(HashCode);
        foreach (double element in obj)
        {
            hash.Add(element);
        }

        return hash.ToHashCode();
    }
}
