using EnergyController.Model;
using MinMaxDsl;
using static System.FormattableString;

namespace EnergyController;

internal static class Printout
{
    private const int MaxHomesListed = 20;

    public static void Homes(Home[] homes)
    {
        foreach (var (index, home) in homes.Index().Take(MaxHomesListed))
        {
            var firstDay = (DayOfWeek)((home.FirstWeekday + 1) % 7);
            string energy = Invariant($"{home.Demand.Sum() * Home.Step:N1} kWh consumed, {home.Solar.Sum() * Home.Step:N1} kWh generated");
            Console.WriteLine(Invariant($"Home {index + 1}, {home.Name}: {home.Days} days from a {firstDay}, {energy}"));
        }

        if (homes.Length > MaxHomesListed)
        {
            Console.WriteLine($"and {homes.Length - MaxHomesListed} more, in the order of their names");
        }
    }

    /// <summary>Lists controllers. As in the paper's equation 7, each also faces the worst cases found for all the others.</summary>
    public static void Controllers(
        string title,
        Household household,
        IEnumerable<Assessment<Household.Design, Household.Scenario>> points,
        IReadOnlyList<Household.Scenario> pooled)
    {
        Console.WriteLine();
        Console.WriteLine(title);
        Console.WriteLine("  Average   Worst | In the worst case: home  EUR/kWh  satisfaction");
        foreach (var point in points)
        {
            var worst = pooled.MinBy(scenario => Payoff(household, point.Design, scenario))!;
            var (cost, satisfaction) = Simulate(household, point.Design, worst);
            string payoffs = Invariant($"{point.Objectives[1].Value,7:0.0000} {Payoff(household, point.Design, worst),7:0.0000}");
            Console.WriteLine(Invariant($"  {payoffs} | {worst.Home,23} {cost,8:0.000} {satisfaction,13:0.000}"));
        }
    }

    private static double Payoff(Household household, Household.Design x, Household.Scenario y)
        => household.Payoff(x.CarThreshold, x.BatteryThreshold, x.CarRate, x.BatteryRate, y.Home, y.TripStart, y.TripLength, y.TripChance);

    private static (double Cost, double Satisfaction) Simulate(Household household, Household.Design x, Household.Scenario y)
        => household.Simulate(
            x.CarThreshold, x.BatteryThreshold, x.CarRate, x.BatteryRate, y.Home, y.TripStart, y.TripLength, y.TripChance);
}
