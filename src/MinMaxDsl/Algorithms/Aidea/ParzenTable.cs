using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>A Parzen density over one or two settings, which drifts towards the values that brought the largest improvements.</summary>
/// <param name="first">The entries' first settings.</param>
/// <param name="second">Their second settings; zeros if there is only one.</param>
/// <param name="bandwidth">The kernel's covariance, as a multiple of the table's.</param>
internal sealed class ParzenTable(double[] first, double[] second, double bandwidth)
{
    private readonly double[] improvements = new double[first.Length];

    // The Cholesky factor of the kernel's covariance; null after the table has changed.
    private (double L11, double L21, double L22)? factor;

    /// <summary>An entry at random, plus Gaussian noise.</summary>
    public (double First, double Second) Draw(Rng rng)
    {
        factor ??= FactorKernel();
        var (l11, l21, l22) = factor.Value;
        int entry = rng.Next(first.Length);
        double z1 = rng.NextNormal(), z2 = rng.NextNormal();
        return (first[entry] + (l11 * z1), second[entry] + (l21 * z1) + (l22 * z2));
    }

    /// <summary>Replaces the entry that improved least, if these settings did better. Without a second, the entry keeps its own.</summary>
    public void Reward(double improvement, double newFirst, double? newSecond)
    {
        int worst = 0;
        for (int i = 1; i < improvements.Length; i++)
        {
            if (improvements[i] < improvements[worst])
            {
                worst = i;
            }
        }

        if (improvement > improvements[worst])
        {
            improvements[worst] = improvement;
            first[worst] = newFirst;
            second[worst] = newSecond ?? second[worst];
            factor = null;
        }
    }

    // Written out, since either variance may be zero.
    private (double, double, double) FactorKernel()
    {
        double meanX = first.Average(), meanY = second.Average();
        double sumXX = 0;
        double sumXY = 0;
        double sumYY = 0;
        for (int i = 0; i < first.Length; i++)
        {
            double x = first[i] - meanX, y = second[i] - meanY;
            sumXX += x * x;
            sumXY += x * y;
            sumYY += y * y;
        }

        double weight = bandwidth / (first.Length - 1);
        double l11 = Math.Sqrt(weight * sumXX);
        double l21 = l11 > 0 ? weight * sumXY / l11 : 0;
        double l22 = Math.Sqrt(Math.Max((weight * sumYY) - (l21 * l21), 0));
        return (l11, l21, l22);
    }
}
