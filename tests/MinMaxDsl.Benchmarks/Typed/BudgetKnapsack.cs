using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>A knapsack in which up to four of the items weigh 20% more than listed.</summary>
internal sealed partial class BudgetKnapsack(int items) : IKnowsWorstCase
{
    private const int HeavyItems = 4;

    private readonly double[] worth = [.. Enumerable.Range(0, items).Select(i => 0.55 + 0.45 * Math.Sin(1 + i * i * 1.3))];
    private readonly double[] weight = [.. Enumerable.Range(0, items).Select(i => 0.55 + 0.45 * Math.Sin(2 + i * i * 0.7))];

    private int Items => items;

    /// <summary>It is worst if the heaviest of the items taken are the ones that weigh more.</summary>
    public double WorstCaseOf(double[] design)
    {
        bool[] take = Array.ConvertAll(design, x => x != 0);
        int[] heaviest = [.. Enumerable.Range(0, items).Where(i => take[i]).OrderByDescending(i => weight[i]).Take(HeavyItems)];
        double[] surplus = [.. Enumerable.Range(0, items).Select(i => heaviest.Contains(i) ? 1.0 : 0)];
        return Overload(take, surplus) <= 1e-6 ? Worth(take) : double.NegativeInfinity;
    }

    [Assume(AtMost = HeavyItems)]
    private static double Budget([Uncertain(0, 1, LengthFrom = nameof(Items))] double[] surplus)
    {
        double sum = 0;
        foreach (double share in surplus)
        {
            sum += share;
        }

        return sum;
    }

    [Objective(Maximize = true)]
    private double Worth([Design(LengthFrom = nameof(Items))] bool[] take)
    {
        double sum = 0;
        for (int i = 0; i < items; i++)
        {
            if (take[i])
            {
                sum += worth[i];
            }
        }

        return sum;
    }

    [Constraint]
    private double Overload(bool[] take, double[] surplus)
    {
        double sum = 0;
        for (int i = 0; i < items; i++)
        {
            if (take[i])
            {
                sum += weight[i] * (1 + 0.2 * surplus[i]);
            }
        }

        return sum - 0.2 * items;
    }
}
