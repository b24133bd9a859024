namespace MinMaxDsl.Reports.Tests.Problems;

/// <summary>150 variables a side, and a vector of constraints of which each reads one load.</summary>
internal sealed partial class Truss
{
    [Objective]
    private static double Cost(
        [Design(0.1, 5, Length = 150)] ReadOnlySpan<double> area,
        [Uncertain(0.5, 1.5, Length = 150)] ReadOnlySpan<double> load)
    {
        double sum = 0;
        for (int i = 0; i < area.Length; i++)
        {
            sum += area[i] + ((1 + (0.02 * i)) * load[i] / area[i]);
        }

        return sum;
    }

    private static void Members(
        ReadOnlySpan<double> area, ReadOnlySpan<double> load, [Constraint(AtMost = 1.1, Length = 20)] Span<double> stress)
    {
        for (int i = 0; i < stress.Length; i++)
        {
            stress[i] = load[i] / area[i];
        }
    }
}
