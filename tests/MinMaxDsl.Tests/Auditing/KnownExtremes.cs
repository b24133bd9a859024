using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Auditing;

/// <summary>The extremes of the catalogue's outputs that a grid would miss, from what is known of each problem's structure.</summary>
/// <remarks>Each holds for any design, within the problem's bounds or not.</remarks>
internal static partial class KnownExtremes
{
    /// <summary>The worst value of an output, or null if a grid will do.</summary>
    public static double? Of(IProblem problem, double[] d, int output) => (problem, output) switch
    {
        (GfPair pair, 1) => Math.Max(GridSearch.Extreme(pair, d, 1, 1), pair.Limit(d, [.. d.Select(_ => pair.Cusp)])),
        (GfRastrigin, _) => GridSearch.Climb(problem, d, 0, 1, [.. d.Select(_ => 4.5)], 1e-3),
        (GfSaddle or GfPinhole, _) => GridSearch.Climb(problem, d, output, 1, BestOfChain(d, 5 + output), 0.01),
        (Lopsided, _) => Lopsided.Cost(d, [.. d.Select(WorstOfLopsided)]),
        (Disc, _) => GridSearch.Extreme(new PolarDisc(), d, 0, 1),
        (Chips, _) => GridSearch.Value(problem, d, output, [.. d.Select(x => 0.05 * x / Math.Max(double.Hypot(d[0], d[1]), 1))]),
        (Portfolio, _) => GridSearch.Value(problem, d, output, WorstShocks(problem, d)),
        _ => null,
    };

    private static double WorstOfLopsided(double design, int index)
    {
        if (index >= 3)
        {
            return 0;
        }

        return design > 1 - Math.Sinh(1) ? 1.5 : -1.5;
    }

    // Each saddle reads only two neighbouring uncertain variables, so dynamic programming finds the best point of a fine grid.
    private static double[] BestOfChain(double[] d, double centre)
    {
        const int Nodes = 81;
        static double At(int node) => 10.0 * node / (Nodes - 1);
        double Link(int k, int own, int next)
        {
            double x = d[k] - centre, y = At(own) - 5;
            double designTurn = (k % 2 == 0 ? -1 : 1) * (d[Math.Min(k + 1, d.Length - 1)] - centre);
            var (sin, cos) = Math.SinCos(2 * ((Math.PI / 8) + ((designTurn + At(next) - 5) / 20)));
            return (((x * x) - (y * y)) * cos) - (2 * x * y * sin);
        }

        int[] nodes = [.. Enumerable.Range(0, Nodes)];
        int[][] choices = new int[d.Length][];
        double[] tail = Array.ConvertAll(nodes, own => Link(d.Length - 1, own, own));
        for (int k = d.Length - 2; k >= 0; k--)
        {
            choices[k] = Array.ConvertAll(nodes, own => nodes.MaxBy(next => Link(k, own, next) + tail[next]));
            tail = Array.ConvertAll(nodes, own => Link(k, own, choices[k][own]) + tail[choices[k][own]]);
        }

        double[] scenario = new double[d.Length];
        int node = nodes.MaxBy(own => tail[own]);
        scenario[0] = At(node);
        for (int k = 1; k < d.Length; k++)
        {
            node = choices[k - 1][node];
            scenario[k] = At(node);
        }

        return scenario;
    }

    // The return is linear in the shocks, so the five that do most harm alone do most harm together.
    private static double[] WorstShocks(IProblem portfolio, double[] d)
    {
        double[] Shocks(params int[] assets) => [.. d.Select((share, i) => assets.Contains(i) ? -Math.Sign(share) : 0.0)];
        return Shocks([.. Enumerable.Range(0, d.Length).OrderBy(i => GridSearch.Value(portfolio, d, 0, Shocks(i))).Take(5)]);
    }

    private sealed partial class PolarDisc
    {
        [Objective]
        private static double Value(
            [Design(-1, 3.5)] double a,
            [Design(-0.5, 4.5)] double b,
            [Uncertain(0, 0.5)] double r,
            [Uncertain(0, 7)] double angle)
            => Disc.Cost(a, b, r * Math.Cos(angle), r * Math.Sin(angle));
    }
}
