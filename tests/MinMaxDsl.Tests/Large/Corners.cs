using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>Σ w (x - a)² + 0.2 u x. The worst case is the corner u = sign x, and the optimum moves each a towards 0 by 0.1 / w.</summary>
/// <param name="n">The variables on each side.</param>
/// <param name="smallest">The least |a|. Below 0.1, some variables are zero at the optimum, and very many corners tie there.</param>
internal sealed partial class Corners(int n, double smallest) : IKnowsWorstCase
{
    private readonly double[] target = [.. Enumerable.Range(0, n).Select(i => Math.CopySign(smallest + (i * 0.618 % 0.6), Math.Sin(i)))];
    private readonly double[] weights = [.. Enumerable.Range(0, n).Select(i => 1.0 + (i % 5))];

    public int N => n;

    public double Optimum => WorstCaseOf([.. target.Zip(weights, (a, w) => Math.CopySign(Math.Max(Math.Abs(a) - (0.1 / w), 0), a))]);

    public double WorstCaseOf(double[] design) => Cost(design, Array.ConvertAll(design, x => Math.CopySign(1, x)));

    [Objective]
    private double Cost(
        [Design(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> x, [Uncertain(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> u)
    {
        double cost = 0;
        for (int i = 0; i < x.Length; i++)
        {
            cost += (weights[i] * (x[i] - target[i]) * (x[i] - target[i])) + (0.2 * u[i] * x[i]);
        }

        return cost;
    }
}
