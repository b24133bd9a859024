using MinMaxDsl;

namespace Spacecraft;

internal static class Earth
{
    [Unit("m")] public const double Radius = 6_378_137;
    [Unit("m^3/s^2")] public const double Gravity = 3.986004e14;
    [Unit("T*m^3")] public const double MagneticMoment = 7.96e15;
    [Unit("W/m^2")] public const double Sunlight = 1367;
    [Unit("m/s")] public const double SpeedOfLight = 299_792_458;

    // 1,436 minutes, which the paper misprints as 1,346.
    [Unit("s")] public const double SiderealDay = 86_164;
}
