using Spacecraft;
using static System.Double;

namespace MinMaxDsl.Studies.Tests.Satellites;

/// <summary>Holds equations 36 to 39 against counting points on a sphere.</summary>
public class OrbitTests
{
    private const int Steps = 20_000;

    [Theory]
    [InlineData(30, 0)]
    [InlineData(45, 1)]
    [InlineData(58, 1)]
    [InlineData(70, 1)]
    [InlineData(89, 1)]
    public void CoverageIsTheShareOfTheBeltInsideTheSwath(double inclination, int sign)
    {
        var orbit = new Orbit(700e3, DegreesToRadians(inclination));
        var latitude = DegreesToRadians(50);
        var halfSwath = DegreesToRadians(12);
        bool IsCovered(int step) => Math.Abs(InOrbitFrame(orbit, latitude, Math.Tau * step / Steps).Z) < Math.Sin(halfSwath);
        int covered = Enumerable.Range(0, Steps).Count(IsCovered);
        Assert.Equal(sign, Math.Sign(covered));
        Assert.Equal((double)covered / Steps, orbit.Coverage(latitude, halfSwath), 3.0 / Steps);
    }

    [Theory]
    [InlineData(25, 0.3)]
    [InlineData(60, 2)]
    public void AccessTimeIsTheTimeWithinReachOfTheStation(double inclination, double node)
    {
        var orbit = new Orbit(700e3, DegreesToRadians(inclination));
        var latitude = DegreesToRadians(22);
        var reach = DegreesToRadians(17);

        // As in equation 36, the Earth turns only between orbits. Fourteen fit into a day.
        int inView = 0;
        for (int turn = 0; turn < 14; turn++)
        {
            var station = InOrbitFrame(orbit, latitude, (Math.Tau * turn * orbit.Period / 86_164) - node);
            var angles = Enumerable.Range(0, Steps).Select(step => Math.Tau * step / Steps);
            inView += angles.Count(angle => (station.X * Math.Cos(angle)) + (station.Y * Math.Sin(angle)) > Math.Cos(reach));
        }

        Assert.Equal(inView * orbit.Period / Steps, orbit.AccessTime(latitude, reach, node), 3.0);
    }

    [Fact]
    public void TheLineOfSightClosesItsTriangle()
    {
        var orbit = new Orbit(700e3, 1);
        var elevation = DegreesToRadians(20);
        var sight = orbit.SightAt(elevation);
        Assert.Equal(Earth.Radius + (sight.Range * Math.Sin(elevation)), orbit.Radius * Math.Cos(sight.CentralAngle), 1e-3);
        Assert.Equal(sight.Range * Math.Cos(elevation), orbit.Radius * Math.Sin(sight.CentralAngle), 1e-3);
        Assert.Equal(98.8, orbit.Period / 60, 0.05);
    }

    // X points to the ascending node, from which the longitude is counted, and Z to the orbit's pole.
    private static (double X, double Y, double Z) InOrbitFrame(Orbit orbit, double latitude, double longitude)
    {
        var x = Math.Cos(latitude) * Math.Cos(longitude);
        var y = Math.Cos(latitude) * Math.Sin(longitude);
        var z = Math.Sin(latitude);
        var (sin, cos) = Math.SinCos(orbit.Inclination);
        return (x, (y * cos) + (z * sin), (z * cos) - (y * sin));
    }
}
