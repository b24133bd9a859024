using MinMaxDsl;
using Spacecraft.Subsystems;
using static System.Double;

namespace Spacecraft;

/// <summary>
/// The fire-detection satellite of Filippi and Vasile (2021, section 5.4).
/// Equations 36 to 40 are theirs; the sizing and every bound are ours.
/// </summary>
internal sealed partial class Satellite
{
    [Unit("deg")] private const double StationLatitude = 22, FireLatitude = 50;

    /// <summary>The paper's ν.</summary>
    [Unit("%")] public double RequiredCoverage { get; init; } = 30;

    [Objective(Unit = "kg")]
    public static double Mass(
        [Design(600, 1400, Unit = "km")] double altitude,
        [Design(15, 90, Unit = "deg")] double inclination,
        [Design(5, 15, Unit = "deg")] double leastElevation,
        [Design(40, 75, Unit = "deg")] double incidence,
        [Design(10, 60, Unit = "µm")] double detector,
        [Design(1, 8, Unit = "1")] double compression,
        [Design(0.1, 1, Unit = "m")] double dish,
        [Design] Band band,
        [Design] SolarCell cell,
        [Uncertain(-20, 20, Unit = "km")] double altitudeError,
        [Uncertain(-1, 1, Unit = "deg")] double inclinationError,
        [Uncertain(-2, 2, Unit = "deg")] double incidenceError,
        [Uncertain(0, 360, Unit = "deg")] double node,
        [Uncertain(1, 1.2, Unit = "1")] double quality,
        [Uncertain(0.7, 1, Unit = "1")] double compressionAchieved,
        [Uncertain(0.5, 0.7, Unit = "1")] double dishEfficiency,
        [Uncertain(0.5, 2, Unit = "1")] double rain,
        [Uncertain(0, 90, Unit = "deg")] double magneticLatitude,
        [Uncertain(0.5, 3, Unit = "A*m^2")] double dipole,
        [Uncertain(2e-14, 1e-12, Unit = "kg/m^3")] double airDensity,
        [Uncertain(0, 30, Unit = "deg")] double sunAngle,
        [Uncertain(0.8, 1.3, Unit = "1")] double ageing,
        [Uncertain(100, 150, Unit = "Wh/kg")] double batteryEnergy,
        [Uncertain(25, 35, Unit = "%")] double structure)
    {
        var orbit = Reached(altitude + altitudeError, inclination + inclinationError);
        var edge = orbit.SightAt(DegreesToRadians(90 - incidence - incidenceError));
        var station = orbit.SightAt(DegreesToRadians(leastElevation));
        double access = orbit.AccessTime(DegreesToRadians(StationLatitude), station.CentralAngle, DegreesToRadians(node));
        double raw = Payload.DataVolume(orbit, edge);
        double stored = raw / (1 + (compression - 1) * compressionAchieved);

        var demand = Payload.Size(edge, detector / 1e6, quality)
            + DataHandling.Size(raw, stored, compression)
            + Telemetry.Size(band, dish, stored, access, station.Range, DegreesToRadians(leastElevation), dishEfficiency, rain)
            + AttitudeControl.Size(orbit, DegreesToRadians(magneticLatitude), dipole, airDensity);
        double supply = PowerSupply.Mass(orbit, demand.Power, cell, DegreesToRadians(sunAngle), ageing, 3600 * batteryEnergy);
        return (demand.Mass + supply) / (1 - structure / 100);
    }

    /// <summary>The share of the belt at 50° that the camera sees in one orbit.</summary>
    [return: Unit("%")]
    public static double Coverage(
        double altitude, double inclination, double incidence, double altitudeError, double inclinationError, double incidenceError)
    {
        var orbit = Reached(altitude + altitudeError, inclination + inclinationError);
        var edge = orbit.SightAt(DegreesToRadians(90 - incidence - incidenceError));
        return 100 * orbit.Coverage(DegreesToRadians(FireLatitude), edge.CentralAngle);
    }

    /// <summary>The constraint of equation 40.</summary>
    [Constraint(AtMost = 0, Unit = "%")]
    public double CoverageShortfall(
        double altitude, double inclination, double incidence, double altitudeError, double inclinationError, double incidenceError)
        => RequiredCoverage - Coverage(altitude, inclination, incidence, altitudeError, inclinationError, incidenceError);

    private static Orbit Reached([Unit("km")] double altitude, [Unit("deg")] double inclination)
        => new(1000 * altitude, DegreesToRadians(inclination));
}
