namespace MinMaxDsl.Reports.Tests.Problems;

/// <summary>Every kind of variable and output at once.</summary>
internal sealed partial class Plant
{
    public enum Weather
    {
        Calm = 0,
        Windy = 2,
        Storm = 7,
    }

    [Objective(Maximize = true)]
    private static double Yield(
        [Design(1, 8)] int pumps,
        [Design] bool isLined,
        [Design(0, 1), Design(2, 3)] double valve,
        [Uncertain] Weather weather,
        [Uncertain(0, 3)] int outages,
        [Uncertain(-2, -1), Uncertain(0.5, 2)] double drift,
        [Uncertain(Values = [0.5, 0.7, 1])] double purity,
        [Uncertain(0, 1)] double heat,
        [Uncertain(0, 1)] double wear)
    {
        double stormLoss = weather == Weather.Storm ? 1 : 0;
        double weatherLoss = isLined ? 0.6 : stormLoss;
        double pumped = (purity * (pumps - outages)) - (0.05 * pumps * pumps);
        return pumped - (0.1 * (valve - drift) * (valve - drift)) - weatherLoss - heat - (2 * wear) + 10;
    }

    [Constraint(AtLeast = 1, AtMost = 9)]
    private static double Pressure(int pumps, double heat) => pumps + (3 * heat);

    [Assume(AtMost = 0.6)]
    private static double Strain(double heat, double wear) => heat + wear;
}
