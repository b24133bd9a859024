using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>A plan in which any three products may need 20% more of each resource (a budget set of Bertsimas and Sim 2004).</summary>
/// <param name="products">The design variables, and the uncertain ones.</param>
/// <param name="resources">The constraints.</param>
/// <param name="saturation">How fast a product's price falls with its amount. At 0 the problem is linear.</param>
internal sealed partial class ProductionPlan(int products, int resources, double saturation = 0) : IKnowsWorstCase
{
    private const double Stock = 1000;

    private readonly double[] needs = [.. Enumerable.Range(0, products * resources).Select(k => Need(k))];
    private readonly double[] prices = [.. Enumerable.Range(0, products).Select(j => 8 + (3 * Math.Cos(j * 1.7)))];

    public int Products => products;

    public int Resources => resources;

    public double WorstCaseOf(double[] design)
    {
        double WorstUse(int resource)
        {
            double[] uses = [.. design.Select((amount, j) => needs[(resource * products) + j] * amount)];
            return uses.Sum() + (0.2 * uses.OrderDescending().Take(3).Sum());
        }

        return Enumerable.Range(0, resources).Max(WorstUse) > Stock * (1 + 1e-8) ? double.PositiveInfinity : Profit(design);
    }

    private static double Need(double k) => 5.5 + (4.5 * Math.Sin(1 + (k * k * 0.37)));

    [Assume(AtMost = 3)]
    private static double Budget([Uncertain(0, 1, LengthFrom = nameof(Products))] ReadOnlySpan<double> rises)
    {
        double sum = 0;
        foreach (double rise in rises)
        {
            sum += rise;
        }

        return sum;
    }

    [Objective(Maximize = true)]
    private double Profit([Design(0, 100, LengthFrom = nameof(Products))] ReadOnlySpan<double> amounts)
    {
        double sum = 0;
        for (int j = 0; j < products; j++)
        {
            sum += (prices[j] - (saturation * amounts[j])) * amounts[j];
        }

        return sum;
    }

    private void Use(
        ReadOnlySpan<double> amounts,
        ReadOnlySpan<double> rises,
        [Constraint(AtMost = Stock, LengthFrom = nameof(Resources))] Span<double> used)
    {
        for (int i = 0; i < resources; i++)
        {
            for (int j = 0; j < products; j++)
            {
                used[i] += needs[(i * products) + j] * (1 + (0.2 * rises[j])) * amounts[j];
            }
        }
    }
}
