using MinMaxDsl;

namespace Spacecraft;

/// <summary>
/// A line from the satellite to the ground: its angle from straight down, the angle that it spans at the Earth's centre, and its length.
/// </summary>
internal readonly record struct Sight(
    [property: Unit("rad")] double OffNadir,
    [property: Unit("rad")] double CentralAngle,
    [property: Unit("m")] double Range);
