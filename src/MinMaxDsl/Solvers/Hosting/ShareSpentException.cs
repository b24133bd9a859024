namespace MinMaxDsl.Solvers.Hosting;

/// <summary>Unwinds a sub-optimiser that has had its share of points, so that it needs no count of its own.</summary>
internal sealed class ShareSpentException() : Exception("The sub-optimiser may evaluate no more points.");
