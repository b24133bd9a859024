using System.CommandLine;
using MinMaxDsl;
using MinMaxDsl.Reports;
using Spacecraft;
using static System.FormattableString;

const long MinEvaluations = 10_000;

Option<double> coverage = new("--coverage")
{
    HelpName = "PERCENT",
    Description = "The share of the belt at 50° that each orbit must cover.",
    DefaultValueFactory = _ => new Satellite().RequiredCoverage,
};
Option<FileInfo> report = new("--report") { HelpName = "FILE", Description = "Write an HTML report on the lightest satellite." };
Option<FileInfo> frontReport = new("--front-report")
{
    HelpName = "FILE",
    Description = "Write an HTML report on the front of mass against coverage.",
};
Option<long> evaluations = new("--evaluations")
{
    HelpName = "N",
    Description = "The most evaluations for the front. The lightest satellite may take three times as many.",
    DefaultValueFactory = _ => Study.DefaultEvaluations,
};
Option<int> seed = new("--seed") { HelpName = "N", Description = "The solver's seed.", DefaultValueFactory = _ => 1 };
RootCommand command = new("Sizes a fire-detection satellite for the least worst-case mass (Filippi and Vasile 2021).")
{
    coverage, report, frontReport, evaluations, seed,
};
command.SetAction(arguments =>
{
    long frontBudget = arguments.GetValue(evaluations);
    FileInfo[] files = [.. new[] { report, frontReport }.Select(arguments.GetValue).OfType<FileInfo>()];
    if (FindFault(arguments.GetValue(coverage), frontBudget, files) is { } fault)
    {
        return Refuse(fault);
    }

    try
    {
        var satellite = new Satellite { RequiredCoverage = arguments.GetValue(coverage) };
        Console.WriteLine("The access time and the coverage follow Filippi and Vasile (2021). The sizing of the subsystems is our own.");
        long sizingBudget = 3 * Math.Min(frontBudget, long.MaxValue / 3);
        var sizingOptions = new SolveOptions { Seed = arguments.GetValue(seed), MaxEvaluations = sizingBudget };
        var frontOptions = new FrontOptions { Seed = arguments.GetValue(seed), MaxEvaluations = frontBudget, MaxPoints = Study.Points };
        Size(satellite, sizingOptions, arguments.GetValue(report));
        Trade(satellite, frontOptions, arguments.GetValue(frontReport));
        return 0;
    }
    catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
    {
        return Refuse(failure.Message);
    }
});
return command.Parse(args).Invoke();

// Faults that would otherwise show only after the search.
static string? FindFault(double coverage, long evaluations, FileInfo[] reports)
{
    if (coverage is not (>= 0 and <= 100))
    {
        return "--coverage must be from 0 to 100.";
    }

    if (evaluations < MinEvaluations)
    {
        return $"--evaluations must be at least {MinEvaluations}.";
    }

    if (Array.Find(reports, file => file.Directory?.Exists != true || Directory.Exists(file.FullName)) is { } unusable)
    {
        return $"A report must be a file in a folder that exists, which '{unusable}' is not.";
    }

    bool areSame = reports is [var first, var second] && first.FullName == second.FullName;
    return areSame ? "--report and --front-report must name different files." : null;
}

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
        string title = Invariant($"The lightest satellite that covers {satellite.RequiredCoverage} %");
        satellite.WriteReport(solution, report.FullName, new() { Title = title, MaxEvaluations = options.MaxEvaluations });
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
        string outputs = Invariant($"{Study.Coverage(satellite, point),6:0.0} % {point.Objectives[0].Value,7:0.0} kg");
        string orbit = Invariant($"{design.Altitude,7:0} km {design.Inclination,8:0.0} deg");
        Console.WriteLine(Invariant($"  {outputs} {orbit} {design.Incidence,6:0.0} deg {design.Dish,6:0.00} m"));
    }

    foreach (string note in front.Notes)
    {
        Console.WriteLine($"Note: {note}");
    }

    if (report is not null)
    {
        string title = Invariant($"Mass against coverage; the violation is the shortfall from {satellite.RequiredCoverage} %");
        problem.WriteReport(front, report.FullName, new() { Title = title, MaxEvaluations = options.MaxEvaluations });
        Console.WriteLine($"Wrote {report}");
    }
}

static int Refuse(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
