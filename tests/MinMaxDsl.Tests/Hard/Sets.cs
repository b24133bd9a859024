using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>The furthest point of a unit ball from a point that is pulled away from its centre.</summary>
internal sealed partial class Ball(int size) : IKnowsWorstCase
{
    public double Optimum => Math.Sqrt(size) - 0.25;

    private int Size => size;

    public double WorstCaseOf(double[] design) => design.Sum(x => Math.Pow(x - 1, 2)) + Math.Sqrt(design.Sum(x => x * x));

    [Objective]
    private static double Cost(
        [Design(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Pow(d[i] - 1, 2) + u[i] * d[i];
        }

        return sum;
    }

    [Assume(AtMost = 1)]
    private static double Radius(ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < u.Length; i++)
        {
            sum += u[i] * u[i];
        }

        return sum;
    }
}
