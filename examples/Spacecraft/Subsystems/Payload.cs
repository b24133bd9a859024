using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>A scanning infrared camera, whose aperture is set by diffraction at the edge of its swath.</summary>
internal static class Payload
{
    [Unit("m")] private const double Wavelength = 4.2e-6;
    [Unit("m")] private const double GroundSample = 90;
    [Unit("bit")] private const double PixelDepth = 8;
    private const double ImagingShare = 0.1;

    // The camera is scaled from this one.
    [Unit("m")] private const double ReferenceAperture = 0.26, ReferenceDetector = 30e-6;
    [Unit("kg")] private const double ReferenceMass = 28;
    [Unit("W")] private const double ReferencePower = 32, ReferenceCooling = 15;
    [Unit("kg/m^2")] private const double TubeDensity = 8;

    public static Demand Size(Sight edge, [Unit("m")] double detector, double quality)
    {
        double pixel = GroundSample / edge.Range;
        double focalLength = detector / pixel;

        // The Airy disc, 2.44 λ / D across, fills one pixel.
        double aperture = 2.44 * Wavelength * quality / pixel;
        double scale = Math.Pow(aperture / ReferenceAperture, 3);

        // Wide detectors need a long tube. Narrow ones are noisier, and must be kept colder.
        return new(
            ReferenceMass * scale + TubeDensity * Math.PI * aperture * focalLength,
            ReferencePower * scale + ReferenceCooling * ReferenceDetector / detector);
    }

    /// <summary>The raw data of one day.</summary>
    [return: Unit("bit")]
    public static double DataVolume(Orbit orbit, Sight edge)
    {
        double pixel = GroundSample / edge.Range;
        double groundSpeed = 2 * Math.PI * Earth.Radius / orbit.Period;
        double pixelsPerLine = 2 * edge.OffNadir / pixel;
        double lineRate = groundSpeed / (pixel * orbit.Altitude);
        return PixelDepth * pixelsPerLine * lineRate * ImagingShare * Earth.SiderealDay;
    }
}
