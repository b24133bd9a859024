using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using OxyPlot;

namespace MinMaxDsl.Reports.Plots;

/// <summary>Plots an output against an uncertain variable.</summary>
internal static class SweepChart
{
    // Empirical, for legibility.
    private const int MinUnmarkedPoints = 12;
    private const int MaxLargeMarkers = 40;
    private const double SmallMarkerSize = 1.5;
    private const double LargeMarkerSize = 2.8;
    private const double WorstMarkerSize = 5.5;

    public static Chart Of(Sweep sweep, OutputInfo output)
    {
        var domain = sweep.Coordinate.Domain;
        var robust = sweep.Robust;
        List<double> values = [.. robust.Values, .. sweep.Nominal?.Values ?? []];
        if (!output.IsObjective)
        {
            values.Add(output.NearestLimit(robust.Worst.Value));
        }

        var chart = new Chart(Scale.Of(sweep.Coordinate), Scale.Over(output.Title, values));
        foreach (var (from, to) in Gaps(domain).Concat(Runs(robust, domain, value => value is null)))
        {
            chart.Band(from, to, Palette.Excluded);
        }

        foreach (var (from, to) in Runs(robust, domain, value => value is { } number && !Scale.CanShow(number)))
        {
            chart.Band(from, to, Palette.Undefined);
        }

        chart.HorizontalRule(output.AtLeast, Palette.Limit);
        chart.HorizontalRule(output.Ceiling, Palette.Limit);
        chart.VerticalRule(robust.Worst.At, Palette.Faint);
        if (sweep.Nominal is { } nominal)
        {
            Draw(chart, nominal, domain, isNominal: true);
        }

        Draw(chart, robust, domain, isNominal: false);
        return chart;
    }

    public static IEnumerable<(double From, double To)> Gaps(Domain domain)
        => domain.IsDiscrete ? [] : domain.Intervals.Zip(domain.Intervals.Skip(1), (before, after) => (before.Upper, after.Lower));

    public static void Draw(Chart chart, Trace trace, Domain domain, bool isNominal, string? legend = null)
    {
        var colour = isNominal ? Palette.Nominal : Palette.Robust;
        var shape = isNominal ? MarkerType.Diamond : MarkerType.Circle;
        var points = trace.Samples.Select(sample => (X: sample.Key, Y: sample.Value ?? double.NaN)).ToList();
        if (!domain.IsDiscrete)
        {
            var breaks = Gaps(domain).Select(gap => (X: (gap.From / 2) + (gap.To / 2), Y: double.NaN));
            chart.Line(points.Concat(breaks).OrderBy(point => point.X), colour, isDashed: isNominal, legend: legend);
        }

        if (domain.IsDiscrete || points.Count < MinUnmarkedPoints)
        {
            chart.Dots(points, colour, points.Count > MaxLargeMarkers ? SmallMarkerSize : LargeMarkerSize, shape);
        }
        else
        {
            // A line cannot show a value that stands alone.
            chart.Dots(points.Where(point => domain.Intervals.Contains((point.X, point.X))), colour, LargeMarkerSize, shape);
        }

        chart.Dots([trace.Worst], colour, WorstMarkerSize, shape);
    }

    /// <summary>
    /// The stretches whose samples all meet a condition. On a continuous range each reaches to its neighbours, where the curve ends.
    /// </summary>
    private static IEnumerable<(double From, double To)> Runs(Trace trace, Domain domain, Func<double?, bool> condition)
    {
        var positions = trace.Samples.Keys;
        var values = trace.Samples.Values;
        int overlap = domain.IsDiscrete ? 0 : 1;
        int first = 0;
        while (first < values.Count)
        {
            int end = first;
            while (end < values.Count && condition(values[end]))
            {
                end++;
            }

            if (end > first)
            {
                yield return (positions[Math.Max(first - overlap, 0)], positions[Math.Min(end - 1 + overlap, values.Count - 1)]);
            }

            first = end + 1;
        }
    }
}
