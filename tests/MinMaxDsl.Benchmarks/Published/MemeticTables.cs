using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using static MinMaxDsl.Benchmarks.Published.Figures;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>The experiments of Filippi and Vasile (2021), whose running text gives the figures to compare with.</summary>
internal static class MemeticTables
{
    public static void Pairs(int seeds)
    {
        var hosts = Catalogue.GfPairs.GroupBy(pair => pair.Name.Split('+')[0]).ToList();
        Head(["Objective", .. hosts[0].Select(pair => pair.Name.Split('+')[1]), "Evaluations", "False claims"]);
        foreach (var host in hosts)
        {
            var columns = host.Select(pair => Trial.Run(pair, new MemeticMinMax(), seeds)).ToList();
            Trial[] all = [.. columns.SelectMany(trials => trials)];
            var successes = columns.Select(trials => (object)trials.Solved());
            Row([host.Key, .. successes, $"{all.Median(trial => trial.OwnEvaluations):N0}", all.FalseClaims()]);
        }
    }

    /// <summary>Section 5.1, which takes a local method on both sides.</summary>
    public static void Unimodal(int seeds)
    {
        var solver = new MemeticMinMax { Outer = new Sqp(), Inner = new Sqp(), MaxIterations = int.MaxValue };
        List(Catalogue.GfScalable.Where(entry => entry.Problem is GfPinhole), solver, seeds, 7_000_000);
    }

    public static void Classic(int seeds) => List([.. Catalogue.Classic, .. Catalogue.Relaxation], new(), seeds, null);

    private static void List(IEnumerable<Benchmark> benchmarks, MemeticMinMax solver, int seeds, long? budget)
    {
        Head("Problem", "Successes", "True error", "Violation", "Evaluations", "Settled", "False claims");
        foreach (var benchmark in benchmarks)
        {
            double pointTolerance = benchmark.Problem is Mwp13 ? double.PositiveInfinity : 0.1;
            var trials = Trial.Run(benchmark with { Tolerance = 0.1, PointTolerance = pointTolerance }, solver, seeds, budget);
            Row(
                benchmark.Name,
                trials.Solved(),
                Short(trials.Median(trial => trial.Verdict.Error)),
                Short(trials.Median(trial => trial.Verdict.Violation)),
                $"{trials.Median(trial => trial.OwnEvaluations):N0}",
                trials.Converged(),
                trials.FalseClaims());
        }
    }
}
