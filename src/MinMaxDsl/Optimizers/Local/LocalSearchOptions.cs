namespace MinMaxDsl.Optimizers;

/// <summary>How local searches start and how long they persist.</summary>
/// <param name="Radius">The first trust radius, in the unit box.</param>
/// <param name="HoldsDiscrete">Whether discrete axes stay where they start.</param>
/// <param name="IsCostly">Whether each trial hides searches of its own, so that failures should end the search early.</param>
internal readonly record struct LocalSearchOptions(double Radius, bool HoldsDiscrete = false, bool IsCostly = false);
