using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Samples all sweeps coarsely and then ever more finely, so that a limit costs detail before it costs plots.</summary>
internal static class Sweeper
{
    // Empirical. Steps double from one pass to the next: up to RankingSteps for all sweeps, and then further for those that are plotted.
    private const int FirstSteps = 2;
    private const int RankingSteps = 8;
    private const int FinalSteps = 64;
    private const int FinalStepsOfFewPlots = 256;
    private const int FewPlots = 12;
    private const int FewVariables = 6;

    // Sampling more would take too much memory, and could not finish. Empirical.
    private const int MaxSampledSweeps = 100_000;

    /// <summary>The sweeps that were sampled, and a note if that was cut short.</summary>
    public static (List<Sweep> Sweeps, string? Note) Run(PointEvaluator evaluator, Assessment robust, Assessment? nominal, int maxPlots)
    {
        var (sweeps, wanted) = Create(robust, nominal, maxPlots);
        string? shortage = Refine(evaluator, sweeps, FirstSteps, RankingSteps);

        var plotted = Choose(sweeps.FindAll(sweep => sweep.Steps > 0), maxPlots);
        plotted.ForEach(sweep => sweep.IsPlotted = true);
        int finalSteps = plotted.Count <= FewPlots ? FinalStepsOfFewPlots : FinalSteps;
        shortage ??= Refine(evaluator, plotted, 2 * RankingSteps, finalSteps);

        if (wanted > MaxSampledSweeps)
        {
            shortage ??= $"a report samples at most {Wording.Count(MaxSampledSweeps, "curve")}";
        }

        sweeps.RemoveAll(sweep => sweep.Steps == 0);
        return (sweeps, shortage is null ? null : Note(shortage, sweeps.Count, wanted - sweeps.Count));
    }

    /// <summary>A sweep, not yet sampled, for each free variable that each of the most urgent outputs reads.</summary>
    /// <returns>The first of them, and how many there are in all.</returns>
    private static (List<Sweep> Sweeps, long Wanted) Create(Assessment robust, Assessment? nominal, int maxOutputs)
    {
        var free = Coordinate.FreeByVariable(robust.Info.UncertainVariables);
        double[] design = robust.DesignVector;
        double[]? nominalDesign = nominal?.DesignVector;
        var worstCases = robust.WorstCases;
        var nominalCases = nominal?.WorstCases;
        List<Sweep> sweeps = [];
        long wanted = 0;
        foreach (int output in robust.ByUrgency.Where(output => ReadBy(output).Any()).Take(maxOutputs))
        {
            wanted += ReadBy(output).Sum(variable => variable.Count());
            if (sweeps.Count == MaxSampledSweeps)
            {
                continue;
            }

            double[] scenario = worstCases[output].ScenarioVector;
            double[]? nominalScenario = nominalCases?[output].ScenarioVector;
            foreach (var coordinate in ReadBy(output).SelectMany(variable => variable).Take(MaxSampledSweeps - sweeps.Count))
            {
                var robustTrace = new Trace(output, coordinate, design, scenario, worstCases[output].Value);
                var nominalTrace = nominalCases is null
                    ? null
                    : new Trace(output, coordinate, nominalDesign!, nominalScenario!, nominalCases[output].Value);
                sweeps.Add(new(output, coordinate, robustTrace, nominalTrace));
            }
        }

        return (sweeps, wanted);

        IEnumerable<IEnumerable<Coordinate>> ReadBy(int output)
            => free.Where(variable => worstCases[output].Output.DependsOn(variable.Key));
    }

    private static string Note(string shortage, int sampled, long missing) => (sampled, missing) switch
    {
        (_, 0) => $"The curves are coarser than usual, because {shortage}.",
        (0, _) => $"There are no curves, because {shortage}.",
        _ => $"The curves are coarse, with {Wording.Count(missing, "plot")} left out, because {shortage}.",
    };

    private static string? Refine(PointEvaluator evaluator, List<Sweep> sweeps, int from, int to)
    {
        try
        {
            for (int steps = from; steps <= to; steps *= 2)
            {
                sweeps.ForEach(sweep => sweep.Refine(evaluator, steps));
            }

            return null;
        }
        catch (ReportBudgetException spent)
        {
            return spent.Message;
        }
    }

    // Every output gets its most telling plot before any gets a second.
    private static List<Sweep> Choose(List<Sweep> sweeps, int maxPlots)
        => [.. sweeps
            .GroupBy(sweep => sweep.Output)
            .SelectMany(group => Rank([.. group]).Index())
            .OrderBy(ranked => ranked.Index)
            .Take(maxPlots)
            .Select(ranked => ranked.Item)];

    // Level lines are plotted only where an output has few variables.
    private static IEnumerable<Sweep> Rank(List<Sweep> sweeps)
        => sweeps.OrderByDescending(sweep => sweep.Robust.Variation).Where(sweep => !sweep.IsFlat || sweeps.Count <= FewVariables);
}
