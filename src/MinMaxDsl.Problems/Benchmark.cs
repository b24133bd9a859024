namespace MinMaxDsl.Problems;

/// <summary>A problem with one objective, and its reference answer.</summary>
/// <param name="Name">The name that the literature uses.</param>
/// <param name="Problem">The problem.</param>
/// <param name="WorstCase">The worst case of the best design.</param>
/// <param name="Design">That design, as a flat vector.</param>
public sealed record Benchmark(string Name, IProblem Problem, double WorstCase, IReadOnlyList<double> Design);
