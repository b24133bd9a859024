using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Studies.Tests.Auditing;
using Spacecraft;

namespace MinMaxDsl.Benchmarks.Studies;

/// <summary>
/// Audits the lightest satellite and the front, and holds the front against the paper's way of finding it: one solve for each coverage.
/// </summary>
internal static class SpacecraftCampaign
{
    private const int EveryNthPoint = 5;
    private const long EvaluationsPerThreshold = 2_000_000;

    public static void Run(int seeds, long evaluations)
    {
        var satellite = new Satellite();
        List<string[]> solves = [["Seed", "Status", "Mass, kg", "Audited, kg", "Audited coverage, %", "Evaluations", "Seconds"]];
        List<string[]> fronts =
        [
            ["Seed", "Points", "Mass most understated, %", "Coverage most overstated, %", "Above one solve: mean, %", "Most, %", "Seconds"],
        ];
        for (int seed = 1; seed <= seeds; seed++)
        {
            solves.Add(SolveRow(satellite, new() { Seed = seed, MaxEvaluations = 3 * evaluations, Threads = 1 }));
            fronts.Add(FrontRow(satellite, new() { Seed = seed, MaxEvaluations = evaluations, MaxPoints = Study.Points, Threads = 1 }));
        }

        Markdown.Table(solves);
        Markdown.Table(fronts);
    }

    private static string[] SolveRow(Satellite satellite, SolveOptions options)
    {
        var (solution, seconds) = StudyBenchmarks.Timed(() => satellite.Solve(options));
        var (mass, coverage) = Audit(satellite, solution);
        return
        [
            $"{options.Seed}",
            $"{solution.Status}",
            $"{solution.WorstCase.Value:0.0000}",
            $"{mass:0.0000}",
            $"{coverage:0.0000}",
            $"{solution.Evaluations:N0}",
            $"{seconds:0}",
        ];
    }

    private static string[] FrontRow(Satellite satellite, FrontOptions options)
    {
        var (front, seconds) = StudyBenchmarks.Timed(() => satellite.AsTradeOff().SolveFront(options));
        var points = front.Points.Select(point => (Claim: point, Truth: Audit(satellite, point))).ToArray();
        var sampled = points.Where((_, i) => i % EveryNthPoint == EveryNthPoint / 2);
        double[] excesses = [.. sampled.Select(point => 100 * ((point.Truth.Mass / Lightest(point.Claim, point.Truth.Coverage)) - 1))];
        return
        [
            $"{options.Seed}",
            $"{points.Length}",
            $"{points.Max(point => 100 * (1 - (point.Claim.Objectives[0].Value / point.Truth.Mass))):0.0000}",
            $"{points.Max(point => Study.Coverage(satellite, point.Claim) - point.Truth.Coverage):0.0000}",
            $"{excesses.DefaultIfEmpty().Average():0.00}",
            $"{excesses.DefaultIfEmpty().Max():0.00}",
            $"{seconds:0}",
        ];
    }

    private static (double Mass, double Coverage) Audit(Satellite satellite, Assessment point)
    {
        double mass = ScanAudit.Fine.Worst(satellite, point.DesignVector, 0).Value;
        double shortfall = ScanAudit.Fine.Worst(satellite, point.DesignVector, 1).Value;
        return (mass, satellite.RequiredCoverage - shortfall);
    }

    private static double Lightest(Assessment start, double coverage)
    {
        var satellite = new Satellite { RequiredCoverage = coverage };
        var options = new SolveOptions { StartingDesign = start.DesignVector, MaxEvaluations = EvaluationsPerThreshold, Threads = 1 };
        return Audit(satellite, satellite.Solve(options)).Mass;
    }
}
