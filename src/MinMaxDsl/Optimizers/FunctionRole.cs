namespace MinMaxDsl.Optimizers;

/// <summary>What one of a landscape's functions is for.</summary>
/// <param name="IsObjective">Whether the function is among those whose largest is minimised.</param>
/// <param name="IsConstraint">Whether it must stay at or below <paramref name="Threshold"/>.</param>
/// <param name="Target">Where local searches put an active constraint: a little inside, so that rounding does not break it.</param>
/// <param name="Threshold">The largest value at which a constraint counts as met.</param>
/// <param name="Scale">Makes the violations of different constraints comparable.</param>
internal readonly record struct FunctionRole(bool IsObjective, bool IsConstraint, double Target, double Threshold, double Scale)
{
    public static FunctionRole Objective => new(true, false, 0, 0, 1);

    public static FunctionRole Ignored => default;

    public static FunctionRole Constraint(double aim, double allowance, double scale) => new(false, true, aim, allowance, scale);
}
