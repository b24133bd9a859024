namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>Sums that several of the problems share.</summary>
internal static class Vectors
{
    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    public static double[] Table(int length, Func<int, double> entry) => [.. Enumerable.Range(0, length).Select(entry)];
}
