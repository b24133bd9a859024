namespace MinMaxDsl.Interop;

/// <summary>A smooth stand-in for the largest of some functions under constraints. Its minimum nears theirs as the multipliers settle (Bertsekas 1982).</summary>
internal sealed class AugmentedLagrangian(ScaledFunctions functions)
{
    private readonly double[] multipliers = new double[functions.Count], weights = new double[functions.Count];
    private double stiffness = 10, lastChange = double.PositiveInfinity;

    public double Evaluate(double[] point, double[] gradient)
    {
        functions.MoveTo(point, withSlopes: true);
        Weigh();
        double value = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            value += (weights[i] * functions.Values[i]) - ((weights[i] - multipliers[i]) * (weights[i] - multipliers[i]) / (2 * stiffness));
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] += weights[i] * functions.Slopes[(i * gradient.Length) + j];
            }
        }

        return value;
    }

    /// <summary>Moves the multipliers to their estimates at a minimum. Returns how far ties and limits were from being met there.</summary>
    public double Update(double[] point)
    {
        functions.MoveTo(point, withSlopes: false);
        Weigh();
        double change = weights.Zip(multipliers, (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max() / stiffness;
        weights.CopyTo(multipliers, 0);
        (stiffness, lastChange) = (change > 0.1 * lastChange ? Math.Min(10 * stiffness, 1e8) : stiffness, change);
        return weights.Length > 1 ? change : 0;
    }

    // The objective's weights are projected onto the unit simplex, and those of the constraints onto the positive numbers.
    private void Weigh()
    {
        int objectives = functions.Objectives;
        double top = functions.Values.Take(objectives).DefaultIfEmpty().Max(), shift = 0, sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = multipliers[i] + (stiffness * (functions.Values[i] - (i < objectives ? top : 0)));
        }

        foreach (var (rank, weight) in weights.Take(objectives).OrderDescending().Index())
        {
            sum += weight;
            shift = weight > (sum - 1) / (rank + 1) ? (sum - 1) / (rank + 1) : shift;
        }

        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Max(weights[i] - (i < objectives ? shift : 0), 0);
        }
    }
}
