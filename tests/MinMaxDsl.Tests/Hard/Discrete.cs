using System.Numerics;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>Whole numbers of chips, whose rounded continuous optimum is infeasible (Postek and others 2025).</summary>
internal sealed partial class Chips : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design)
    {
        var (logic, memory) = ((int)design[0], (int)design[1]);
        return Silicon(logic, memory) <= 1750 && Copper(logic, memory, 0, 0) + 0.05 * double.Hypot(logic, memory) <= 4800 ? Profit(logic, memory) : double.NegativeInfinity;
    }

    [Objective(Maximize = true)]
    private static double Profit([Design(0, 1000)] int logic, [Design(0, 1500)] int memory) => 12 * logic + 9 * memory;

    [Constraint(AtMost = 1750)]
    private static double Silicon(int logic, int memory) => logic + memory;

    [Constraint(AtMost = 4800)]
    private static double Copper(int logic, int memory, [Uncertain(-0.05, 0.05)] double u, [Uncertain(-0.05, 0.05)] double v) => (4 + u) * logic + (2 + v) * memory;

    [Assume(AtMost = 0.0025)]
    private static double Radius(double u, double v) => u * u + v * v;
}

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
                    var next = (Swollen: Math.Min(state.Swollen + 1, 3), Weight: state.Weight + (state.Swollen < 3 ? weight * 3 / 2 : weight));
                    best[next] = Math.Max(best.GetValueOrDefault(next), worth + value);
                }
            }

            return best.Where(entry => entry.Key.Weight <= Capacity).Max(entry => entry.Value);
        }
    }

    public double WorstCaseOf(double[] design)
    {
        double[] packed = [.. design.Zip(weights, (x, weight) => x * weight).OrderDescending()];
        return packed.Sum() + packed[..3].Sum() / 2 <= Capacity ? design.Zip(values, (x, value) => x * value).Sum() : double.NegativeInfinity;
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
            sum += take[i] ? weights[i] * (swells[i] ? 1.5 : 1) : 0;
        }

        return sum;
    }
}

/// <summary>Three sections of line that match an impedance at eleven frequencies (Bandler and Macdonald 1969).</summary>
internal sealed partial class Transformer : IKnowsWorstCase
{
    private static readonly double[] Band = [0.5, 0.6, 0.7, 0.77, 0.9, 1, 1.1, 1.23, 1.3, 1.4, 1.5];

    public double WorstCaseOf(double[] design) => Band.Max(frequency => Reflection(design.AsSpan(..3), design.AsSpan(3..), frequency));

    [Objective]
    private static double Reflection(
        [Design(0.5, 1.5, Length = 3)] ReadOnlySpan<double> length, [Design(1, 10, Length = 3)] ReadOnlySpan<double> impedance, [Uncertain(ValuesFrom = nameof(Band))] double frequency)
    {
        Complex z = 10;
        for (int k = 2; k >= 0; k--)
        {
            var (sin, cos) = Math.SinCos(Math.PI * frequency * length[k] / 2);
            z = impedance[k] * (z * cos + Complex.ImaginaryOne * impedance[k] * sin) / (impedance[k] * cos + Complex.ImaginaryOne * z * sin);
        }

        return Complex.Abs((z - 1) / (z + 1));
    }
}
