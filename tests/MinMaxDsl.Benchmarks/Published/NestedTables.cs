using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using static MinMaxDsl.Benchmarks.Published.Figures;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>The experiments of Antoniou and Papa (2021), beside their figures.</summary>
internal static class NestedTables
{
    // Table 2: the median accuracy at each beta, and the median evaluations at 0.5.
    private static readonly (double Zero, double Half, double Most, int Evaluations)[] Accuracies =
    [
        (9.49e-2, 3.33e-5, 3.33e-5, 28_300),
        (4.96e-2, 5.53e-6, 5.79e-6, 16_180),
        (9.51e-1, 1.86e-5, 2.47e-5, 39_830),
        (2.27e-1, 2.03e-5, 3.39e-5, 26_478),
        (2.63e-2, 2.99e-4, 8.55e-7, 78_444),
        (1.62e-1, 7.86e-6, 6.33e-6, 69_798),
        (4.76e-1, 7.90e-2, 7.90e-2, 360_460),
        (6.16e-6, 1.17e-6, 2.12e-6, 8_150),
        (0, 0, 0, 3_935),
        (2.86e-7, 2.98e-7, 2.95e-7, 3_995),
        (1.79e-3, 2.95e-4, 1.14e-2, 30_480),
        (2.25e-1, 4.77e-1, 7.43e-1, 15_795),
        (6.51e-2, 1.82e-4, 1.07e-5, 56_880),
    ];

    // Tables 3 and 4: the median and mean squared error of the design, for MWP8 to MWP13 and the absorber.
    private static readonly (double Median, double Mean)[] DesignErrors =
        [(1.83e-7, 2.02e-5), (0, 2.58e-1), (0, 1.00), (5.55e-2, 3.34e-1), (9.63e-5, 8.18e-3), (1.97e-2, 5.05e-2), (6.43e-4, 1.47e-2)];

    public static void Accuracy(int seeds)
    {
        Head(
            "Problem", "β = 0 (paper)", "β = 0.5 (paper)", "β = 0.8 (paper)", "Evaluations (paper)",
            "With their stop", "True error", "Converged", "False claims");
        foreach (var (benchmark, paper) in Catalogue.Classic.Zip(Accuracies))
        {
            Trial[] With(double beta) => Trial.Run(benchmark, new NestedDeEda { Beta = beta }, seeds);
            static string Beside(Trial[] trials, double published)
                => $"{Short(trials.Median(trial => trial.ClaimError))} ({Short(published)})";
            var half = With(0.5);
            Row(benchmark.Name, Beside(With(0), paper.Zero), Beside(half, paper.Half), Beside(With(0.8), paper.Most),
                $"{half.Median(trial => trial.OwnEvaluations):N0} ({paper.Evaluations:N0})",
                $"{Short(half.Median(trial => trial.AtKnownOptimum.Error))} in {half.Median(trial => trial.AtKnownOptimum.Evaluations):N0}",
                Short(half.Median(trial => trial.Verdict.Error)), half.Converged(), half.FalseClaims());
        }
    }

    public static void SmallBudget(int seeds)
    {
        Head("Problem", "Median (paper)", "Mean (paper)", "Claimed error", "True error");
        var solver = new NestedDeEda { LowerPopulation = 15, ReusesKnownDesigns = true, LeastImprovement = 0 };
        foreach (var (benchmark, paper) in Catalogue.Classic.Skip(7).Zip(DesignErrors))
        {
            var trials = Trial.Run(benchmark, solver, seeds, 10_000);
            Row(
                benchmark.Name,
                $"{Short(trials.Median(trial => trial.Verdict.DesignError))} ({Short(paper.Median)})",
                $"{Short(trials.Average(trial => trial.Verdict.DesignError))} ({Short(paper.Mean)})",
                Short(trials.Median(trial => trial.ClaimError)),
                Short(trials.Median(trial => trial.Verdict.Error)));
        }
    }
}
