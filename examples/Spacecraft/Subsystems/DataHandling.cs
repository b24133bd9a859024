using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>A computer that compresses the images, and memory for a day of them.</summary>
internal static class DataHandling
{
    [Unit("kg")] private const double ComputerMass = 4;
    [Unit("W")] private const double ComputerPower = 10;
    [Unit("kg/bit")] private const double MemoryMass = 2e-11;
    [Unit("W/bit")] private const double MemoryPower = 4e-11;
    [Unit("J/bit")] private const double CompressionEnergy = 1e-6;

    /// <summary>The work of compression grows with the square of its ratio.</summary>
    public static Demand Size([Unit("bit")] double raw, [Unit("bit")] double stored, double compression) => new(
        ComputerMass + MemoryMass * stored,
        ComputerPower + MemoryPower * stored + CompressionEnergy * Math.Pow(compression - 1, 2) * raw / Earth.SiderealDay);
}
