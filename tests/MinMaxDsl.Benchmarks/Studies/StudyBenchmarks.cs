using System.Diagnostics;
using System.Globalization;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Studies;

/// <summary>The measurements of the two engineering studies.</summary>
internal static class StudyBenchmarks
{
    public const string Usage = "year | energy [SEEDS [EVALUATIONS]] | spacecraft [SEEDS [EVALUATIONS]]";

    public static int Run(string[] args)
    {
        static int NumberOrZero(string text)
            => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        int[] numbers = [.. args.Skip(1).Select(NumberOrZero)];
        var seeds = numbers is [var count, ..] ? count : 3;
        var evaluations = numbers is [_, var most] ? most : (long?)null;
        Action study = args.FirstOrDefault() switch
        {
            _ when numbers.Length > 2 || numbers.Contains(0) => null,
            "year" when numbers is [] => YearSpeed.Run,
            "energy" => () => EnergyCampaign.Run(seeds, evaluations ?? EnergyController.Study.DefaultEvaluations),
            "spacecraft" => () => SpacecraftCampaign.Run(seeds, evaluations ?? Spacecraft.Study.DefaultEvaluations),
            _ => null,
        };
        if (study is null)
        {
            Console.Error.WriteLine($"Usage: studies {Usage}");
            return 2;
        }

        if (!Machine.CheckOptimised())
        {
            return 2;
        }

        Console.WriteLine(Machine.Description);
        study();
        return 0;
    }

    /// <summary>A result and the processor time that it took, which other work on the machine hardly changes.</summary>
    public static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        using var process = Process.GetCurrentProcess();
        var before = process.TotalProcessorTime;
        var result = work();
        process.Refresh();
        return (result, (process.TotalProcessorTime - before).TotalSeconds);
    }
}
