namespace MinMaxDsl.Interop;

/// <summary>A smooth stand-in for the largest of some functions under constraints (Bertsekas 1982).</summary>
/// <remarks>
/// It is the maximum over w of Σ w[i] f[i] - |w - λ|² / 2ρ, with the objectives' weights on the unit simplex and those of the
/// constraints at least zero. Its minimum nears theirs as the multipliers λ settle.
/// </remarks>
internal sealed class AugmentedLagrangian(ScaledFunctions functions)
{
    // These are empirical. The penalty parameter ρ grows whenever a round fails to cut the residual by the last factor.
    private const double InitialPenalty = 10, MaxPenalty = 1e8;
    private const double PenaltyGrowth = 10;
    private const double RequiredResidualCut = 0.1;

    private readonly double[] multipliers = new double[functions.Count];
    private readonly double[] weights = new double[functions.Count];
    private double penalty = InitialPenalty;
    private double lastResidual = double.PositiveInfinity;

    /// <summary>Returns the value, and adds the gradient Σ w[i] ∇f[i] to <paramref name="gradient"/>.</summary>
    public double Evaluate(double[] point, double[] gradient)
    {
        functions.MoveTo(point, withGradients: true);
        MaximizeOverWeights();
        double value = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double shift = weights[i] - multipliers[i];
            value += (weights[i] * functions.Values[i]) - (shift * shift / (2 * penalty));
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] += weights[i] * functions.Gradients[(i * gradient.Length) + j];
            }
        }

        return value;
    }

    /// <summary>Moves the multipliers to their estimates at a minimum. Returns how far ties and limits were from being met.</summary>
    public double UpdateMultipliers(double[] point)
    {
        functions.MoveTo(point, withGradients: false);
        MaximizeOverWeights();
        double residual = weights.Zip(multipliers, (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max() / penalty;
        weights.CopyTo(multipliers, 0);
        if (residual > RequiredResidualCut * lastResidual)
        {
            penalty = Math.Min(PenaltyGrowth * penalty, MaxPenalty);
        }

        lastResidual = residual;
        return weights.Length > 1 ? residual : 0;
    }

    // The τ for which the max(w - τ, 0) sum to 1.
    private static double SimplexThreshold(IEnumerable<double> weights)
    {
        double threshold = 0;
        double sum = 0;
        foreach (var (rank, weight) in weights.OrderDescending().Index())
        {
            sum += weight;
            double candidate = (sum - 1) / (rank + 1);
            if (weight > candidate)
            {
                threshold = candidate;
            }
        }

        return threshold;
    }

    // w is the projection of λ + ρf. Shifting all the objectives alike changes nothing, and keeps their digits.
    private void MaximizeOverWeights()
    {
        int objectives = functions.Objectives;
        double largest = functions.Values.Take(objectives).DefaultIfEmpty().Max();
        for (int i = 0; i < weights.Length; i++)
        {
            double value = i < objectives ? functions.Values[i] - largest : functions.Values[i];
            weights[i] = multipliers[i] + (penalty * value);
        }

        double threshold = SimplexThreshold(weights.Take(objectives));
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Max(i < objectives ? weights[i] - threshold : weights[i], 0);
        }
    }
}
