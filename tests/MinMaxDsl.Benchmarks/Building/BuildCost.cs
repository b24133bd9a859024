using System.Text.RegularExpressions;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Building;

/// <summary>Measures what generating, analysing and compiling many problems adds to a build.</summary>
internal static partial class BuildCost
{
    private const int Problems = 100;
    private const int Rounds = 9;

    public static int Run(string[] args)
    {
        if (args.Length > 0)
        {
            Console.Error.WriteLine("The build command takes no arguments.");
            return 2;
        }

        if (!Machine.CheckOptimised())
        {
            return 2;
        }

        using var folder = new TemporaryFolder();
        var plain = new SampleProject(folder.Path, Problems, annotated: false);
        var annotated = new SampleProject(folder.Path, Problems, annotated: true);

        // The first round warms the compiler server.
        var rounds = Enumerable.Range(1, Rounds).Select(round => TimeBoth(round, plain, annotated)).ToArray()[1..];
        double without = rounds.Min(round => round.Plain), with = rounds.Min(round => round.Annotated);
        var reported = AssemblyTime().Matches(annotated.Rebuild("-p:ReportAnalyzer=true", "-v:detailed").Log);

        Console.WriteLine(Machine.Description);
        Console.WriteLine($"{Problems} problems in Release; best of {rounds.Length} builds with a warm compiler server");
        Markdown.Table(
        [
            ["Part", "Seconds"],
            ["Build without the attributes", $"{without:F2}"],
            ["Build with them", $"{with:F2}"],
            .. reported.Select(line => new[] { $"{line.Groups["assembly"]}, by ReportAnalyzer in one build", $"{line.Groups["seconds"]}" }),
        ]);
        if (reported.Count == 0)
        {
            Console.Error.WriteLine("The compiler's report has no time for the generator or the analyzers.");
        }

        Markdown.Target(with - without < 2, $"{Problems} problems add under 2 s", $"{with - without:F2} s");
        return 0;
    }

    private static (double Plain, double Annotated) TimeBoth(int round, SampleProject plain, SampleProject annotated)
    {
        double without = plain.Rebuild().Seconds, with = annotated.Rebuild().Seconds;
        Console.Error.WriteLine($"Round {round} of {Rounds}: {without:F2} s without the attributes, {with:F2} s with them");
        return (without, with);
    }

    [GeneratedRegex(@"(?<seconds><?\d+[.,]\d+)\s+<?\d+\s+(?<assembly>MinMaxDsl\.\w+), Version=")]
    private static partial Regex AssemblyTime();
}
