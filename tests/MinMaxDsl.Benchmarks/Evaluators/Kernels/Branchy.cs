namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The hourly cost of meeting a demand with a wind turbine, a battery and the grid.</summary>
internal static class Branchy
{
    public static double Value(double rating, double battery, double wind, double demand, double price)
    {
        double power;
        if (wind < 3 || wind > 25)
        {
            power = 0;
        }
        else if (wind < 12)
        {
            power = rating * (wind * wind * wind - 27) / (1728 - 27);
        }
        else
        {
            power = wind < 20 ? rating : rating * (1 - 0.08 * (wind - 20));
        }

        double upkeep = 0.01 * rating + 0.02 * battery;
        double shortfall = demand - power;
        if (shortfall <= 0)
        {
            return upkeep + 0.3 * price * Math.Max(shortfall, -400);
        }

        double drawn = price > 0.15 ? Math.Min(shortfall, battery) : 0;
        double bought = shortfall - drawn;
        double tariff = bought switch
        {
            < 200 => price,
            < 600 => 1.2 * price,
            _ => 1.5 * price + 0.02,
        };
        return upkeep + 0.05 * drawn + tariff * bought;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k], scenarios[2 * count + k]);
        }
    }
}

internal sealed partial class DefaultBranchy
{
    [Objective]
    private static double Cost(
        [Design(500, 1500)] double rating,
        [Design(50, 300)] double battery,
        [Uncertain(0, 28)] double wind,
        [Uncertain(200, 1200)] double demand,
        [Uncertain(0.05, 0.4)] double price)
        => Branchy.Value(rating, battery, wind, demand, price);
}

[FastMath]
internal sealed partial class FastBranchy
{
    [Objective]
    private static double Cost(
        [Design(500, 1500)] double rating,
        [Design(50, 300)] double battery,
        [Uncertain(0, 28)] double wind,
        [Uncertain(200, 1200)] double demand,
        [Uncertain(0.05, 0.4)] double price)
        => Branchy.Value(rating, battery, wind, demand, price);
}
