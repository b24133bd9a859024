using MinMaxDsl.Benchmarks.Solvers;
using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Bounds;

/// <summary>Solves the catalogue with wider design bounds and with none, and audits each design against the same reference.</summary>
internal static class BoundsCampaign
{
    private static readonly (string Title, double Factor)[] Widths =
        [("As given", 1), ("1e3 times as wide", 1e3), ("1e9 times as wide", 1e9), ("No bounds", double.PositiveInfinity)];

    public static int Run(string[] arguments)
    {
        Campaign campaign;
        try
        {
            campaign = Parse(arguments);
        }
        catch (FormatException fault)
        {
            Console.Error.WriteLine($"{fault.Message}\nUsage: bounds {Campaign.Usage}");
            return 2;
        }

        Console.WriteLine("Successes, and median evaluations.\n");
        Console.WriteLine($"| Problem | Bounds moved | {string.Join(" | ", Widths.Select(width => width.Title))} |");
        Console.WriteLine($"|---|--:|{string.Concat(Widths.Select(_ => "--:|"))}");
        Tally[] tallies = [.. Widths.Select(_ => new Tally())];
        var byNeed = campaign.Instances.ToLookup(instance => KeptBounds.Of(instance.Benchmark).All(kept => kept == Sides.Both));
        foreach (var instance in byNeed[false])
        {
            PrintRow(campaign, instance, tallies);
        }

        Console.WriteLine();
        foreach (var (width, tally) in Widths.Zip(tallies))
        {
            Console.WriteLine($"- {width.Title}: {tally}");
        }

        if (byNeed.Contains(true))
        {
            Console.WriteLine($"- Left out, as they need all their bounds: {string.Join(", ", byNeed[true].Select(entry => entry.Name))}");
        }

        return tallies.All(tally => tally.IsClean) ? 0 : 1;
    }

    private static Campaign Parse(string[] arguments)
    {
        var campaign = Campaign.Parse(arguments, usual: new(Instance.Of(Catalogue.All), Seeds: 10));
        return campaign.Instances.FirstOrDefault(instance => !Catalogue.All.Contains(instance.Benchmark)) is { } stranger
            ? throw new FormatException($"{stranger.Name} is not in the catalogue, so it is not known which of its bounds can move.")
            : campaign;
    }

    private static void PrintRow(Campaign campaign, Instance instance, Tally[] tallies)
    {
        var kept = KeptBounds.Of(instance.Benchmark);
        int moved = kept.Count(sides => sides is Sides.Neither or Sides.Upper) + kept.Count(sides => sides is Sides.Neither or Sides.Lower);
        List<string> cells = [instance.Name, $"{moved} of {2 * kept.Length}"];
        foreach (var (width, tally) in Widths.Zip(tallies))
        {
            var problem = new WidenedProblem(instance.Benchmark.Problem, width.Factor, kept);
            AuditedRun[] runs = [.. campaign.RunsOf(instance).Select(options => Attempt(instance, problem, options))];
            tally.Add($"{instance.Name} ({width.Title})", runs);
            double evaluations = SolveCampaign.Median(runs.Select(run => (double)run.Evaluations));
            cells.Add($"{runs.Count(run => run.Verdict.IsSolved)}/{runs.Length}, {evaluations:N0}");
        }

        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    // A solver that throws on extreme bounds has failed that run, and the rest of the table is still wanted.
    private static AuditedRun Attempt(Instance instance, IProblem problem, SolveOptions options)
    {
        try
        {
            return instance.Run(problem, options with { TimeLimit = options.TimeLimit ?? Instance.Backstop });
        }
        catch (Exception fault)
        {
            var unsolved = new Verdict(double.NaN, double.NaN, double.NaN, double.NaN, IsSolved: false, IsFalseClaim: false);
            return new(unsolved, 0, TimeSpan.Zero, $"seed {options.Seed}: {fault.GetType().Name}: {fault.Message}");
        }
    }
}
