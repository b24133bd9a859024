namespace MinMaxDsl;

/// <summary>One number that a problem computes. Each element of a vector output is an output of its own.</summary>
/// <param name="name">The name of the method or parameter, with the index for an element of a vector.</param>
/// <param name="role">What the output is for.</param>
public sealed class OutputInfo(string name, OutputRole role)
{
    /// <summary>The name of the method or parameter, with the index for an element of a vector.</summary>
    public string Name { get; } = name;

    /// <summary>What the output is for.</summary>
    public OutputRole Role { get; } = role;

    /// <summary>The unit, if one was declared.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether larger is better, for an objective.</summary>
    public bool Maximize { get; init; }

    /// <summary>The lower limit of a constraint or assumption; negative infinity if it has none.</summary>
    public double AtLeast { get; init; } = double.NegativeInfinity;

    /// <summary>The upper limit of a constraint or assumption; positive infinity if it has none.</summary>
    public double AtMost { get; init; } = double.PositiveInfinity;

    /// <summary>The absolute tolerance of a constraint, if one was declared.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The number of the method that computes it. Outputs with the same number cost one evaluation together.</summary>
    public int Method { get; init; }

    /// <summary>Whether the problem is an <see cref="IDifferentiableProblem"/> that gives this output's gradients.</summary>
    public bool HasGradient { get; init; }

    /// <summary>
    /// Why an <see cref="IIntervalProblem"/> cannot bound this output, with the source line; null if nothing is known to prevent it.
    /// </summary>
    public string? IntervalObstacle { get; init; }

    /// <summary>The names of the variables that it can depend on; null for all of them.</summary>
    public IReadOnlyList<string>? Reads { get; init; }
}
