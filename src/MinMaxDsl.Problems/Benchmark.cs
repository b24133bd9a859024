namespace MinMaxDsl.Problems;

/// <summary>A problem with one objective, and its reference answer.</summary>
/// <param name="Name">The name that the literature uses.</param>
/// <param name="Problem">The problem.</param>
/// <param name="WorstCase">The worst case of the best design; NaN if only the relaxation is known.</param>
/// <param name="Design">That design, as a flat vector; empty if it is not recorded, or if a whole region ties.</param>
public sealed record Benchmark(string Name, IProblem Problem, double WorstCase, IReadOnlyList<double> Design)
{
    /// <summary>How far a design's true worst case may lie from the reference for the problem to count as solved.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>
    /// How far each variable of the design and of its worst case may lie from the reference; infinite if only the value counts.
    /// </summary>
    public double PointTolerance { get; init; } = double.PositiveInfinity;

    /// <summary>How far a constraint may exceed its limit, or the least relaxation.</summary>
    public double ConstraintTolerance { get; init; } = 1e-6;

    /// <summary>The least amount by which the limits must give to admit a design; 0 if the problem is feasible.</summary>
    public double Relaxation { get; init; }

    /// <summary>A second design that is as good as <see cref="Design"/>, by symmetry; empty if there is none.</summary>
    public IReadOnlyList<double> Twin { get; init; } = [];
}
