using EnergyController.Model;

namespace EnergyController.Data;

/// <summary>Invented homes at the latitude of Sydney, each with a year from 1 July. They are plausible, and fitted to no data.</summary>
internal static class SyntheticHomes
{
    private const int Days = 365, Seed = 1;
    private const double Latitude = -34 * Math.PI / 180;

    /// <summary>The same homes on every run. A smaller count gives the first of a larger.</summary>
    public static Home[] Create(int count)
    {
        var random = new Random(Seed);
        double[] clearSky = [.. Enumerable.Range(0, Days * Home.StepsPerDay).Select(now => Sun(now / Home.StepsPerDay, Hour(now)))];
        return [.. Enumerable.Range(1, count).Select(number => new Home($"synthetic home {number}", 0, Demand(random), Solar(clearSky, random)))];
    }

    private static double[] Demand(Random random)
    {
        double standby = Between(0.1, 0.4, random), morning = Between(0.2, 1, random), daytime = Between(0, 0.5, random), evening = Between(0.4, 1.8, random);
        double wakes = Between(6, 8, random), dines = Between(17.5, 20, random), winter = Between(0, 0.4, random);
        double[] Profile(double lieIn, double atHome) => [.. Enumerable.Range(0, Home.StepsPerDay).Select(Hour)
            .Select(hour => morning * Bump(hour, wakes + lieIn, 1) + (daytime + atHome) * Bump(hour, 13, 3) + evening * Bump(hour, dines, 2))];

        double[] workday = Profile(0, 0), weekend = Profile(1.5, 0.3), demand = new double[Days * Home.StepsPerDay];
        for (int day = 0; day < Days; day++)
        {
            double activity = (1 + winter * Math.Cos(2 * Math.PI * day / Days)) * Between(0.7, 1.3, random);
            for (int step = 0; step < Home.StepsPerDay; step++)
            {
                demand[day * Home.StepsPerDay + step] = standby + activity * (day % 7 < 5 ? workday : weekend)[step] * Between(0.4, 1.6, random);
            }
        }

        return demand;
    }

    private static double[] Solar(double[] clearSky, Random random)
    {
        double peak = Between(2, 3, random), clearness = 0;
        double[] solar = new double[clearSky.Length];
        for (int now = 0; now < solar.Length; now++)
        {
            // Clear days are commoner than dull ones.
            clearness = now % Home.StepsPerDay == 0 ? 1 - 0.85 * Math.Pow(random.NextDouble(), 2) : clearness;
            solar[now] = peak * clearSky[now] * clearness * Between(0.8, 1, random);
        }

        return solar;
    }

    // The sine of the sun's height. The year starts ten days after the southern winter solstice.
    private static double Sun(int day, double hour)
    {
        double declination = double.DegreesToRadians(23.44) * Math.Cos(2 * Math.PI * (day + 10) / Days);
        return Math.Max(Math.Sin(Latitude) * Math.Sin(declination) + Math.Cos(Latitude) * Math.Cos(declination) * Math.Cos(Math.PI * (hour - 12) / 12), 0);
    }

    private static double Hour(int now) => (now % Home.StepsPerDay + 0.5) * Home.Step;

    private static double Bump(double hour, double centre, double width) => Math.Exp(-0.5 * Math.Pow((hour - centre) / width, 2));

    private static double Between(double lower, double upper, Random random) => lower + (upper - lower) * random.NextDouble();
}
