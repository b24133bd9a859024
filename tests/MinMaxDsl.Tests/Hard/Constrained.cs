using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>
/// A pass-or-fail constraint that gives no slope towards its small feasible box. The optimum is 0.5, in a corner of that box.
/// </summary>
internal sealed partial class PassOrFail
{
    [Objective]
    private static double Cost([Design(0, 10)] double x, [Design(0, 10)] double y) => Math.Pow(x - 6, 2) + Math.Pow(y - 2, 2);

    [Constraint]
    private static double Fails(double x, double y, [Uncertain(-0.1, 0.1)] double u)
        => Math.Abs(x + u - 7) <= 0.6 && Math.Abs(y - 3) <= 0.5 ? 0 : 1;
}

/// <summary>Twenty bars, each with its own stress limit under a load from any direction.</summary>
internal sealed partial class Bars : IKnowsWorstCase
{
    public static double Optimum => Enumerable.Range(0, 20).Sum(Needed);

    public double WorstCaseOf(double[] design)
        => design.Where((area, i) => area < Needed(i) * (1 - 1e-8)).Any() ? double.PositiveInfinity : design.Sum();

    private static double Needed(int bar) => (1 + 0.1 * bar) * 2 / 10;

    [Objective]
    private static double Mass([Design(0.01, 5, Length = 20)] ReadOnlySpan<double> area)
    {
        double sum = 0;
        for (int i = 0; i < area.Length; i++)
        {
            sum += area[i];
        }

        return sum;
    }

    private static void Load(
        ReadOnlySpan<double> area,
        [Uncertain(0, 7)] double angle,
        [Uncertain(1, 2)] double force,
        [Constraint(AtMost = 10, Length = 20)] Span<double> stress)
    {
        for (int i = 0; i < area.Length; i++)
        {
            stress[i] = (1 + 0.1 * i) * force * Math.Cos(angle - 0.3 * i) / area[i];
        }
    }
}
