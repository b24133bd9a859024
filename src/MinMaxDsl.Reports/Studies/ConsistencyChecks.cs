using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Notices where the report's own evaluations contradict the result.</summary>
internal static class ConsistencyChecks
{
    // Empirical.
    private const int MaxOutputs = 5;
    private const double RelativeTolerance = 1e-5;

    /// <summary>A warning if the problem no longer gives the values that the result holds.</summary>
    public static IEnumerable<string> OfData(PointEvaluator evaluator, Assessment design)
    {
        var worstCases = design.WorstCases;
        try
        {
            foreach (int output in design.ByUrgency.Take(MaxOutputs))
            {
                var worst = worstCases[output];
                double now = evaluator.Value(output, design.DesignVector, worst.ScenarioVector);
                if (Math.Abs(now - worst.Value) > RelativeTolerance * Math.Abs(worst.Value))
                {
                    return [ChangedValueWarning(worst, now)];
                }
            }
        }
        catch (ReportBudgetException)
        {
            // The sections that go without evaluations say so themselves.
        }

        return [];
    }

    /// <summary>Warnings for outputs whose curves pass through worse values than their worst cases.</summary>
    public static IEnumerable<string> OfSweeps(List<Sweep> sweeps, Assessment design)
    {
        var worstCases = design.WorstCases;
        return sweeps
            .GroupBy(sweep => sweep.Output)
            .Select(group => WorseSampleWarning(worstCases[group.Key], group))
            .OfType<string>()
            .Take(MaxOutputs);
    }

    private static string ChangedValueWarning(WorstCase worst, double now)
        => $"{worst.Name} is now {Wording.Number(now, worst.Output.Unit)} in its worst scenario, "
            + $"but the result has {Wording.Number(worst.Value, worst.Output.Unit)}. "
            + "The model is noisy, or its data has changed since the search. The curves and the nominal design use it as it is now.";

    private static string? WorseSampleWarning(WorstCase worst, IEnumerable<Sweep> sweeps)
    {
        var output = worst.Output;
        var samples = (
            from sweep in sweeps
            from sample in sweep.Robust.Samples
            where sample.Value is not null
            select (sweep.Coordinate, At: sample.Key, Value: sample.Value!.Value)).ToList();
        double scale = samples.Select(sample => Math.Abs(sample.Value)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var (coordinate, at, value) = samples.MaxBy(sample => output.Badness(sample.Value));
        bool isWorse = output.Badness(value) > output.Badness(worst.Value) + (RelativeTolerance * scale);
        if (!isWorse)
        {
            return null;
        }

        return $"{worst.Name} is {Wording.Number(value, output.Unit)} at {coordinate.Name} = {coordinate.Text(at)}, "
            + $"which is worse than the worst case that the search found, {Wording.Number(worst.Value, output.Unit)}.";
    }
}
