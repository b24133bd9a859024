using EnergyController;
using EnergyController.Data;
using EnergyController.Model;
using MinMaxDsl.Benchmarks.Fronts;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Solvers;
using MinMaxDsl.Studies.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Studies;

/// <summary>The comparison of Benford and others (2024, section IV-B) on the synthetic homes, with the default solver added.</summary>
internal static class EnergyCampaign
{
    // The baselines' populations shrink with the budget, as the example's does.
    private static readonly (string Name, IFrontSolver Solver)[] Methods =
    [
        ("CheapAmca", Study.Coevolution),
        ("Default solver", null),
        ("(μ+λ) EA", new PlusEa(Parents: 16, Offspring: 320, Generations: int.MaxValue)),
        ("PDCoEA", new Pdcoea(Size: 200, Generations: int.MaxValue)),
    ];

    public static void Run(int seeds, long evaluations)
    {
        IProblem household = new Household(SyntheticHomes.Create(300));
        double[][] benchmarks = Study.BenchmarkScenarios(household);
        List<Outcome> outcomes = [];
        for (int seed = 1; seed <= seeds; seed++)
        {
            var options = Study.Options(evaluations, seed) with { Threads = 1 };
            Front Solve(IFrontSolver solver)
            {
                var problem = solver is Pdcoea ? new PointByPoint(household) : household;
                return problem.WithAverage(benchmarks).SolveFront(options with { Solver = solver });
            }

            var runs = Array.ConvertAll(Methods, method => StudyBenchmarks.Timed(() => Solve(method.Solver)));

            // Equation 7, with the audit's scenarios among the prey.
            double[][] Scenarios(Assessment point)
                => [point.Objectives[0].ScenarioVector, ScanAudit.Coarse.Worst(household, point.DesignVector, 0).Scenario];
            double[][] prey = [.. runs.SelectMany(run => run.Result.Points).SelectMany(Scenarios)];
            Point Audited(Assessment point) => new(
                prey.Min(scenario => ScanAudit.Value(household, point.DesignVector, 0, scenario)),
                benchmarks.Average(scenario => ScanAudit.Value(household, point.DesignVector, 0, scenario)),
                point.Objectives[0].Value);

            Outcome[] audited =
                [.. runs.Zip(Methods, (run, method) => new Outcome(method.Name, [.. run.Result.Points.Select(Audited)], run.Seconds))];
            outcomes.AddRange(audited);
            outcomes.Add(new("Both baselines", [.. audited[2].Points, .. audited[3].Points], audited[2].Seconds + audited[3].Seconds));
            Console.Error.WriteLine($"Seed {seed} of {seeds} is done.");
        }

        string[] head = ["Method", "Points", "Best worst case", "Best average", "Hypervolume", "Most overstated", "Seconds"];
        Markdown.Table([head, .. outcomes.GroupBy(outcome => outcome.Name).Select(Row)]);
    }

    private static string[] Row(IGrouping<string, Outcome> runs)
    {
        string Mean(Func<Point[], double> measure)
            => $"{runs.Average(run => measure(run.Points)):0.0000} ({runs.Min(run => measure(run.Points)):0.0000})";
        return
        [
            runs.Key,
            $"{runs.Average(run => run.Points.Length):0}",
            Mean(points => points.Max(point => point.Worst)),
            Mean(points => points.Max(point => point.Average)),
            Mean(Hypervolume),
            $"{runs.SelectMany(run => run.Points).Max(point => point.Claimed - point.Worst):0.0000}",
            $"{runs.Average(run => run.Seconds):0}",
        ];
    }

    // The area between the points and the origin.
    private static double Hypervolume(Point[] points)
    {
        double area = 0, height = 0;
        foreach (var point in points.OrderByDescending(point => point.Worst))
        {
            area += point.Worst * Math.Max(point.Average - height, 0);
            height = Math.Max(height, point.Average);
        }

        return area;
    }

    private sealed record Point(double Worst, double Average, double Claimed);

    private sealed record Outcome(string Name, Point[] Points, double Seconds);
}
