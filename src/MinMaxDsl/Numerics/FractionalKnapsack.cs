namespace MinMaxDsl.Numerics;

/// <summary>Minimises c'x over a box subject to one row a'x &lt;= b, by the greedy rule of Dantzig (1957).</summary>
/// <remarks>It is the step of a linear function over a box or a budget, which a general method needs cubic time for.</remarks>
internal sealed class FractionalKnapsack
{
    // The variables that can lower a'x, and for each the rise in cost for a unit of that: -c[j] / a[j].
    private int[] variables = [];
    private double[] ratios = [];

    /// <summary>Returns the row's multiplier, or infinity if it cannot be met. An empty row stands for no constraint.</summary>
    /// <remarks>Costs below <paramref name="negligible"/> cause only part of a move, as if that were the curvature.</remarks>
    public double Solve(
        ReadOnlySpan<double> cost,
        ReadOnlySpan<double> row,
        double limit,
        double[] lower,
        double[] upper,
        double negligible,
        double[] solution)
    {
        double excess = -limit;
        for (int j = 0; j < cost.Length; j++)
        {
            solution[j] = Math.Min(Math.Max(-cost[j] / negligible, lower[j]), upper[j]);
            if (!row.IsEmpty)
            {
                excess += row[j] * solution[j];
            }
        }

        if (row.IsEmpty || excess <= 0)
        {
            return 0;
        }

        int count = SortByRatio(cost, row, lower, upper, solution);
        for (int k = 0; k < count; k++)
        {
            int j = variables[k];
            double bound = row[j] > 0 ? lower[j] : upper[j];
            double reduction = row[j] * (solution[j] - bound);
            if (reduction >= excess)
            {
                solution[j] -= excess / row[j];
                return ratios[k];
            }

            solution[j] = bound;
            excess -= reduction;
        }

        return double.PositiveInfinity;
    }

    // Lists the variables that can lower a'x, cheapest first, and returns their number.
    private int SortByRatio(ReadOnlySpan<double> cost, ReadOnlySpan<double> row, double[] lower, double[] upper, double[] solution)
    {
        Vectors.EnsureCapacity(ref ratios, cost.Length);
        Vectors.EnsureCapacity(ref variables, cost.Length);
        int count = 0;
        for (int j = 0; j < cost.Length; j++)
        {
            bool canLowerRow = (row[j] > 0 && solution[j] > lower[j]) || (row[j] < 0 && solution[j] < upper[j]);
            if (canLowerRow)
            {
                ratios[count] = Math.Max(-cost[j] / row[j], 0);
                variables[count] = j;
                count++;
            }
        }

        Array.Sort(ratios, variables, 0, count);
        return count;
    }
}
