namespace MinMaxDsl.Numerics;

/// <summary>Minimises c'x over a box subject to one row a'x &lt;= b, by taking the cheapest relief first (Dantzig 1957).</summary>
/// <remarks>It is the step of a linear function over a box or a budget, which a general method needs cubic time for.</remarks>
internal sealed class FractionalKnapsack
{
    private double[] prices = [];
    private int[] order = [];

    /// <summary>Returns the row's multiplier, or infinity if it cannot be met. Costs below <paramref name="negligible"/> cause only part of a move.</summary>
    public double Solve(ReadOnlySpan<double> cost, ReadOnlySpan<double> row, double limit, double[] lower, double[] upper, double negligible, double[] solution)
    {
        double excess = -limit;
        for (int j = 0; j < cost.Length; j++)
        {
            solution[j] = Math.Min(Math.Max(-cost[j] / negligible, lower[j]), upper[j]);
            excess += row.IsEmpty ? 0 : row[j] * solution[j];
        }

        if (row.IsEmpty || excess <= 0)
        {
            return 0;
        }

        Vectors.EnsureCapacity(ref prices, cost.Length);
        Vectors.EnsureCapacity(ref order, cost.Length);
        int count = 0;
        for (int j = 0; j < cost.Length; j++)
        {
            if (row[j] > 0 ? solution[j] > lower[j] : row[j] < 0 && solution[j] < upper[j])
            {
                (prices[count], order[count++]) = (Math.Max(-cost[j] / row[j], 0), j);
            }
        }

        Array.Sort(prices, order, 0, count);
        for (int k = 0; k < count; k++)
        {
            int j = order[k];
            double end = row[j] > 0 ? lower[j] : upper[j], relief = row[j] * (solution[j] - end);
            if (relief >= excess)
            {
                solution[j] -= excess / row[j];
                return prices[k];
            }

            (solution[j], excess) = (end, excess - relief);
        }

        return double.PositiveInfinity;
    }
}
