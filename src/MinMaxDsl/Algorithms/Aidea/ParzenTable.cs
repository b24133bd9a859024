using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>A density over one or two settings that drifts towards the values which gained most: an entry at random, plus Gaussian noise.</summary>
/// <param name="first">The entries' first settings.</param>
/// <param name="second">Their second settings; zeros if there is only one.</param>
/// <param name="bandwidth">The noise's covariance, as a multiple of the table's.</param>
internal sealed class ParzenTable(double[] first, double[] second, double bandwidth)
{
    private readonly double[] gains = new double[first.Length];

    // The Cholesky factor of the noise's covariance; null after the table has changed.
    private (double A, double B, double C)? factor;

    public (double First, double Second) Draw(Rng rng)
    {
        var (a, b, c) = factor ??= Factor();
        int entry = rng.Next(first.Length);
        double x = rng.NextNormal();
        return (first[entry] + (a * x), second[entry] + (b * x) + (c * rng.NextNormal()));
    }

    /// <summary>Replaces the entry that gained least, if these settings gained more. Without a second setting, the entry keeps its own.</summary>
    public void Reward(double gain, double newFirst, double? newSecond)
    {
        int least = 0;
        for (int i = 1; i < gains.Length; i++)
        {
            least = gains[i] < gains[least] ? i : least;
        }

        if (gain > gains[least])
        {
            (gains[least], first[least], second[least], factor) = (gain, newFirst, newSecond ?? second[least], null);
        }
    }

    private (double, double, double) Factor()
    {
        double x = first.Average(), y = second.Average(), xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < first.Length; i++)
        {
            (xx, xy, yy) = (xx + ((first[i] - x) * (first[i] - x)), xy + ((first[i] - x) * (second[i] - y)), yy + ((second[i] - y) * (second[i] - y)));
        }

        double weight = bandwidth / (first.Length - 1), a = Math.Sqrt(weight * xx), b = a > 0 ? weight * xy / a : 0;
        return (a, b, Math.Sqrt(Math.Max((weight * yy) - (b * b), 0)));
    }
}
