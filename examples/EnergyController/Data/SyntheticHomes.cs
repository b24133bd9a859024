using EnergyController.Model;

namespace EnergyController.Data;

/// <summary>Invented homes at the latitude of Sydney, each with a year from 1 July. They are plausible, and fitted to no data.</summary>
internal static class SyntheticHomes
{
    private const int Days = 365;
    private const int Seed = 1;
    private const double Latitude = -34 * Math.PI / 180;

    /// <summary>The same homes on every run. A smaller count gives the first of a larger.</summary>
    public static Home[] Create(int count)
    {
        var random = new Random(Seed);
        double[] clearSky = [.. Enumerable.Range(0, Days * Home.StepsPerDay).Select(now => Sun(now / Home.StepsPerDay, Hour(now)))];
        return [.. Enumerable.Range(1, count).Select(CreateHome)];

        Home CreateHome(int number) => new($"synthetic home {number}", FirstWeekday: 0, Demand(random), Solar(clearSky, random));
    }

    private static double[] Demand(Random random)
    {
        double standbyPower = Between(0.1, 0.4, random);
        double morningPower = Between(0.2, 1, random);
        double daytimePower = Between(0, 0.5, random);
        double eveningPower = Between(0.4, 1.8, random);
        double wakingHour = Between(6, 8, random);
        double dinnerHour = Between(17.5, 20, random);
        double winterExcess = Between(0, 0.4, random);

        double[] workday = Profile(lieIn: 0, atHome: 0);
        double[] weekend = Profile(lieIn: 1.5, atHome: 0.3);
        double[] demand = new double[Days * Home.StepsPerDay];
        for (int day = 0; day < Days; day++)
        {
            double[] profile = day % 7 < 5 ? workday : weekend;
            double activity = (1 + winterExcess * Math.Cos(2 * Math.PI * day / Days)) * Between(0.7, 1.3, random);
            for (int step = 0; step < Home.StepsPerDay; step++)
            {
                demand[day * Home.StepsPerDay + step] = standbyPower + activity * profile[step] * Between(0.4, 1.6, random);
            }
        }

        return demand;

        double[] Profile(double lieIn, double atHome) => [..
            from step in Enumerable.Range(0, Home.StepsPerDay)
            let hour = Hour(step)
            select morningPower * Bump(hour, wakingHour + lieIn, width: 1)
                + (daytimePower + atHome) * Bump(hour, 13, width: 3)
                + eveningPower * Bump(hour, dinnerHour, width: 2)];
    }

    private static double[] Solar(double[] clearSky, Random random)
    {
        double peak = Between(2, 3, random);
        double clearness = 0;
        double[] solar = new double[clearSky.Length];
        for (int now = 0; now < solar.Length; now++)
        {
            if (now % Home.StepsPerDay == 0)
            {
                // Clear days are commoner than dull ones.
                clearness = 1 - 0.85 * Math.Pow(random.NextDouble(), 2);
            }

            solar[now] = peak * clearSky[now] * clearness * Between(0.8, 1, random);
        }

        return solar;
    }

    // The sine of the sun's height. The year starts ten days after the southern winter solstice.
    private static double Sun(int day, double hour)
    {
        double declination = double.DegreesToRadians(23.44) * Math.Cos(2 * Math.PI * (day + 10) / Days);
        double hourAngle = Math.PI * (hour - 12) / 12;
        double sine = Math.Sin(Latitude) * Math.Sin(declination) + Math.Cos(Latitude) * Math.Cos(declination) * Math.Cos(hourAngle);
        return Math.Max(sine, 0);
    }

    private static double Hour(int now) => (now % Home.StepsPerDay + 0.5) * Home.Step;

    private static double Bump(double hour, double centre, double width) => Math.Exp(-0.5 * Math.Pow((hour - centre) / width, 2));

    private static double Between(double lower, double upper, Random random) => lower + (upper - lower) * random.NextDouble();
}
