namespace MinMaxDsl.Problems;

/// <summary>A problem with two objectives to minimise, and its reference front.</summary>
/// <param name="Name">The name that the literature uses.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Reference">About 500 attained points of the exact front, evenly spaced after scaling, by rising first objective.</param>
public sealed record FrontBenchmark(string Name, IProblem Problem, IReadOnlyList<double[]> Reference);
