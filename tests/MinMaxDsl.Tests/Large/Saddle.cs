using MinMaxDsl.Interop;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>1 + d'Hd + d'v - v'Hv, where d and v are the design and the scenario less a target. The optimum is 1, at d = 0.</summary>
/// <param name="n">The variables on each side.</param>
/// <param name="condition">The ratio of the largest element of H's diagonal part to the smallest.</param>
/// <param name="chain">The weight of the squared difference of neighbours, which makes H tridiagonal.</param>
/// <param name="dense">The weight of the square of one sum of all variables, which adds a term of rank one.</param>
internal sealed partial class Saddle(int n, double condition, double chain = 0, double dense = 0) : IKnowsWorstCase
{
    private readonly double[] target = [.. Enumerable.Range(0, n).Select(i => 0.4 * Math.Sin(1.0 + i))];
    private readonly double[] weights = [.. Enumerable.Range(0, n).Select(i => Math.Pow(condition, i * 0.618 % 1))];
    private readonly double[] loads = [.. Enumerable.Range(0, n).Select(i => Math.Cos(0.7 * i) / Math.Sqrt(n))];

    public int N => n;

    public IProblem AsLambda()
        => new ProblemBuilder().Design("x", -1, 1, n).Uncertain("u", -1, 1, n).Objective("cost", (x, u) => Cost(x, u)).Build();

    // The worst v solves Hv = d/2, here by Gauss-Seidel. Near the optimum it lies within the bounds; elsewhere this is an upper bound.
    public double WorstCaseOf(double[] design)
    {
        double[] v = new double[n];
        double sum = 0;
        for (int sweep = 0; sweep < 5000; sweep++)
        {
            for (int i = 0; i < n; i++)
            {
                double left = i > 0 ? v[i] - v[i - 1] : 0;
                double right = i < n - 1 ? v[i] - v[i + 1] : 0;
                double product = (weights[i] * v[i]) + (chain * (left + right)) + (dense * loads[i] * sum);
                double move = (((design[i] - target[i]) / 2) - product) / (weights[i] + (2 * chain) + (dense * loads[i] * loads[i]));
                v[i] += move;
                sum += loads[i] * move;
            }
        }

        return Cost(design, [.. v.Zip(target, (offset, centre) => centre + offset)]);
    }

    [Objective]
    private double Cost(
        [Design(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> x, [Uncertain(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> u)
    {
        double cost = 1, designSum = 0, scenarioSum = 0;
        double lastD = x[0] - target[0], lastV = u[0] - target[0];
        for (int i = 0; i < x.Length; i++)
        {
            double d = x[i] - target[i], v = u[i] - target[i];
            double links = ((d - lastD) * (d - lastD)) - ((v - lastV) * (v - lastV));
            cost += (weights[i] * ((d * d) - (v * v))) + (d * v) + (chain * links);
            designSum += loads[i] * d;
            scenarioSum += loads[i] * v;
            lastD = d;
            lastV = v;
        }

        return cost + (dense * ((designSum * designSum) - (scenarioSum * scenarioSum)));
    }
}
