namespace MinMaxDsl.Hosting;

/// <summary>Unwinds a sub-optimiser that has had its share of points, so that it needs no count of its own.</summary>
internal sealed class PointsExhaustedException() : Exception("The sub-optimiser may evaluate no more points.");
