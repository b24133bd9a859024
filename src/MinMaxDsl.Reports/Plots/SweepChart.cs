using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using OxyPlot;

namespace MinMaxDsl.Reports.Plots;

/// <summary>Plots an output against an uncertain variable.</summary>
internal static class SweepChart
{
    public static Chart Of(Sweep sweep, OutputInfo output)
    {
        var (domain, robust) = (sweep.Place.Domain, sweep.Robust);
        double[] limit = output.IsObjective ? [] : [output.NearestLimit(robust.Worst.Value)];
        var chart = new Chart(Scale.Of(sweep.Place), Scale.Over(output.Title, [.. robust.Values, .. sweep.Nominal?.Values ?? [], .. limit]));
        foreach (var (from, to) in Gaps(domain).Concat(Runs(robust, domain, value => value is null)))
        {
            chart.Band(from, to, Palette.Excluded);
        }

        foreach (var (from, to) in Runs(robust, domain, value => value is { } number && !Scale.CanShow(number)))
        {
            chart.Band(from, to, Palette.Undefined);
        }

        chart.Level(output.AtLeast, Palette.Limit);
        chart.Level(output.Ceiling, Palette.Limit);
        chart.Upright(robust.Worst.At, Palette.Faint);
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
        var (colour, shape) = isNominal ? (Palette.Nominal, MarkerType.Diamond) : (Palette.Robust, MarkerType.Circle);
        var points = trace.Samples.Select(sample => (X: sample.Key, Y: sample.Value ?? double.NaN)).ToList();
        if (!domain.IsDiscrete)
        {
            chart.Line(points.Concat(Gaps(domain).Select(gap => (X: (gap.From / 2) + (gap.To / 2), Y: double.NaN))).OrderBy(point => point.X), colour, isNominal, legend: legend);
        }

        // A line cannot show a value that stands alone.
        bool isDotted = domain.IsDiscrete || points.Count < 12;
        chart.Dots(isDotted ? points : points.Where(point => domain.Intervals.Contains((point.X, point.X))), colour, points.Count > 40 && isDotted ? 1.5 : 2.8, shape);
        chart.Dots([trace.Worst], colour, 5.5, shape);
    }

    /// <summary>The stretches whose samples all meet a condition. On a continuous range each reaches to its neighbours, where the curve ends.</summary>
    private static IEnumerable<(double From, double To)> Runs(Trace trace, Domain domain, Func<double?, bool> condition)
    {
        var (at, values, reach) = (trace.Samples.Keys, trace.Samples.Values, domain.IsDiscrete ? 0 : 1);
        for (int first = 0, end; first < at.Count; first = end + 1)
        {
            for (end = first; end < at.Count && condition(values[end]);)
            {
                end++;
            }

            if (end > first)
            {
                yield return (at[Math.Max(first - reach, 0)], at[Math.Min(end - 1 + reach, at.Count - 1)]);
            }
        }
    }
}
