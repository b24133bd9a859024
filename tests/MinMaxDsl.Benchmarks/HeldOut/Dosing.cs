using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>Six tablets in mg, eight hours apart, that keep a drug nearest to 12 mg/L for any clearance in L/h.</summary>
internal sealed partial class OralRegimen
{
    private const double Litres = 45;
    private const double Absorption = 1.1;

    [Objective]
    private static double Deviation(
        [Design(Lower = 0, Start = 250, Length = 6)] ReadOnlySpan<double> dose,
        [Uncertain(2, 48)] double hour,
        [Uncertain(2.2, 3.6)] double clearance)
    {
        double elimination = clearance / Litres;
        double amount = 0;
        for (int i = 0; i < dose.Length; i++)
        {
            double since = Math.Max(0, hour - 8 * i);
            amount += dose[i] * (Math.Exp(-elimination * since) - Math.Exp(-Absorption * since));
        }

        return Math.Abs(amount * Absorption / (Litres * (Absorption - elimination)) - 12);
    }
}

/// <summary>Thirty beamlets, 3 mm apart, that give a tumour 60 to 66 Gy and spare an organ beside it, for three widths of beam.</summary>
internal sealed partial class Beamlets
{
    private static double Dose(ReadOnlySpan<double> weight, double position, double width)
    {
        double dose = 0;
        for (int i = 0; i < weight.Length; i++)
        {
            dose += weight[i] * Math.Exp(-0.5 * Square((position - 3 * (i - 14.5)) / width)) / width;
        }

        return dose;
    }

    [Objective]
    private static double Harm(
        [Design(0, 1e6, Length = 30)] ReadOnlySpan<double> weight,
        [Uncertain(Values = [3.5, 4, 4.5])] double width)
        => Dose(weight, 40, width) + 0.01 * Vectors.Sum(weight);

    [Constraint(AtLeast = 60, AtMost = 66)]
    private static double TumourDose(ReadOnlySpan<double> weight, double width, [Uncertain(-32, 32)] double position)
        => Dose(weight, position, width);
}
