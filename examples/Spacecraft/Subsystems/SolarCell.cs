namespace Spacecraft.Subsystems;

internal enum SolarCell
{
    Silicon,
    GalliumArsenide,
    TripleJunction,
}
