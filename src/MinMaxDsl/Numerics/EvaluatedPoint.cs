namespace MinMaxDsl.Numerics;

/// <summary>A point of the unit box and its objectives.</summary>
internal sealed record EvaluatedPoint(double[] Point, double[] Values);
