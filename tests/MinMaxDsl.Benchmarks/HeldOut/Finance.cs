using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>The cheapest zero-coupon bonds, in dollars of face value, that fund a pension however the yield curve moves.</summary>
internal sealed partial class Immunisation
{
    private readonly double[] maturity = [1, 3, 7, 12, 20, 30];

    private static double Discount(double years, double level, double slope)
        => Math.Exp(-years * (0.035 + level + slope * Math.Exp(-years / 6)));

    private double Worth(ReadOnlySpan<double> face, double level, double slope)
    {
        double sum = 0;
        for (int i = 0; i < face.Length; i++)
        {
            sum += face[i] * Discount(maturity[i], level, slope);
        }

        return sum;
    }

    // Bonds are bought on a curve that lies a little off the one that values them.
    [Objective]
    private double Cost([Design(0, 1e12, Length = 6)] ReadOnlySpan<double> face) => Worth(face, -0.001, 0.002);

    [Constraint(AtLeast = 1)]
    private double Funding(ReadOnlySpan<double> face, [Uncertain(-0.02, 0.03)] double level, [Uncertain(-0.02, 0.02)] double slope)
    {
        double owed = 0;
        for (int year = 1; year <= 25; year++)
        {
            owed += 4e6 * Discount(year, level, slope);
        }

        return Worth(face, level, slope) / owed;
    }
}

/// <summary>A fully invested fund of the best mean less variance, with one market factor and means in an ellipsoid.</summary>
/// <param name="assets">How many assets there are.</param>
/// <param name="leastWeight">Zero, or minus infinity to allow short sales.</param>
internal sealed partial class FactorFund(int assets, double leastWeight) : IKnowsWorstCase
{
    private const double Doubt = 0.2;

    private readonly double[] mean = Vectors.Table(assets, i => 0.08 + 0.04 * Math.Sin(1.3 * i));
    private readonly double[] beta = Vectors.Table(assets, i => 1 + 0.4 * Math.Sin(1.3 * i + 0.8));
    private readonly double[] risk = Vectors.Table(assets, i => 0.2 + 0.08 * Math.Cos(2.1 * i));

    private int Count => assets;

    private double LeastWeight => leastWeight;

    /// <summary>The utility is linear in the errors, so it falls by the length of its gradient.</summary>
    public double WorstCaseOf(double[] design)
    {
        double fall = Doubt * Math.Sqrt(design.Zip(risk, (weight, own) => Square(weight * own)).Sum());
        return Limits.IsAt(design.Sum(), 1) ? Utility(design, new double[Count]) - fall : double.NegativeInfinity;
    }

    [Objective(Maximize = true)]
    private double Utility(
        [Design(LowerFrom = nameof(LeastWeight), LengthFrom = nameof(Count))] ReadOnlySpan<double> weight,
        [Uncertain(-1, 1, LengthFrom = nameof(Count))] ReadOnlySpan<double> error)
    {
        double gain = 0, exposure = 0, variance = 0;
        for (int i = 0; i < weight.Length; i++)
        {
            gain += weight[i] * (mean[i] + Doubt * risk[i] * error[i]);
            exposure += weight[i] * beta[i];
            variance += Square(weight[i] * risk[i]);
        }

        return gain - 1.5 * (variance + Square(0.15 * exposure));
    }

    [Constraint(AtLeast = 1, AtMost = 1)]
    private static double Invested(ReadOnlySpan<double> weight) => Vectors.Sum(weight);

    [Assume(AtMost = 1)]
    private static double Ball(ReadOnlySpan<double> error) => SquaredNorm(error, 1);
}

/// <summary>The price with the least regret, when the size of a market and its response to price are uncertain.</summary>
internal sealed partial class LaunchPrice
{
    private const double UnitCost = 140;

    [Objective]
    private static double Regret([Design] double price, [Uncertain(8e4, 1.3e5)] double market, [Uncertain(150, 260)] double response)
    {
        double bestProfit = Square(market - response * UnitCost) / (4 * response);
        return bestProfit - (price - UnitCost) * (market - response * price);
    }
}
