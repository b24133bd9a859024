namespace MinMaxDsl.Benchmarks.Measuring;

/// <summary>What one call costs. <paramref name="Bytes"/> is null where allocation was not measured.</summary>
internal sealed record Timing(double Nanoseconds, long? Bytes);
