using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>
/// Demand shared among suppliers whose prices may each rise, by a fractional number of full rises in all. The shares add up to exactly 100.
/// </summary>
internal sealed partial class Sourcing(int size, double rises) : IKnowsWorstCase
{
    private readonly double[] price = [.. Enumerable.Range(0, size).Select(i => 20 + 3 * Math.Sin(i * i))];
    private readonly double[] rise = [.. Enumerable.Range(0, size).Select(i => 8 + 5 * Math.Cos(3.0 * i))];

    /// <summary>The best plan puts the same amount at risk with each of the cheapest suppliers.</summary>
    public double Optimum => price.Min(dearest =>
    {
        double[] shares = [.. price.Zip(rise, (p, r) => p <= dearest ? 1 / r : 0)];
        return WorstCaseOf([.. shares.Select(share => 100 * share / shares.Sum())]);
    });

    private int Size => size;

    public double WorstCaseOf(double[] design)
    {
        if (Math.Abs(design.Sum() - 100) > 1e-6)
        {
            return double.PositiveInfinity;
        }

        double nominal = design.Zip(price, (x, p) => x * p).Sum();
        var risks = design.Zip(rise, (x, r) => x * r).OrderDescending();
        return nominal + risks.Select((risk, rank) => risk * Math.Clamp(rises - rank, 0, 1)).Sum();
    }

    [Constraint(AtLeast = 100, AtMost = 100)]
    private static double Total(ReadOnlySpan<double> share)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += share[i];
        }

        return sum;
    }

    [Assume(AtMost = 1)]
    private double Spent(ReadOnlySpan<double> u) => Total(u) / rises;

    [Objective]
    private double Cost(
        [Design(0, 100, LengthFrom = nameof(Size))] ReadOnlySpan<double> share,
        [Uncertain(0, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += (price[i] + rise[i] * u[i]) * share[i];
        }

        return sum;
    }
}

/// <summary>A portfolio whose returns may lie anywhere in an ellipsoid (Ben-Tal and Nemirovski 1999).</summary>
internal sealed partial class Ellipsoid(int size) : IKnowsWorstCase
{
    private readonly double[] mean = [.. Enumerable.Range(1, size).Select(i => 1.1 + 0.1 * Math.Sin(i))];
    private readonly double[] risk = [.. Enumerable.Range(1, size).Select(i => 0.25 + 0.1 * Math.Sin(i) + 0.05 * Math.Cos(7 * i))];

    /// <summary>By duality, the level to which the ellipsoid can just bring every return down.</summary>
    public double Optimum => Enumerable.Range(1, 50).Aggregate(0.0, (level, bit) =>
    {
        double next = level + Math.ScaleB(2, -bit);
        double squaredShock = mean.Zip(risk, (m, r) => Math.Pow(Math.Max(m - next, 0) / r, 2)).Sum();
        return squaredShock > 1 ? next : level;
    });

    private int Size => size;

    public double WorstCaseOf(double[] design)
        => design.Sum() > 1 + 1e-8
            ? double.NegativeInfinity
            : design.Zip(mean, (x, m) => x * m).Sum() - Math.Sqrt(design.Zip(risk, (x, r) => x * x * r * r).Sum());

    [Constraint(AtMost = 1)]
    private static double Invested(ReadOnlySpan<double> share)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += share[i];
        }

        return sum;
    }

    [Assume(AtMost = 1)]
    private static double Radius(ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < shock.Length; i++)
        {
            sum += shock[i] * shock[i];
        }

        return sum;
    }

    [Objective(Maximize = true)]
    private double Return(
        [Design(0, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> share,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += (mean[i] + risk[i] * shock[i]) * share[i];
        }

        return sum;
    }
}

/// <summary>Loads that must fit a capacity when their weights stray from 1, by a total of four tenths.</summary>
internal sealed partial class Loading(int size) : IKnowsWorstCase
{
    /// <summary>The best plan takes the same amount of each of the most valuable loads.</summary>
    public double Optimum => Enumerable.Range(1, size).Max(count =>
    {
        double amount = 10 / (count + 0.1 * Math.Min(count, 4));
        return WorstCaseOf([.. Enumerable.Range(0, size).Select(i => i < count ? amount : 0)]);
    });

    private int Size => size;

    public double WorstCaseOf(double[] design)
        => design.Sum() + 0.1 * design.OrderDescending().Take(4).Sum() > 10 + 1e-7 ? double.NegativeInfinity : Worth(design);

    [Objective(Maximize = true)]
    private static double Worth([Design(0, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> amount)
    {
        double sum = 0;
        for (int i = 0; i < amount.Length; i++)
        {
            sum += (1 - 0.001 * i) * amount[i];
        }

        return sum;
    }

    [Constraint(AtMost = 10)]
    private static double Weight(ReadOnlySpan<double> amount, [Uncertain(0.9, 1.1, LengthFrom = nameof(Size))] ReadOnlySpan<double> weight)
    {
        double sum = 0;
        for (int i = 0; i < amount.Length; i++)
        {
            sum += weight[i] * amount[i];
        }

        return sum;
    }

    [Assume(AtMost = 0.4)]
    private static double Strays(ReadOnlySpan<double> weight)
    {
        double sum = 0;
        for (int i = 0; i < weight.Length; i++)
        {
            sum += Math.Abs(weight[i] - 1);
        }

        return sum;
    }
}
