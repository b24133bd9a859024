using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Samples all sweeps coarsely and then ever more finely, so that a limit costs detail before it costs plots.</summary>
internal static class Sweeper
{
    private const int RankingSteps = 8, FewPlots = 12;

    /// <summary>The sweeps that were sampled, and a note if that was cut short.</summary>
    public static (List<Sweep> Sweeps, string? Note) Run(Probe probe, Assessment robust, Assessment? nominal, int mostPlots)
    {
        var (worstCases, places) = (robust.WorstCases, Place.Of(robust.Info.UncertainVariables));
        var (design, nominalDesign, nominalCases) = (robust.DesignVector, nominal?.DesignVector, nominal?.WorstCases);
        List<Sweep> sweeps = [];
        foreach (int output in robust.ByUrgency.Where(output => places.Any(place => Moves(place, output))).Take(mostPlots))
        {
            var (scenario, nominalScenario) = (worstCases[output].ScenarioVector, nominalCases?[output].ScenarioVector);
            sweeps.AddRange(places.Where(place => Moves(place, output)).Select(place => new Sweep(
                output, place, new(output, place, design, scenario, worstCases[output].Value), nominalCases is null ? null : new(output, place, nominalDesign!, nominalScenario!, nominalCases[output].Value))));
        }

        string? shortage = Refine(probe, sweeps, 2, RankingSteps);
        var plotted = Choose(sweeps.FindAll(sweep => sweep.Steps > 0), mostPlots);
        plotted.ForEach(sweep => sweep.IsPlotted = true);
        shortage ??= Refine(probe, plotted, 2 * RankingSteps, plotted.Count <= FewPlots ? 256 : 64);
        int missing = sweeps.RemoveAll(sweep => sweep.Steps == 0);
        return (sweeps, shortage is null ? null
            : missing == 0 ? $"The curves are coarser than usual, because {shortage}."
            : sweeps.Count == 0 ? $"There are no curves, because {shortage}."
            : $"The curves are coarse, with {Wording.Count(missing, "plot")} left out, because {shortage}.");

        bool Moves(Place place, int output) => place.IsFree && place.IsReadBy(worstCases[output].Output);
    }

    private static string? Refine(Probe probe, List<Sweep> sweeps, int from, int to)
    {
        try
        {
            for (int steps = from; steps <= to; steps *= 2)
            {
                sweeps.ForEach(sweep => sweep.Refine(probe, steps));
            }

            return null;
        }
        catch (AllowanceSpentException spent)
        {
            return spent.Message;
        }
    }

    // Every output gets its most telling plot before any gets a second. Level lines are plotted only where an output has few variables.
    private static List<Sweep> Choose(List<Sweep> sweeps, int most)
        => [.. sweeps.GroupBy(sweep => sweep.Output)
            .SelectMany(group => group.OrderByDescending(sweep => sweep.Robust.Swing).Where(sweep => !sweep.IsFlat || group.Count() <= 6).Index())
            .OrderBy(entry => entry.Index).Take(most).Select(entry => entry.Item)];
}
