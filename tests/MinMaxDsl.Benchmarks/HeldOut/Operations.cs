using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>Orders fixed in advance against weekly demands, with costs of holding and of backlog. Many corners nearly tie.</summary>
internal sealed partial class StandingOrders(int weeks) : IKnowsWorstCase
{
    private readonly double[] least = Vectors.Table(weeks, week => 0.8 * Forecast(week));
    private readonly double[] most = Vectors.Table(weeks, week => 1.2 * Forecast(week));

    private int Count => weeks;

    /// <summary>The cost is convex in the demands, so one of the corners is worst.</summary>
    public double WorstCaseOf(double[] design)
    {
        double[] Corner(int bits) => Vectors.Table(Count, week => (bits >> week) % 2 == 0 ? least[week] : most[week]);
        return Enumerable.Range(0, 1 << Count).Max(bits => Cost(design, Corner(bits)));
    }

    private static double Forecast(int week) => 400 + 150 * Math.Sin(0.7 * week);

    [Objective]
    private static double Cost(
        [Design(Lower = 0, LengthFrom = nameof(Count))] ReadOnlySpan<double> order,
        [Uncertain(LowerFrom = nameof(least), UpperFrom = nameof(most), LengthFrom = nameof(Count))] ReadOnlySpan<double> demand)
    {
        double stock = 100, cost = 0;
        for (int week = 0; week < order.Length; week++)
        {
            stock += order[week] - demand[week];
            cost += 2 * order[week] + Math.Max(0.5 * stock, -3 * stock);
        }

        return cost;
    }
}

/// <summary>One order for a season, whose unit price falls at 5,000 and at 12,000 units.</summary>
internal sealed partial class PriceBreaks
{
    /// <summary>The least demand is worst. At the upper break, 9,000 are sold and 3,000 salvaged; just 9,000 would gain 27,000.</summary>
    public const double Optimum = 10 * 9000 + 2 * 3000 - 5.5 * 12_000;

    [Objective(Maximize = true)]
    private static double Profit([Design(0, 1e9)] double order, [Uncertain(9000, 15_000)] double demand, [Uncertain(2, 3)] double salvage)
    {
        double price = order >= 12_000 ? 5.5 : order >= 5000 ? 7 : 8;
        double sold = Math.Min(order, demand);
        return 10 * sold + salvage * (order - sold) - price * order;
    }
}

/// <summary>The cheapest whole numbers of nurses who start five days of work on each weekday, despite sickness and surges.</summary>
internal sealed partial class NurseRoster
{
    private readonly double[] wage = [1000, 1090, 1210, 1210, 1210, 1210, 1120];
    private readonly double[] need = [34, 27, 30, 38, 29, 31, 22];

    [Objective]
    private double Wages([Design(Lower = 0, Length = 7)] ReadOnlySpan<int> starting)
    {
        double sum = 0;
        for (int i = 0; i < starting.Length; i++)
        {
            sum += wage[i] * starting[i];
        }

        return sum;
    }

    [Constraint(AtLeast = 0)]
    private double Spare(
        ReadOnlySpan<int> starting,
        [Uncertain(0, 6)] int day,
        [Uncertain(0, 0.07)] double sick,
        [Uncertain(0.9, 1.1)] double surge)
    {
        double present = 0;
        for (int back = 0; back < 5; back++)
        {
            present += starting[(day + 7 - back) % 7];
        }

        return present * (1 - sick) - need[day] * surge;
    }
}

/// <summary>Which of eight generators to run, and at how many MW, so that the load is met even if any one of them trips.</summary>
internal sealed partial class Commitment
{
    private const double Load = 900;

    private readonly double[] capacity = [400, 350, 250, 200, 160, 120, 80, 60];
    private readonly double[] standing = [2400, 2300, 1300, 1100, 700, 650, 300, 280];
    private readonly double[] marginal = [17, 18, 24, 25, 28, 31, 38, 42];

    [Objective]
    private double Cost(
        [Design(Length = 8)] ReadOnlySpan<bool> running,
        [Design(Lower = 0, UpperFrom = nameof(capacity), Length = 8)] ReadOnlySpan<double> power,
        [Uncertain(0.8, 1.3)] double gas)
    {
        double cost = 0;
        for (int i = 0; i < power.Length; i++)
        {
            double fuel = marginal[i] * power[i] * (1 + 0.3 * power[i] / capacity[i]);
            cost += (running[i] ? standing[i] : 0) + (i < 2 ? 1 : gas) * fuel;
        }

        return cost;
    }

    private void Check(
        ReadOnlySpan<bool> running,
        ReadOnlySpan<double> power,
        [Uncertain(0, 7)] int tripped,
        [Constraint(AtLeast = Load, AtMost = Load)] out double supplied,
        [Constraint(AtLeast = Load)] out double backed,
        [Constraint(AtLeast = 0, Length = 8)] Span<double> headroom,
        [Constraint(AtLeast = 0, Length = 8)] Span<double> aboveMinimum)
    {
        supplied = Vectors.Sum(power);
        backed = 0;
        for (int i = 0; i < power.Length; i++)
        {
            double available = running[i] ? capacity[i] : 0;
            backed += i == tripped ? 0 : available;
            headroom[i] = available - power[i];
            aboveMinimum[i] = power[i] - 0.3 * available;
        }
    }
}

/// <summary>The cheapest kW of sun, wind, tide and diesel that meet an island's load in every hour of ten years.</summary>
internal sealed partial class IslandSupply : IKnowsWorstCase
{
    private const int Hours = 87_600;
    private const double MostGrowth = 1.08;
    private const double LeastYield = 0.9;

    private readonly double[] sun = Vectors.Table(Hours, h => Math.Max(0, -Math.Cos(Math.PI * h / 12)) * (0.7 + 0.3 * Math.Sin(0.037 * h)));
    private readonly double[] wind = Vectors.Table(Hours, h => 0.45 + 0.2 * Math.Sin(0.0713 * h) + 0.15 * Math.Sin(0.3119 * h));
    private readonly double[] tide = Vectors.Table(Hours, h => Square(Math.Sin(0.50589 * h)));
    private readonly double[] load = Vectors.Table(Hours, h => 5000 - 1500 * Math.Cos(Math.PI * h / 12) + 600 * Math.Sin(0.0417 * h));

    /// <summary>In every hour, the most growth and the least yield are worst.</summary>
    public double WorstCaseOf(double[] design)
    {
        double cover = Enumerable.Range(0, Hours).Min(hour => Cover(design, hour, MostGrowth, LeastYield));
        return Limits.IsAtLeast(cover, 1) ? Cost(design) : double.PositiveInfinity;
    }

    [Objective]
    private static double Cost([Design(0, 1e7, Length = 4)] ReadOnlySpan<double> size)
        => 60 * size[0] + 110 * size[1] + 90 * size[2] + 700 * size[3];

    [Constraint(AtLeast = 1)]
    private double Cover(
        ReadOnlySpan<double> size,
        [Uncertain(0, Hours - 1)] int hour,
        [Uncertain(1, MostGrowth)] double growth,
        [Uncertain(LeastYield, 1)] double output)
        => (output * (size[0] * sun[hour] + size[1] * wind[hour] + size[2] * tide[hour]) + size[3]) / (growth * load[hour]);
}
