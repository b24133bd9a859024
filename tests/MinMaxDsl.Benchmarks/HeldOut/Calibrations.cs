using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>A cubic in ln R for the reciprocal temperature of a thermistor. The error is in kelvins, to first order.</summary>
internal sealed partial class Thermistor
{
    [Objective]
    private static double Error([Design(Length = 4)] ReadOnlySpan<double> coefficients, [Uncertain(233, 398)] double kelvins)
    {
        double logOhms = Math.Log(1e4) + Horner([-14.6337, 4791.842, -115_334, -3_730_535], 1 / kelvins);
        return Math.Abs(kelvins * kelvins * Horner(coefficients, logOhms) - kelvins);
    }
}

/// <summary>Antoine's equation for ln p, fitted to a vapour pressure curve of Wagner's form.</summary>
internal sealed partial class AntoineFit
{
    [Objective]
    private static double Error(
        [Design(Start = 20)] double a,
        [Design(Start = 3000)] double b,
        [Design(-200, 200)] double c,
        [Uncertain(280, 470)] double kelvins)
    {
        double reduced = kelvins / 647.3;
        double gap = 1 - reduced;
        double series = -7.76451 * gap + 1.45838 * Math.Pow(gap, 1.5) - 2.7758 * Math.Pow(gap, 3) - 1.23303 * Math.Pow(gap, 6);
        return Math.Abs(a - b / (kelvins + c) - Math.Log(2.212e7) - series / reduced);
    }
}

/// <summary>Shomate's form in plain kelvins, fitted to the heat capacity of a linear molecule with four vibrations.</summary>
internal sealed partial class ShomateFit
{
    private static double Einstein(double x) => x * x * Math.Exp(x) / Square(Math.Exp(x) - 1);

    [Objective]
    private static double Error(
        [Design(-1e15, 1e15, Length = 4)] ReadOnlySpan<double> cubic,
        [Design(-1e15, 1e15)] double inverseSquare,
        [Uncertain(300, 1500)] double kelvins)
    {
        double capacity = 8.314 * (3.5 + 2 * Einstein(960 / kelvins) + Einstein(1920 / kelvins) + Einstein(3380 / kelvins));
        return Math.Abs(Horner(cubic, kelvins) + inverseSquare / Square(kelvins) - capacity);
    }
}
