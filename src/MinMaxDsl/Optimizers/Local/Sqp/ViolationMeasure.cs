namespace MinMaxDsl.Optimizers;

/// <summary>The violation in SQP's merit function: v(x) = max(0, w[i] (c[i](x) - target[i])), over the linearised constraints.</summary>
/// <remarks>A constraint's weight turns its excess into a distance, at most the width of the box.</remarks>
internal sealed class ViolationMeasure(FunctionRole[] roles)
{
    // Both are empirical. A constraint that is met is pushed at most this distance further towards its target.
    private const double MaxPushDistance = 1e-9;

    // The weight of one that is met and has no gradient, per unit of its scale.
    private const double FlatConstraintWeight = 1e9;

    private readonly double[] weights = new double[roles.Length];
    private readonly double[] targets = new double[roles.Length];
    private Iterate centre = null!;

    /// <summary>The violation at the iterate that it was last centred on.</summary>
    public double AtCentre { get; private set; }

    public double Weight(int row) => weights[row];

    public double Target(int row) => targets[row];

    public void CentreOn(Iterate iterate, List<Linearization> linearizations, double radius)
    {
        centre = iterate;

        // The weights first hold each row's largest gradient norm.
        Array.Clear(weights);
        foreach (var linearization in linearizations)
        {
            weights[linearization.Row] = Math.Max(weights[linearization.Row], linearization.MaxChange / radius);
        }

        for (int i = 0; i < roles.Length; i++)
        {
            if (IsMeasured(i))
            {
                double gradientNorm = weights[i];
                double value = iterate.Values[i];
                bool isMet = value <= roles[i].Threshold;
                targets[i] = isMet ? Math.Max(roles[i].Target, value - (MaxPushDistance * gradientNorm)) : roles[i].Target;
                double scale = Math.Max(gradientNorm, value - targets[i]);
                weights[i] = scale > 0 ? 1 / scale : FlatConstraintWeight / roles[i].Scale;
            }
        }

        AtCentre = At(iterate);
    }

    public double At(Iterate iterate)
    {
        double violation = 0;
        for (int i = 0; i < roles.Length; i++)
        {
            if (IsMeasured(i))
            {
                violation = Math.Max(violation, weights[i] * (iterate.Values[i] - targets[i]));
            }
        }

        return violation;
    }

    private bool IsMeasured(int row) => roles[row].IsConstraint && centre.Gradients[row] is not null;
}
