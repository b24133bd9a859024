namespace Spacecraft.Subsystems;

/// <summary>The radio band of the downlink.</summary>
internal enum Band
{
    S,
    X,
    Ku,
}
