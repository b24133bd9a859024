using System.CommandLine;
using MinMaxDsl;
using MinMaxDsl.Reports;
using Spacecraft;
using static System.FormattableString;

const long FewestEvaluations = 10_000;

Option<double> coverage = new("--coverage") { HelpName = "PERCENT", Description = "The share of the belt at 50° that each orbit must cover.", DefaultValueFactory = _ => new Satellite().RequiredCoverage };
Option<FileInfo> report = new("--report") { HelpName = "FILE", Description = "Write an HTML report on the lightest satellite." };
Option<FileInfo> frontReport = new("--front-report") { HelpName = "FILE", Description = "Write an HTML report on the front of mass against coverage." };
Option<long> evaluations = new("--evaluations") { HelpName = "N", Description = "The most evaluations for the front. The lightest satellite may take three times as many.", DefaultValueFactory = _ => Study.DefaultEvaluations };
Option<int> seed = new("--seed") { HelpName = "N", Description = "The solver's seed.", DefaultValueFactory = _ => 1 };
RootCommand command = new("Sizes a fire-detection satellite for the least worst-case mass (Filippi and Vasile 2021).") { coverage, report, frontReport, evaluations, seed };
command.SetAction(arguments =>
{
    // Faults that would otherwise show only after the search.
    FileInfo[] files = [.. new[] { report, frontReport }.Select(arguments.GetValue).OfType<FileInfo>()];
    string? fault = arguments.GetValue(coverage) is not (>= 0 and <= 100) ? "--coverage must be from 0 to 100."
        : arguments.GetValue(evaluations) < FewestEvaluations ? $"--evaluations must be at least {FewestEvaluations}."
        : Array.Find(files, file => file.Directory?.Exists != true || Directory.Exists(file.FullName)) is { } unusable ? $"A report must be a file in a folder that exists, which '{unusable}' is not."
        : files is [var first, var second] && first.FullName == second.FullName ? "--report and --front-report must name different files."
        : null;
    if (fault is not null)
    {
        return Refuse(fault);
    }

    try
    {
        var satellite = new Satellite { RequiredCoverage = arguments.GetValue(coverage) };
        Console.WriteLine("The access time and the coverage follow Filippi and Vasile (2021). The sizing of the subsystems is our own.");
        Size(satellite, new() { Seed = arguments.GetValue(seed), MaxEvaluations = 3 * Math.Min(arguments.GetValue(evaluations), long.MaxValue / 3) }, arguments.GetValue(report));
        Trade(satellite, new() { Seed = arguments.GetValue(seed), MaxEvaluations = arguments.GetValue(evaluations), MaxPoints = Study.Points }, arguments.GetValue(frontReport));
        return 0;
    }
    catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
    {
        return Refuse(failure.Message);
    }
});
return command.Parse(args).Invoke();

static void Size(Satellite satellite, SolveOptions options, FileInfo? report)
{
    Solution solution;
    using (var progress = new ConsoleProgress(satellite) { Output = Console.Error })
    {
        solution = satellite.Solve(options with { Progress = progress.Report });
    }

    Console.WriteLine();
    Console.WriteLine(solution);
    if (report is not null)
    {
        satellite.WriteReport(solution, report.FullName, new() { Title = Invariant($"The lightest satellite that covers {satellite.RequiredCoverage} %"), MaxEvaluations = options.MaxEvaluations });
        Console.WriteLine($"Wrote {report}");
    }
}

static void Trade(Satellite satellite, FrontOptions options, FileInfo? report)
{
    var problem = satellite.AsTradeOff();
    Front<Satellite.Design, Satellite.Scenario> front;
    using (var progress = new ConsoleProgress("Mass against coverage") { Output = Console.Error })
    {
        front = problem.SolveFront(options with { Progress = progress.Report });
    }

    Console.WriteLine();
    Console.WriteLine(Invariant($"Mass against coverage, each in its worst case, after {front.Evaluations:N0} evaluations"));
    Console.WriteLine("  Coverage       Mass   Altitude  Inclination  Incidence     Dish");
    foreach (var point in front.Points)
    {
        var design = point.Design;
        Console.WriteLine(Invariant(
            $"  {Study.Coverage(satellite, point),6:0.0} % {point.Objectives[0].Value,7:0.0} kg {design.Altitude,7:0} km {design.Inclination,8:0.0} deg {design.Incidence,6:0.0} deg {design.Dish,6:0.00} m"));
    }

    foreach (string note in front.Notes)
    {
        Console.WriteLine($"Note: {note}");
    }

    if (report is not null)
    {
        problem.WriteReport(front, report.FullName, new() { Title = Invariant($"Mass against coverage; the violation is the shortfall from {satellite.RequiredCoverage} %"), MaxEvaluations = options.MaxEvaluations });
        Console.WriteLine($"Wrote {report}");
    }
}

static int Refuse(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
