using MinMaxDsl;

namespace EnergyController.Model;

/// <summary>
/// A home with solar panels, a battery and an electric car, under a rule-based controller (Benford and others 2024, section IV).
/// </summary>
internal sealed partial class Household(Home[] homes)
{
    // Table I and figure 3 of the paper.
    [Unit("kWh")] private const double CarCapacity = 35.5;
    [Unit("kWh")] private const double BatteryCapacity = 7.5;
    [Unit("kWh")] private const double TripEnergy = 30;
    [Unit("kW")] private const double CarPower = 6.6;
    [Unit("kW")] private const double BatteryPower = 3;
    [Unit("kW")] private const double SolarPower = 3;

    // The paper gives none of these.
    [Unit("EUR/kWh")] private const double GridPrice = 0.30;
    [Unit("EUR/kWh")] private const double GoodCost = 0.18;
    private const double PoorSatisfaction = 0.5, GoodSatisfaction = 0.9;
    private const int TripSeed = 2024;

    // The car leaves on the days whose draw is below their chance, so a scenario always has the same trips.
    private readonly double[] draws = Draws(homes.Max(home => home.Days));

    private static double[] MinChance { get; } = [0.5, 0.5, 0.5, 0.5, 0.5, 0, 0];

    private int HomeCount => homes.Length;

    /// <summary>Equation 6. Rates are shares of full power, one for each state; the scenario's vectors run from Monday to Sunday.</summary>
    [Objective(Maximize = true)]
    public double Payoff(
        [Design(0, 1)] double carThreshold,
        [Design(0, 1)] double batteryThreshold,
        [Design(0, 1, Length = 12)] ReadOnlySpan<double> carRate,
        [Design(-1, 1, Length = 12)] ReadOnlySpan<double> batteryRate,
        [Uncertain(Lower = 1, UpperFrom = nameof(HomeCount))] int home,
        [Uncertain(7, 21, Length = 7, Unit = "h")] ReadOnlySpan<double> tripStart,
        [Uncertain(1, 5, Length = 7, Unit = "h")] ReadOnlySpan<double> tripLength,
        [Uncertain(LowerFrom = nameof(MinChance), Upper = 1, Length = 7)] ReadOnlySpan<double> tripChance)
    {
        var (cost, satisfaction) = Simulate(carThreshold, batteryThreshold, carRate, batteryRate, home, tripStart, tripLength, tripChance);
        return (Desirability.Of(cost, GridPrice, GoodCost) + Desirability.Of(satisfaction, PoorSatisfaction, GoodSatisfaction)) / 2;
    }

    /// <summary>
    /// What the grid is paid for each kWh that the home and the car use, and the driver's mean satisfaction at departure.
    /// </summary>
    public (double Cost, double Satisfaction) Simulate(
        double carThreshold, double batteryThreshold, ReadOnlySpan<double> carRate, ReadOnlySpan<double> batteryRate,
        int number, ReadOnlySpan<double> tripStart, ReadOnlySpan<double> tripLength, ReadOnlySpan<double> tripChance)
    {
        var home = homes[number - 1];
        double car = CarCapacity, battery = 0;
        double bought = 0, used = 0;
        double satisfaction = 0, trips = 0;
        double returns = 0;
        for (int day = 0; day < home.Days; day++)
        {
            int weekday = (home.FirstWeekday + day) % 7;
            double leaves = tripStart[weekday], length = tripLength[weekday];
            bool isDue = draws[day] < tripChance[weekday];
            for (int step = 0; step < Home.StepsPerDay; step++)
            {
                double hour = step * Home.Step;
                if (isDue && hour >= leaves)
                {
                    satisfaction += Satisfaction(car / CarCapacity);
                    car = Math.Max(car - TripEnergy, 0);
                    isDue = false;
                    returns = leaves + length;
                    trips++;
                }

                int now = day * Home.StepsPerDay + step;
                double demand = home.Demand[now];
                double solar = Math.Min(home.Solar[now], SolarPower);
                bool isAway = hour < returns;

                // The three tests of figure 4.
                int solarState = solar > demand ? 6 : 0;
                int batteryState = battery < batteryThreshold * BatteryCapacity ? 3 : 0;
                int chargeState = car < carThreshold * CarCapacity ? 1 : 2;
                int state = solarState + batteryState + (isAway ? 0 : chargeState);
                double intoCar = isAway ? 0 : Math.Min(carRate[state] * CarPower * Home.Step, CarCapacity - car);
                double intoBattery = Math.Clamp(batteryRate[state] * BatteryPower * Home.Step, -battery, BatteryCapacity - battery);

                car += intoCar;
                battery += intoBattery;
                used += demand * Home.Step + intoCar;
                bought += Math.Max((demand - solar) * Home.Step + intoCar + intoBattery, 0);
            }

            // A late trip ends on the next day.
            returns -= 24;
        }

        return (GridPrice * bought / used, trips > 0 ? satisfaction / trips : 1);
    }

    // The first kilometres of range matter most, and the last hardly at all.
    private static double Satisfaction(double charge) => charge * (2 - charge);

    private static double[] Draws(int days)
    {
        var random = new Random(TripSeed);
        return [.. Enumerable.Range(0, days).Select(_ => random.NextDouble())];
    }
}
