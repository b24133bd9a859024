namespace MinMaxDsl.Problems;

/// <summary>A polynomial built with an error anywhere in a disc (Bertsimas, Nohadani and Teo 2010).</summary>
internal sealed partial class Disc
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-1, 3.5)] double a,
        [Design(-0.5, 4.5)] double b,
        [Uncertain(-0.5, 0.5)] double u,
        [Uncertain(-0.5, 0.5)] double v)
    {
        double x = a + u, y = b + v;
        double inX = x * (6.2 + x * (-4.7 + x * (-6.4 + x * (21.2 + x * (-12.2 + 2 * x)))));
        double inY = y * (-10 + y * (56.9 + y * (-74.8 + y * (43.3 + y * (-11 + y)))));
        double mixed = x * y * (-4.1 - 0.1 * x * y + 0.4 * y + 0.4 * x);
        return inX + inY + mixed;
    }

    /// <summary>The squared size of the error.</summary>
    [Assume(AtMost = 0.25)]
    public static double Radius(double u, double v) => u * u + v * v;
}
