using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Solvers;

/// <summary>An evaluated point of a <see cref="SubProblem"/>.</summary>
/// <param name="Point">The point in the unit box.</param>
/// <param name="Objective">The largest of the objective functions. It is never NaN, but can be infinite.</param>
/// <param name="Violation">How far the constraints are broken, without unit; 0 if they are met.</param>
public readonly record struct Sample(double[] Point, double Objective, double Violation)
{
    /// <summary>Whether this is strictly better: the smaller violation wins, and then the smaller objective.</summary>
    public bool Beats(Sample other) => new Score(Violation, Objective).Beats(new(other.Violation, other.Objective));
}
