namespace MinMaxDsl;

/// <summary>A min-max problem as solvers see it: flat vectors in, output values out.</summary>
/// <remarks>
/// Outputs are numbered objectives first, then constraints, then assumptions. Values are what the user's method returns, with no
/// sign flipped and no limit subtracted. Batches are variable-major: of <c>count</c> points, variable <c>j</c> of point <c>k</c>
/// is at <c>[j * count + k]</c>, and so is the <c>j</c>th requested output. A <see cref="bool"/> is 0 or 1, and an enum its number.
/// </remarks>
public interface IProblem
{
    /// <summary>The variables and outputs, with bounds and lengths as the problem's data gives them now.</summary>
    /// <exception cref="InvalidOperationException">A member that holds a bound, a length or a set has an unusable value.</exception>
    ProblemInfo Info { get; }

    /// <summary>Evaluates one point by calling the user's own methods.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values);

    /// <summary>Evaluates one design in many scenarios.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values);

    /// <summary>Evaluates many designs in one scenario.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or <paramref name="outputs"/> is out of range.</exception>
    void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values);
}

/// <summary>A problem whose designs and scenarios also have a typed form.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public interface IProblem<TDesign, TScenario> : IProblem
{
    /// <summary>The typed form of a flat design.</summary>
    TDesign ToDesign(ReadOnlySpan<double> design);

    /// <summary>The typed form of a flat scenario.</summary>
    TScenario ToScenario(ReadOnlySpan<double> scenario);

    /// <summary>The flat form of a design.</summary>
    /// <exception cref="ArgumentException">A vector in it has the wrong length.</exception>
    double[] FromDesign(TDesign design);

    /// <summary>The flat form of a scenario.</summary>
    /// <exception cref="ArgumentException">A vector in it has the wrong length.</exception>
    double[] FromScenario(TScenario scenario);
}
