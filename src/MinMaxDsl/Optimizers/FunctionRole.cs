namespace MinMaxDsl.Optimizers;

/// <summary>What one function of a <see cref="MinimaxProgram"/> is for.</summary>
/// <param name="IsObjective">Whether the function is among those whose largest is minimised.</param>
/// <param name="IsConstraint">Whether it must stay at or below <paramref name="Threshold"/>.</param>
/// <param name="Target">Where local searches put an active constraint: a little inside, so that rounding does not break it.</param>
/// <param name="Threshold">The largest value at which a constraint counts as met.</param>
/// <param name="Scale">Makes the violations of different constraints comparable.</param>
internal readonly record struct FunctionRole(bool IsObjective, bool IsConstraint, double Target, double Threshold, double Scale)
{
    public static FunctionRole Objective => new(IsObjective: true, IsConstraint: false, Target: 0, Threshold: 0, Scale: 1);

    public static FunctionRole Ignored => default;

    /// <summary>A function that is set aside, but must still be a number.</summary>
    public static FunctionRole Finite => Constraint(double.MaxValue, double.MaxValue, 1);

    public static FunctionRole Constraint(double target, double threshold, double scale)
        => new(IsObjective: false, IsConstraint: true, target, threshold, scale);
}
