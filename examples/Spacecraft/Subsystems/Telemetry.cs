using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>A steered dish and its amplifier, sized by a link budget at the longest range.</summary>
internal static class Telemetry
{
    [Unit("J/K")] private const double Boltzmann = 1.380649e-23;
    [Unit("K")] private const double NoiseTemperature = 300;
    [Unit("m")] private const double StationDish = 1.5;
    private const double StationEfficiency = 0.55;
    [Unit("dB")] private const double SignalToNoise = 9.6;
    [Unit("dB")] private const double MarginAndLineLoss = 6;
    [Unit("deg")] private const double PointingError = 1;
    [Unit("kg")] private const double TransponderMass = 5;
    [Unit("W")] private const double ReceiverPower = 8;
    [Unit("kg/W")] private const double AmplifierMass = 0.12;
    [Unit("kg/m^2")] private const double DishDensity = 25;
    [Unit("bit")] private const double Bit = 1;

    /// <param name="rain">The loss straight up, as a multiple of the band's usual one.</param>
    public static Demand Size(
        Band band, [Unit("m")] double dish, [Unit("bit")] double volume, [Unit("s")] double access, [Unit("m")] double range,
        [Unit("rad")] double elevation, double dishEfficiency, double rain)
    {
        double wavelength = Earth.SpeedOfLight / Frequency(band);

        // The half-power beamwidth is 70° λ / D, and pointing off by e loses 12 (e / beamwidth)² dB.
        double beamwidth = 70 * wavelength / dish;
        double rainLoss = rain * ZenithLoss(band) / Math.Sin(elevation);
        double pointingLoss = 12 * Math.Pow(PointingError / beamwidth, 2);
        double decibels = SignalToNoise + MarginAndLineLoss + rainLoss + pointingLoss;

        // Friis's transmission equation.
        double antennaGain = Gain(dish, wavelength, dishEfficiency) * Gain(StationDish, wavelength, StationEfficiency);
        double gain = antennaGain * Math.Pow(wavelength / (4 * Math.PI * range), 2);
        double radiated = Math.Pow(10, decibels / 10) * Boltzmann * NoiseTemperature * volume / Bit / access / gain;
        return new(
            TransponderMass + AmplifierMass * radiated + DishDensity * Math.PI * dish * dish / 4,
            ReceiverPower + radiated / AmplifierEfficiency(band) * access / Earth.SiderealDay);
    }

    private static double Gain([Unit("m")] double diameter, [Unit("m")] double wavelength, double efficiency)
        => efficiency * Math.Pow(Math.PI * diameter / wavelength, 2);

    [return: Unit("Hz")]
    private static double Frequency(Band band) => band switch { Band.S => 2.2e9, Band.X => 8.2e9, _ => 12e9 };

    [return: Unit("dB")]
    private static double ZenithLoss(Band band) => band switch { Band.S => 0.04, Band.X => 0.4, _ => 1.2 };

    private static double AmplifierEfficiency(Band band) => band switch { Band.S => 0.35, Band.X => 0.28, _ => 0.22 };
}
