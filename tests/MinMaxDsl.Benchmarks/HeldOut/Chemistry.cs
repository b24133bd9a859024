using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>The seconds and kelvins of a batch A → B → C with a side reaction of A, for the most B.</summary>
internal sealed partial class BatchReactor
{
    [Objective(Maximize = true)]
    private static double Yield(
        [Design(Lower = 0)] double seconds,
        [Design(300, 420)] double kelvins,
        [Uncertain(-3, 3)] double offset,
        [Uncertain(0.8, 1.2)] double catalyst)
    {
        double energy = 8.314 * (kelvins + offset);
        double forming = catalyst * 4e6 * Math.Exp(-65_000 / energy);
        double spoiling = 20 * Math.Exp(-35_000 / energy);
        double consuming = forming + 5e12 * Math.Exp(-114_000 / energy);
        return forming * (Math.Exp(-spoiling * seconds) - Math.Exp(-consuming * seconds)) / (consuming - spoiling);
    }
}

/// <summary>The least litres of stirred tanks in series that convert 95% of a reactant of second order.</summary>
internal sealed partial class TankCascade(int tanks)
{
    private int Count => tanks;

    [Objective]
    private static double Total([Design(0, 1e9, LengthFrom = nameof(Count))] ReadOnlySpan<double> litres) => Vectors.Sum(litres);

    [Constraint(AtMost = 5)]
    private static double PercentLeft(
        ReadOnlySpan<double> litres,
        [Uncertain(40, 55)] double flow,
        [Uncertain(0.03, 0.045)] double rate,
        [Uncertain(1.8, 2.2)] double feed)
    {
        double left = feed;
        for (int i = 0; i < litres.Length; i++)
        {
            left = 2 * left / (1 + Math.Sqrt(1 + 4 * rate * left * litres[i] / flow));
        }

        return 100 * left / feed;
    }
}

/// <summary>The cheapest 20,000 kg of scrap with 17% to 19% of chromium. Each lot's assay is off, within a budget.</summary>
internal sealed partial class ScrapCharge(int lots) : IKnowsWorstCase
{
    private const double Melt = 20_000;
    private const double Leanest = 17;
    private const double Richest = 19;
    private const int WrongAssays = 2;

    private readonly double[] chromium = Vectors.Table(lots, i => 17 + 9 * Math.Sin(1.7 * i + 0.4));
    private readonly double[] doubt = Vectors.Table(lots, i => 2 + 1.5 * Math.Sin(2.9 * i));
    private readonly double[] price = Vectors.Table(lots, i => 1.3 + 0.4 * Math.Sin(1.7 * i + 0.4) - 0.25 * Math.Sin(2.9 * i));

    private int Count => lots;

    /// <summary>The content is linear in the errors, so the budget goes to the lots that move it most.</summary>
    public double WorstCaseOf(double[] design)
    {
        double nominal = Percent(design, new double[Count]);
        double spread = design.Zip(doubt, (mass, error) => mass * error / Melt).OrderDescending().Take(WrongAssays).Sum();
        bool isInGrade = Limits.IsAtLeast(nominal - spread, Leanest) && Limits.IsAtMost(nominal + spread, Richest);
        return isInGrade && Limits.IsAt(design.Sum(), Melt) ? Cost(design) : double.PositiveInfinity;
    }

    [Objective]
    private double Cost([Design(Lower = 0, LengthFrom = nameof(Count))] ReadOnlySpan<double> kilograms)
    {
        double cost = 0;
        for (int i = 0; i < kilograms.Length; i++)
        {
            cost += price[i] * kilograms[i];
        }

        return cost;
    }

    [Constraint(AtLeast = Melt, AtMost = Melt)]
    private static double Mass(ReadOnlySpan<double> kilograms) => Vectors.Sum(kilograms);

    [Constraint(AtLeast = Leanest, AtMost = Richest)]
    private double Percent(ReadOnlySpan<double> kilograms, [Uncertain(-1, 1, LengthFrom = nameof(Count))] ReadOnlySpan<double> error)
    {
        double sum = 0;
        for (int i = 0; i < kilograms.Length; i++)
        {
            sum += kilograms[i] * (chromium[i] + doubt[i] * error[i]);
        }

        return sum / Melt;
    }

    [Assume(AtMost = WrongAssays)]
    private static double Budget(ReadOnlySpan<double> error)
    {
        double sum = 0;
        for (int i = 0; i < error.Length; i++)
        {
            sum += Math.Abs(error[i]);
        }

        return sum;
    }
}
