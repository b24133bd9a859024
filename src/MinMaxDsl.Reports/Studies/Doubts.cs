using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Notices where the report's own evaluations contradict the result.</summary>
internal static class Doubts
{
    private const int MostChecked = 5;
    private const double Noticeable = 1e-5;

    /// <summary>A warning if the problem no longer gives the values that the result holds.</summary>
    public static IEnumerable<string> OfData(Probe probe, Assessment design)
    {
        var worstCases = design.WorstCases;
        try
        {
            foreach (int output in design.ByUrgency.Take(MostChecked))
            {
                var worst = worstCases[output];
                double now = probe.Value(output, design.DesignVector, worst.ScenarioVector);
                if (Math.Abs(now - worst.Value) > Noticeable * Math.Abs(worst.Value))
                {
                    return [$"{worst.Name} is now {Wording.Number(now, worst.Output.Unit)} in its worst scenario, but the result has {Wording.Number(worst.Value, worst.Output.Unit)}. "
                        + "The model is noisy, or its data has changed since the search. The curves and the nominal design use it as it is now."];
                }
            }
        }
        catch (AllowanceSpentException)
        {
            // The sections that go without evaluations say so themselves.
        }

        return [];
    }

    /// <summary>Warnings for outputs whose curves pass through worse values than their worst cases.</summary>
    public static IEnumerable<string> OfSweeps(List<Sweep> sweeps, Assessment design)
    {
        var worstCases = design.WorstCases;
        return sweeps.GroupBy(sweep => sweep.Output).Select(group => Worse(worstCases[group.Key], group)).OfType<string>().Take(MostChecked);
    }

    private static string? Worse(WorstCase worst, IEnumerable<Sweep> sweeps)
    {
        var output = worst.Output;
        var samples = sweeps.SelectMany(sweep => sweep.Robust.Samples.Where(sample => sample.Value is not null).Select(sample => (sweep.Place, At: sample.Key, Value: sample.Value!.Value))).ToList();
        double scale = samples.Select(sample => Math.Abs(sample.Value)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var (place, at, value) = samples.MaxBy(sample => output.Badness(sample.Value));
        return output.Badness(value) > output.Badness(worst.Value) + (Noticeable * scale)
            ? $"{worst.Name} is {Wording.Number(value, output.Unit)} at {place.Name} = {place.Text(at)}, which is worse than the worst case that the search found, {Wording.Number(worst.Value, output.Unit)}."
            : null;
    }
}
