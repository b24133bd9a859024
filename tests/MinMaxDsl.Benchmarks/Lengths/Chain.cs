namespace MinMaxDsl.Benchmarks.Lengths;

/// <summary>The energy in a chain of stiffening springs between displaced masses, of any length.</summary>
internal sealed partial class Chain(int length)
{
    public int Length => length;

    [Objective]
    private static double Energy(
        [Design(-1, 1, LengthFrom = nameof(Length))] ReadOnlySpan<double> position,
        [Uncertain(-0.1, 0.1, LengthFrom = nameof(Length))] ReadOnlySpan<double> error)
    {
        double energy = 0, previous = 0;
        for (int i = 0; i < position.Length; i++)
        {
            double current = position[i] + error[i], stretch = current - previous;
            energy += stretch * stretch * (0.5 + 0.25 * stretch * stretch);
            previous = current;
        }

        return energy;
    }
}
