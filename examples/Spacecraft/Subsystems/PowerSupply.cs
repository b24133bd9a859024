using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>A solar array sized for the end of life, a battery for the longest eclipse, and their regulators.</summary>
internal static class PowerSupply
{
    private const double Years = 5;
    private const double DepthOfDischarge = 0.3;
    private const double DischargeEfficiency = 0.9;
    private const double AssemblyEfficiency = 0.77;

    // The share of the array's output that reaches the loads.
    private const double PathInDaylight = 0.8, PathInEclipse = 0.6;
    [Unit("kg/W")] private const double RegulatorMass = 0.045;

    // Cells age twice as fast at this altitude as near the ground, because of the inner radiation belt.
    [Unit("m")] private const double BeltAltitude = 1000e3;

    [return: Unit("kg")]
    public static double Mass(
        Orbit orbit,
        [Unit("W")] double load,
        SolarCell cell,
        [Unit("rad")] double sunAngle,
        double ageing,
        [Unit("J/kg")] double batteryEnergy)
    {
        double eclipse = orbit.Eclipse, daylight = orbit.Period - eclipse;
        double output = load * (eclipse / PathInEclipse + daylight / PathInDaylight) / daylight;
        double remaining = Math.Pow(1 - ageing * YearlyLoss(cell) * (1 + Math.Pow(orbit.Altitude / BeltAltitude, 2)), Years);
        double area = output / (Earth.Sunlight * Efficiency(cell) * AssemblyEfficiency * Math.Cos(sunAngle) * remaining);
        double arrayMass = area * PanelDensity(cell);
        double batteryMass = load * eclipse / (DepthOfDischarge * DischargeEfficiency * batteryEnergy);
        return arrayMass + batteryMass + RegulatorMass * output;
    }

    private static double Efficiency(SolarCell cell) => cell switch
    {
        SolarCell.Silicon => 0.148,
        SolarCell.GalliumArsenide => 0.185,
        _ => 0.28,
    };

    private static double YearlyLoss(SolarCell cell) => cell switch
    {
        SolarCell.Silicon => 0.0375,
        SolarCell.GalliumArsenide => 0.0275,
        _ => 0.01,
    };

    [return: Unit("kg/m^2")]
    private static double PanelDensity(SolarCell cell) => cell switch
    {
        SolarCell.Silicon => 2.3,
        SolarCell.GalliumArsenide => 2.7,
        _ => 4.5,
    };
}
