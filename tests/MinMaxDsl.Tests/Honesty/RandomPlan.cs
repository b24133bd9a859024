namespace MinMaxDsl.Tests.Honesty;

/// <summary>A random small problem whose worst cases are known exactly, stated in random units and with bounds far too wide.</summary>
/// <remarks>In natural units all that matters happens within a few units of zero. Every output is affine in the one uncertain variable.</remarks>
internal sealed partial class RandomPlan
{
    private const int Size = 2;
    private const double LoadLimit = 1, FloorLimit = 0.5;

    private readonly double[] units = new double[Size], centre = new double[Size], weights = new double[Size], normal = new double[Size];
    private readonly double costUnit, loadUnit, floorUnit, spareUnit, swing, reserve;
    private readonly bool isKinked, isProduct, isEquality;

    public RandomPlan(int seed)
    {
        var random = new Random(seed);
        double Decades(double from, double to) => Math.Pow(10, double.Lerp(from, to, random.NextDouble()));
        double widening = Decades(0, 15);
        bool isNonNegative = random.Next(2) == 0;
        for (int j = 0; j < Size; j++)
        {
            units[j] = Decades(-9, 9);
            centre[j] = (4 * random.NextDouble()) - 1;
            weights[j] = Decades(-1, 1);
            normal[j] = 0.1 + (0.3 * random.NextDouble());
            Upper[j] = 10 * units[j] * (random.Next(4) == 0 ? Decades(0, 15) : widening);
            Lower[j] = isNonNegative ? 0 : -Upper[j] * (0.5 + random.NextDouble());
        }

        (costUnit, loadUnit, floorUnit, spareUnit) = (Decades(-9, 9), Decades(-9, 9), Decades(-9, 9), Decades(-9, 9));
        (swing, reserve) = (0.2 * random.NextDouble(), random.NextDouble());
        (isKinked, isProduct, isEquality) = (random.Next(3) == 0, random.Next(2) == 0, random.Next(5) == 0);
    }

    public double[] Lower { get; } = new double[Size];

    public double[] Upper { get; } = new double[Size];

    public bool HasEquality => isEquality;

    public double[] FromNatural(params double[] x) => [.. x.Select((value, j) => Math.Clamp(value * units[j], Lower[j], Upper[j]))];

    public double WorstCost(double[] x) => Math.Max(Cost(x, -1), Cost(x, 1));

    public double NaturalCost(double cost) => cost / costUnit;

    /// <summary>The largest excess over a limit in natural units, as a fraction of the size of the design there if that is above 1.</summary>
    public double Violation(double[] x)
    {
        double largest = Math.Abs(Balance(x));
        foreach (double u in (double[])[-1, 1])
        {
            largest = Math.Max(largest, Math.Max(-Spare(x, u) / spareUnit, Math.Max(Load(x, u) / loadUnit, -Floor(x, u) / floorUnit)));
        }

        return largest / Math.Max(1, Math.Max(Math.Abs(x[0] / units[0]), Math.Abs(x[1] / units[1])));
    }

    [Objective]
    private double Cost(
        [Design(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), Length = Size)] double[] x, [Uncertain(-1, 1)] double u)
    {
        double sum = swing * u * x[0] / units[0] * weights[0];
        for (int j = 0; j < Size; j++)
        {
            double miss = (x[j] / units[j]) - centre[j];
            sum += weights[j] * (isKinked ? Math.Abs(miss) : miss * miss);
        }

        return costUnit * sum;
    }

    [Constraint]
    private double Load(double[] x, double u)
        => loadUnit * (((1 + (swing * u)) * ((normal[0] * x[0] / units[0]) + (normal[1] * x[1] / units[1]))) - LoadLimit);

    [Constraint(AtLeast = 0)]
    private double Floor(double[] x, double u)
    {
        double a = x[0] / units[0], b = x[1] / units[1];
        return floorUnit * (((isProduct ? a * b : a + b) * (1 - (swing * u))) - FloorLimit);
    }

    [Constraint(AtLeast = 0)]
    private double Spare(double[] x, double u) => spareUnit * ((x[0] / units[0]) - reserve - (swing * u));

    [Constraint(AtLeast = 1, AtMost = 1)]
    private double Ratio(double[] x) => 1 + Balance(x);

    private double Balance(double[] x) => isEquality ? (x[0] / units[0]) - (x[1] / units[1]) - 0.1 : 0;
}
