namespace MinMaxDsl;

/// <summary>The settings of <c>Solve</c> and <c>Assess</c>.</summary>
public sealed record SolveOptions : SearchOptions;
