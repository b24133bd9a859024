using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>Four reaction wheels that store the disturbances of a quarter orbit, and three magnetic torquers that unload them.</summary>
internal static class AttitudeControl
{
    [Unit("m^2")] private const double Area = 4;
    [Unit("m")] private const double PressureOffset = 0.3;
    [Unit("m")] private const double DensityAltitude = 600e3;
    [Unit("m")] private const double ScaleHeight = 90e3;
    [Unit("kg*m^2")] private const double InertiaDifference = 30;
    [Unit("rad")] private const double Tilt = 0.1;
    private const double DragCoefficient = 2.2;
    private const double Reflectance = 0.6;
    private const double Margin = 3;

    // Wheels are scaled from this one.
    private const double WheelScalingExponent = 0.4;
    [Unit("N*m*s")] private const double WheelMomentum = 1;
    [Unit("kg")] private const double WheelMass = 1.8, SensorMass = 4;
    [Unit("W")] private const double WheelPower = 4, SensorPower = 10;
    [Unit("kg/(A*m^2)")] private const double TorquerMass = 0.03;
    [Unit("W/(A*m^2)")] private const double TorquerPower = 0.04;

    /// <param name="airDensity">The density at 600 km, which follows the solar cycle.</param>
    public static Demand Size(
        Orbit orbit,
        [Unit("rad")] double magneticLatitude,
        [Unit("A*m^2")] double dipole,
        [Unit("kg/m^3")] double airDensity)
    {
        double cube = Math.Pow(orbit.Radius, 3);
        double field = Earth.MagneticMoment / cube * Math.Sqrt(1 + 3 * Math.Pow(Math.Sin(magneticLatitude), 2));
        double dynamicPressure = 0.5 * airDensity * Math.Exp((DensityAltitude - orbit.Altitude) / ScaleHeight) * Math.Pow(orbit.Speed, 2);
        double pressure = DragCoefficient * dynamicPressure + (1 + Reflectance) * Earth.Sunlight / Earth.SpeedOfLight;
        double gravityGradient = 1.5 * Earth.Gravity / cube * InertiaDifference * Math.Sin(2 * Tilt);
        double torque = Margin * (gravityGradient + dipole * field + pressure * Area * PressureOffset);

        double momentum = torque * orbit.Period / 4 / Math.Sqrt(2);
        double wheels = 4 * Math.Pow(momentum / WheelMomentum, WheelScalingExponent);
        double torquers = 3 * torque / field;
        return new(SensorMass + WheelMass * wheels + TorquerMass * torquers, SensorPower + WheelPower * wheels + TorquerPower * torquers);
    }
}
