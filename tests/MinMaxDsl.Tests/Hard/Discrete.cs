using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A knapsack of 24 items, of which any three may be half as heavy again.</summary>
internal sealed partial class Knapsack : IKnowsWorstCase
{
    private const int Capacity = 300;

    private readonly int[] weights = [.. Enumerable.Range(0, 24).Select(i => 10 + 2 * (i * 7 % 24))];
    private readonly int[] values = [.. Enumerable.Range(0, 24).Select(i => 10 + 2 * (i * 7 % 24) + i * i % 13)];

    /// <summary>By dynamic programming over the items, heaviest first, so that the first three taken are those that swell.</summary>
    public double Optimum
    {
        get
        {
            var best = new Dictionary<(int Swollen, int Weight), int> { [(0, 0)] = 0 };
            foreach (var (weight, value) in weights.Zip(values).OrderDescending())
            {
                foreach (var (state, worth) in best.ToArray())
                {
                    int worstWeight = state.Swollen < 3 ? weight * 3 / 2 : weight;
                    var next = (Swollen: Math.Min(state.Swollen + 1, 3), Weight: state.Weight + worstWeight);
                    best[next] = Math.Max(best.GetValueOrDefault(next), worth + value);
                }
            }

            return best.Where(entry => entry.Key.Weight <= Capacity).Max(entry => entry.Value);
        }
    }

    public double WorstCaseOf(double[] design)
    {
        double[] packed = [.. design.Zip(weights, (x, weight) => x * weight).OrderDescending()];
        bool fits = packed.Sum() + packed[..3].Sum() / 2 <= Capacity;
        return fits ? design.Zip(values, (x, value) => x * value).Sum() : double.NegativeInfinity;
    }

    [Assume(AtMost = 3)]
    private static double Swollen(ReadOnlySpan<bool> swells) => swells.Count(true);

    [Objective(Maximize = true)]
    private double Value([Design(Length = 24)] ReadOnlySpan<bool> take)
    {
        double sum = 0;
        for (int i = 0; i < take.Length; i++)
        {
            sum += take[i] ? values[i] : 0;
        }

        return sum;
    }

    [Constraint(AtMost = Capacity)]
    private double Weight(ReadOnlySpan<bool> take, [Uncertain(Length = 24)] ReadOnlySpan<bool> swells)
    {
        double sum = 0;
        for (int i = 0; i < take.Length; i++)
        {
            double swelling = swells[i] ? 1.5 : 1;
            sum += take[i] ? weights[i] * swelling : 0;
        }

        return sum;
    }
}
