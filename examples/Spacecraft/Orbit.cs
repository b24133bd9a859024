using MinMaxDsl;

namespace Spacecraft;

/// <summary>A circular orbit. Angles are in radians.</summary>
internal readonly record struct Orbit([property: Unit("m")] double Altitude, [property: Unit("rad")] double Inclination)
{
    [Unit("m")] public double Radius => Earth.Radius + Altitude;

    [Unit("m/s")] public double Speed => Math.Sqrt(Earth.Gravity / Radius);

    [Unit("s")] public double Period => 2 * Math.PI * Radius / Speed;

    /// <summary>The longest time in the Earth's shadow.</summary>
    [Unit("s")] public double Eclipse => Period * Math.Asin(Earth.Radius / Radius) / Math.PI;

    /// <summary>How the satellite sees a place from which it stands at this elevation.</summary>
    public Sight SightAt([Unit("rad")] double elevation)
    {
        double offNadir = Math.Asin(Math.Cos(elevation) * Earth.Radius / Radius);
        double centralAngle = Math.PI / 2 - elevation - offNadir;
        return new(offNadir, centralAngle, Earth.Radius * Math.Sin(centralAngle) / Math.Sin(offNadir));
    }

    /// <summary>The time in view of a station over the whole orbits of a day (equation 36).</summary>
    /// <param name="node">The longitude of the first orbit's ascending node, east of the station.</param>
    [return: Unit("s")]
    public double AccessTime([Unit("rad")] double latitude, [Unit("rad")] double reach, [Unit("rad")] double node)
    {
        double period = Period;
        double time = 0;
        for (int orbit = 0; orbit < (int)(Earth.SiderealDay / period); orbit++)
        {
            // The least central angle between the station and this orbit's ground track.
            double longitude = node - 2 * Math.PI * orbit * period / Earth.SiderealDay;
            double sine = Math.Cos(Inclination) * Math.Sin(latitude) + Math.Sin(Inclination) * Math.Cos(latitude) * Math.Sin(longitude);
            double nearest = Math.Asin(sine);
            if (Math.Abs(nearest) < reach)
            {
                time += period / Math.PI * Math.Acos(Math.Cos(reach) / Math.Cos(nearest));
            }
        }

        return time;
    }

    /// <summary>The share of a circle of latitude that one orbit's swath covers (equations 37 to 39).</summary>
    public double Coverage([Unit("rad")] double latitude, [Unit("rad")] double halfSwath)
    {
        if (latitude > Inclination + halfSwath)
        {
            return 0;
        }

        double entering = SwathEdge(latitude, -halfSwath);
        return (latitude > Inclination - halfSwath ? entering : entering - SwathEdge(latitude, halfSwath)) / Math.PI;
    }

    // Rounding can take the cosine past 1 where an edge of the swath just touches the latitude.
    private double SwathEdge(double latitude, double offset)
    {
        double cosine = (Math.Sin(offset) + Math.Cos(Inclination) * Math.Sin(latitude)) / (Math.Sin(Inclination) * Math.Cos(latitude));
        return Math.Acos(Math.Clamp(cosine, -1, 1));
    }
}
