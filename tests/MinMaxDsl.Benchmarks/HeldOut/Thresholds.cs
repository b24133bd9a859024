using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>A factory's contracted kW and its battery. It pays a fine if its peak ever passes the contract.</summary>
internal sealed partial class PeakContract : IKnowsWorstCase
{
    /// <summary>The contract just covers the peak, so the cost is 90 (880 - 0.85 b) + 40 b + b² / 2, which is least at b = 36.5.</summary>
    public const double Optimum = 90 * MostPeak - 36.5 * 36.5 / 2;

    private const double MostPeak = 880;
    private const double LeastHealth = 0.85;
    private const double Fine = 150_000;

    /// <summary>The highest peak and the weakest battery are worst.</summary>
    public double WorstCaseOf(double[] design)
        => Fees(design[0], design[1]) + (Limits.IsPastJump(MostPeak, design[0] + LeastHealth * design[1]) ? Fine : 0);

    private static double Fees(double contract, double battery) => 90 * contract + 40 * battery + battery * battery / 2;

    [Objective]
    private static double Cost(
        [Design(0, 1e6)] double contract,
        [Design(Lower = 0)] double battery,
        [Uncertain(600, MostPeak)] double peak,
        [Uncertain(LeastHealth, 1)] double health)
        => Fees(contract, battery) + (peak - health * battery > contract ? Fine : 0);
}

/// <summary>The bore of an oil line, for the least cost of pipe and pumping. Friction jumps where the flow turns turbulent.</summary>
internal sealed partial class OilLine : IKnowsWorstCase
{
    private const double Transition = 2300;
    private const double MostFlow = 0.03;
    private const double Thinnest = 4e-5;
    private const double Thickest = 1.2e-4;

    /// <summary>The most flow is worst, with the thickest oil of either regime.</summary>
    public double WorstCaseOf(double[] design)
    {
        double bore = design[0];
        double least = Reynolds(bore, MostFlow, Thickest);
        bool canBeTurbulent = Limits.IsPastJump(Reynolds(bore, MostFlow, Thinnest), Transition);
        double laminar = least < Transition ? 64 / least : 0;
        double turbulent = canBeTurbulent ? Blasius(Math.Max(least, Transition)) : 0;
        return Yearly(bore, MostFlow, Math.Max(laminar, turbulent));
    }

    private static double Reynolds(double bore, double flow, double viscosity) => 4 * flow / (Math.PI * bore * viscosity);

    private static double Blasius(double reynolds) => 0.316 / Math.Pow(reynolds, 0.25);

    private static double Yearly(double bore, double flow, double friction)
        => 9e4 * Math.Pow(bore, 1.3) + 1.5e6 * friction * Math.Pow(flow, 3) / Math.Pow(bore, 5);

    [Objective]
    private static double Cost(
        [Design(0.05, 1)] double bore,
        [Uncertain(0.02, MostFlow)] double flow,
        [Uncertain(Thinnest, Thickest)] double viscosity)
    {
        double reynolds = Reynolds(bore, flow, viscosity);
        return Yearly(bore, flow, reynolds < Transition ? 64 / reynolds : Blasius(reynolds));
    }
}
