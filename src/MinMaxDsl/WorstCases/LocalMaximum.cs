namespace MinMaxDsl.WorstCases;

/// <summary>A local maximum of a criterion over the allowed scenarios.</summary>
internal sealed record LocalMaximum(double Value, double[] Scenario);
