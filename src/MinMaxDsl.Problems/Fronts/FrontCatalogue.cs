using System.Globalization;

namespace MinMaxDsl.Problems;

/// <summary>The benchmark problems with two objectives, and their reference fronts.</summary>
public static class FrontCatalogue
{
    // Empirical. A step longer than MaxStepInPiece, in scaled objectives, is a jump between two pieces of a front.
    private const int CurveSamples = 20_000;
    private const int CurvePoints = 500;
    private const double MaxStepInPiece = 0.01;
    private const double MinSpacingInSteps = 0.97;

    /// <summary>
    /// TC1 to TC6 of Ortega and Vasile (2017). Their fronts are sums of those of single terms, each found on a refined grid.
    /// </summary>
    public static IReadOnlyList<FrontBenchmark> Tc { get; } =
    [
        Stored("TC1", new Tc1()),
        Stored("TC2", new Tc2()),
        Stored("TC3", new Tc3()),
        Stored("TC4", new Tc4()),
        Stored("TC5", new Tc5()),
        Stored("TC6", new Tc6()),
    ];

    /// <summary>
    /// The five perturbed problems of Meneghini, Guimarães and Gaspar-Cunha (2016). Each front is an arc and two isolated ends.
    /// </summary>
    public static IReadOnlyList<FrontBenchmark> Perturbed { get; } =
    [
        Stored("ZDT1", new Zdt1()),
        Stored("ZDT2", new Zdt2()),
        Stored("TP2", new Tp2()),
        Stored("TP3", new Tp3()),
        Stored("TP4", new Tp4()),
    ];

    /// <summary>Worst case against average, the solution concept of Benford and others (2024).</summary>
    public static IReadOnlyList<FrontBenchmark> Average { get; } =
    [
        new("ACWC1", new Acwc1().WithAverage(Acwc1.Typical), Curve(t => [Math.Pow(1 + t / 2, 2), Math.Pow((1 - t) / 2, 2) + 1 / 6.0])),
        new("ACWC2", new Acwc2().WithAverage(Acwc2.Typical), Curve(t => [1 + t, 1 - t * t])),
    ];

    /// <summary>Worst objective against worst violation, as in Filippi and Vasile (2021).</summary>
    public static IReadOnlyList<FrontBenchmark> TradeOff { get; } =
    [
        new("ConcaveFront", new ConcaveFront().AsTradeOff(), Curve(t => [1 + 4 * t, 1.5 - 2 * t * t])),
        new("BrokenFront", new BrokenFront().AsTradeOff(), Curve(BrokenFrontAt)),
    ];

    /// <summary>Every problem with a reference front.</summary>
    public static IReadOnlyList<FrontBenchmark> All { get; } = [.. Tc, .. Perturbed, .. Average, .. TradeOff];

    private static FrontBenchmark Stored(string name, IProblem problem)
    {
        using var reader = new StreamReader(typeof(FrontCatalogue).Assembly.GetManifestResourceStream(name + ".csv")!);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new(name, problem, [.. lines.Skip(1).Select(ParsePoint)]);
    }

    private static double[] ParsePoint(string line)
        => Array.ConvertAll(line.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture));

    private static double[] BrokenFrontAt(double t) => [GfRastrigin.Ripple(-5.12 * t, 10) + 35.35329019383896, 6.12 - 5.12 * t];

    // The non-dominated part of a curve over [0, 1], thinned to even steps along its pieces.
    private static List<double[]> Curve(Func<double, double[]> at)
        => Thin(NonDominated(Enumerable.Range(0, CurveSamples + 1).Select(k => at(k / (double)CurveSamples))));

    private static List<double[]> NonDominated(IEnumerable<double[]> points)
    {
        List<double[]> front = [];
        foreach (double[] point in points.OrderBy(point => point[0]))
        {
            if (front.Count == 0 || point[1] < front[^1][1])
            {
                front.Add(point);
            }
        }

        return front;
    }

    private static List<double[]> Thin(List<double[]> front)
    {
        double width = front[^1][0] - front[0][0];
        double height = front[0][1] - front[^1][1];
        double step = front.Zip(front.Skip(1), Distance).Where(length => length < MaxStepInPiece).Sum() / CurvePoints;
        List<double[]> even = [];
        foreach (double[] point in front)
        {
            if (even.Count == 0 || point == front[^1] || Distance(point, even[^1]) >= MinSpacingInSteps * step)
            {
                even.Add(point);
            }
        }

        return even;

        double Distance(double[] a, double[] b) => double.Hypot((a[0] - b[0]) / width, (a[1] - b[1]) / height);
    }
}
