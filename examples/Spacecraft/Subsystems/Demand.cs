using MinMaxDsl;

namespace Spacecraft.Subsystems;

/// <summary>What a subsystem adds to the satellite: its mass, and its mean electrical load.</summary>
internal readonly record struct Demand([property: Unit("kg")] double Mass, [property: Unit("W")] double Power)
{
    public static Demand operator +(Demand a, Demand b) => new(a.Mass + b.Mass, a.Power + b.Power);
}
