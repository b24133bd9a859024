using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Solvers;

/// <summary>Adds normal noise to coordinates.</summary>
public sealed record GaussianMutation : IMutation
{
    /// <summary>The standard deviation, as a fraction of each variable's range. The default is 0.05.</summary>
    public double Deviation { get; init => field = Argument.Require(value, value > 0 && double.IsFinite(value), "positive and finite"); } = 0.05;

    /// <summary>The chance that each coordinate changes. The default is 0.5.</summary>
    public double Rate { get; init => field = Argument.Require(value, value is > 0 and <= 1, "above 0 and at most 1"); } = 0.5;

    /// <inheritdoc/>
    public void Mutate(double[] point, Random random)
    {
        ArgumentNullException.ThrowIfNull(point);
        ArgumentNullException.ThrowIfNull(random);
        VariationOperators.Gaussian(point, Deviation, Rate, random);
    }
}
