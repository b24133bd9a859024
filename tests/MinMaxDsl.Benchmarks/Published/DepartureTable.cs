using MinMaxDsl.Algorithms;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using static MinMaxDsl.Benchmarks.Published.Figures;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>Turns off each choice of ours, one at a time, on problems where it comes into play.</summary>
internal static class DepartureTable
{
    private const string Smooth = "MWP1 MWP3 MWP11 MWP13 Absorber", Tight = "Infeasible BrokenFront GFf1-2+GFc3 GFf1-2+GFc4";
    private const string Nested = "MWP1 MWP3 MWP5 MWP11 MWP12 Absorber";

    private static readonly MemeticMinMax Paper = new();

    private static readonly (string Choice, string Problems, ISolver With, ISolver Without)[] Rows =
    [
        ("Objective breaks ties", "GFf1-2+GFc3 MWP11+GFc3", Paper, Memetic(Departures.ObjectiveBreaksTies)),
        ("SQP on a bound", Smooth, Paper, Paper with { Outer = new MpAidea { Local = new KinkedBfgs() } }),
        ("Stop at 1e-6, not 1e-3", Smooth, Paper, Paper with { StopDeviation = 1e-3 }),
        ("Stop on values only", Smooth, Paper, Memetic(Departures.ValuesOnly)),
        ("Stop on a closed gap", Smooth, Paper, Memetic(Departures.ClosedGap)),
        ("Relax at the second failure", Tight, Paper, Memetic(Departures.SecondChance)),
        ("Margin on the relaxation", Tight, Paper, Memetic(Departures.Margin)),
        ("Least variance", Nested, new NestedDeEda(), new NestedDeEda { Departures = ~Departures.Diagonal }),
        ("Parent's scenario", Nested, new NestedDeEda(), new NestedDeEda { Departures = ~Departures.ParentScenario }),
    ];

    public static void Print(int seeds)
    {
        Dictionary<(string, ISolver), Trial[]> done = [];
        Trial[] Run(string problems, ISolver solver) => done[(problems, solver)] = done.GetValueOrDefault((problems, solver))
            ?? [.. problems.Split(' ').SelectMany(name => Trial.Run(Catalogue.All.Single(entry => entry.Name == name) with { Tolerance = 1e-4 }, solver, seeds))];

        Head("Choice", "Problems", "Runs", "Within 1e-4", "Mean evaluations");
        foreach (var (choice, problems, with, without) in Rows)
        {
            var (on, off) = (Run(problems, with), Run(problems, without));
            Row(choice, problems.Replace(" ", ", ", StringComparison.Ordinal), on.Length, $"{on.Solved()} / {off.Solved()}",
                $"{on.Average(trial => trial.OwnEvaluations):N0} / {off.Average(trial => trial.OwnEvaluations):N0}");
        }
    }

    private static MemeticMinMax Memetic(Departures without)
        => new() { Departures = ~without, Outer = new MpAidea { Departures = ~without }, Inner = new MpAidea { Departures = ~without } };
}
