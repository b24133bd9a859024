using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>The nearest point to a target for which Σ (1 + u) x ≤ n / 10 for each u in the unit ball: Σ x + |x| ≤ n / 10.</summary>
internal sealed partial class Projection(int n) : IKnowsWorstCase
{
    private readonly double[] target = [.. Enumerable.Range(0, n).Select(i => 0.4 + (0.4 * Math.Sin(1.0 + i)))];

    public int N => n;

    public double Limit => n / 10.0;

    // By bisection on the multiplier. The Lagrangian's minimum is the target less the multiplier, shortened by as much.
    public double Optimum
    {
        get
        {
            double low = 0, high = 0.4;
            for (int step = 0; step < 60; step++)
            {
                double middle = (low + high) / 2;
                (low, high) = WorstLoad(MinimumAt(middle)) > Limit ? (middle, high) : (low, middle);
            }

            return Distance(MinimumAt(high));
        }
    }

    public double WorstCaseOf(double[] design) => WorstLoad(design) > Limit * (1 + 1e-8) ? double.PositiveInfinity : Distance(design);

    private static double Length(double[] x) => Math.Sqrt(x.Sum(element => element * element));

    private static double WorstLoad(double[] x) => x.Sum() + Length(x);

    private double[] MinimumAt(double multiplier)
    {
        double[] shifted = Array.ConvertAll(target, a => a - multiplier);
        double factor = 1 - (multiplier / Length(shifted));
        return Array.ConvertAll(shifted, a => factor * a);
    }

    [Assume(AtMost = 1)]
    private static double Ball([Uncertain(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < u.Length; i++)
        {
            sum += u[i] * u[i];
        }

        return sum;
    }

    [Objective]
    private double Distance([Design(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (x[i] - target[i]) * (x[i] - target[i]);
        }

        return sum;
    }

    [Constraint(AtMost = 1)]
    private double Load(ReadOnlySpan<double> x, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (1 + u[i]) * x[i];
        }

        return sum / Limit;
    }
}
