namespace MinMaxDsl.Search;

/// <summary>What one of a landscape's functions is for.</summary>
/// <param name="IsObjective">Whether the function is among those whose largest is minimised.</param>
/// <param name="IsConstraint">Whether it must stay at or below <paramref name="Allowance"/>.</param>
/// <param name="Aim">Where local searches put an active constraint: a little inside, so that rounding does not break it.</param>
/// <param name="Allowance">The largest value at which a constraint counts as met.</param>
/// <param name="Scale">Makes the violations of different constraints comparable.</param>
internal readonly record struct Row(bool IsObjective, bool IsConstraint, double Aim, double Allowance, double Scale)
{
    public static Row Objective => new(true, false, 0, 0, 1);

    public static Row Ignored => default;

    public static Row Constraint(double aim, double allowance, double scale) => new(false, true, aim, allowance, scale);
}
