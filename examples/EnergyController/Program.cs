using System.CommandLine;
using EnergyController;
using EnergyController.Data;
using EnergyController.Model;
using MinMaxDsl;
using MinMaxDsl.Reports;
using MinMaxDsl.Solvers;

const int SyntheticCount = 300;
const long MinEvaluations = 10_000;

Option<string> data = new("--data")
{
    HelpName = "PATH",
    Description = "One home's CSV file, or a folder of them. The default is 300 synthetic homes.",
};
Option<bool> check = new("--check") { Description = "Only read the data, and describe it." };
Option<FileInfo> report = new("--report") { HelpName = "FILE", Description = "Write an HTML report on the curve that CheapAmca finds." };
Option<long> evaluations = new("--evaluations")
{
    HelpName = "N",
    Description = "The simulated years that each solver may spend.",
    DefaultValueFactory = _ => Study.DefaultEvaluations,
};
Option<int> seed = new("--seed") { HelpName = "N", Description = "The solvers' seed.", DefaultValueFactory = _ => 1 };
RootCommand command = new("Finds home energy controllers that trade average against worst-case payoff (Benford and others 2024).")
{
    data, check, report, evaluations, seed,
};
command.SetAction(arguments =>
{
    // Faults that would otherwise show only after the search.
    if (arguments.GetValue(evaluations) < MinEvaluations)
    {
        return Refuse($"--evaluations must be at least {MinEvaluations}.");
    }

    if (arguments.GetValue(report) is { } file && (file.Directory?.Exists != true || Directory.Exists(file.FullName)))
    {
        return Refuse($"--report must name a file in a folder that exists, which '{file}' does not.");
    }

    try
    {
        var (homes, source) = Load(arguments.GetValue(data));
        if (!arguments.GetValue(check))
        {
            var options = Study.Options(arguments.GetValue(evaluations), arguments.GetValue(seed));
            Run(new Household(homes), source, options, arguments.GetValue(report));
        }

        return 0;
    }
    catch (Exception fault) when (fault is InvalidDataException or IOException or UnauthorizedAccessException)
    {
        return Refuse(fault.Message);
    }
});
return command.Parse(args).Invoke();

static (Home[] Homes, string Source) Load(string? path)
{
    if (path is null)
    {
        string source = $"{SyntheticCount} synthetic homes";
        Console.WriteLine($"Data: {source}, which are invented. Use --data for real ones.");
        return (SyntheticHomes.Create(SyntheticCount), source);
    }

    var homes = HomeFile.ReadAll(path);
    Printout.Homes(homes);
    return (homes, homes.Length == 1 ? homes[0].Name : $"{homes.Length} homes from files");
}

static void Run(Household household, string source, FrontOptions options, FileInfo? report)
{
    var problem = household.WithAverage(Study.BenchmarkScenarios(household));
    Front<Household.Design, Household.Scenario> Trace(string name, IFrontSolver? solver)
    {
        using var progress = new ConsoleProgress(name) { Output = Console.Error };
        return problem.SolveFront(options with { Solver = solver, Progress = progress.Report });
    }

    var coevolved = Trace("CheapAmca", Study.Coevolution);
    var traced = Trace("Default solver", null);
    var uncontrolled = problem.Assess(Study.NoControl, new() { MaxEvaluations = options.MaxEvaluations / 20, Seed = options.Seed });

    var allPoints = coevolved.Points.Concat(traced.Points).Append(uncontrolled);
    Household.Scenario[] pooled = [.. allPoints.Select(point => point.Objectives[0].Scenario)];
    Printout.Controllers($"CheapAmca, after {coevolved.Evaluations:N0} simulated years", household, coevolved.Points, pooled);
    Printout.Controllers($"Default solver, after {traced.Evaluations:N0} simulated years", household, traced.Points, pooled);
    Printout.Controllers("No control: the car charges at once, and the battery is idle", household, [uncontrolled], pooled);

    if (report is not null)
    {
        var reportOptions = new ReportOptions { Title = $"Energy controller for {source}", MaxEvaluations = options.MaxEvaluations / 4 };
        problem.WriteReport(coevolved, report.FullName, reportOptions);
        Console.WriteLine($"{Environment.NewLine}Wrote {report}");
    }
}

static int Refuse(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
