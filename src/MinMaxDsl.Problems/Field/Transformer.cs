using System.Numerics;

namespace MinMaxDsl.Problems;

/// <summary>Three sections of line that match an impedance at eleven frequencies (Bandler and Macdonald 1969).</summary>
internal sealed partial class Transformer
{
    private static readonly double[] Band = [0.5, 0.6, 0.7, 0.77, 0.9, 1, 1.1, 1.23, 1.3, 1.4, 1.5];

    /// <summary>The size of the reflection from a load of 10, for lengths in quarter waves.</summary>
    [Objective]
    public static double Reflection(
        [Design(0.5, 1.5, Length = 3)] ReadOnlySpan<double> length,
        [Design(1, 10, Length = 3)] ReadOnlySpan<double> impedance,
        [Uncertain(ValuesFrom = nameof(Band))] double frequency)
    {
        // The input impedance of each section in turn, from the load back to the source.
        Complex z = 10;
        for (int k = 2; k >= 0; k--)
        {
            var (sin, cos) = Math.SinCos(Math.PI * frequency * length[k] / 2);
            var numerator = z * cos + Complex.ImaginaryOne * impedance[k] * sin;
            var denominator = impedance[k] * cos + Complex.ImaginaryOne * z * sin;
            z = impedance[k] * numerator / denominator;
        }

        return Complex.Abs((z - 1) / (z + 1));
    }
}
