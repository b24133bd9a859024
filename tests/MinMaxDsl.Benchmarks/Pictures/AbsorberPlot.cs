using MinMaxDsl.Problems;
using MinMaxDsl.Reports;
using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;

namespace MinMaxDsl.Benchmarks.Pictures;

/// <summary>Draws the README's plot: the robust absorber beside the one that is best at resonance.</summary>
internal static class AbsorberPlot
{
    public static int Run(string[] args)
    {
        if (args is not [var path])
        {
            Console.Error.WriteLine("Give the file to write, such as docs/absorber.svg.");
            return 2;
        }

        var absorber = new VibrationAbsorber();
        var options = new ReportOptions { NominalScenario = [1], TimeLimit = Timeout.InfiniteTimeSpan };
        var sweep = new Study(absorber, Outcome.Of(absorber.Solve()), options).Sweeps.Single();
        sweep.Refine(new(absorber, ((IProblem)absorber).Info, new(options)), 500);
        var robust = sweep.Robust;
        var nominal = sweep.Nominal!;
        var domain = sweep.Coordinate.Domain;
        var chart = new Chart(
            new("Forcing frequency / natural frequency", domain.Lower, domain.Upper),
            new("Amplitude / static deflection", 0, nominal.Worst.Value));
        SweepChart.Draw(chart, nominal, domain, isNominal: true, $"Best for frequency 1: worst case {nominal.Worst.Value:0.00}");
        SweepChart.Draw(chart, robust, domain, isNominal: false, $"Robust design: worst case {robust.Worst.Value:0.00}");

        // The robust design is the one whose two peaks are equally high.
        var curve = robust.Samples.Select(sample => (X: sample.Key, Y: sample.Value!.Value)).ToList();
        var peaks = curve.Where((point, k) => point.Y > 0.999 * robust.Worst.Value && point.Y > Math.Max(curve[k - 1].Y, curve[k + 1].Y));
        chart.Dots(peaks, Palette.Robust, 5.5);
        File.WriteAllText(path, $"{chart.ToSvg(640, 300)}\n");
        return 0;
    }
}
