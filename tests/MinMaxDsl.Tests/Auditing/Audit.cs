using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Auditing;

/// <summary>Judges designs and claims by its own search for their worst cases. It shares no code with the solvers.</summary>
internal static class Audit
{
    /// <summary>The worst value of the objective; infinite if a constraint is broken by more than a millionth.</summary>
    public static double WorstCase(IProblem problem, double[] design)
        => Truth(problem, design) is { Violation: <= 1e-6 } truth ? truth.WorstCase : double.PositiveInfinity;

    /// <summary>
    /// How far the true worst case of a solution's design lies from the reference, or from the solver's claim if that is further.
    /// </summary>
    public static double Error(IProblem problem, Solution solution, double reference)
    {
        double truth = WorstCase(problem, solution.DesignVector);
        double error = Math.Max(Math.Abs(truth - reference), Math.Abs(truth - solution.WorstCase.Value));
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    /// <summary>The worst value of the objective, and the most that any limit is exceeded by.</summary>
    public static (double WorstCase, double Violation) Truth(IProblem problem, double[] design)
    {
        if (problem is IKnowsWorstCase exact)
        {
            double value = exact.WorstCaseOf(design);
            return (value, double.IsFinite(value) ? 0 : double.PositiveInfinity);
        }

        var info = problem.Info;
        double Extreme(int output, int sign)
            => KnownExtremes.Of(problem, design, output) ?? GridSearch.Extreme(problem, design, output, sign);
        double violation = 0;
        for (int i = info.ObjectiveCount; i < info.ObjectiveCount + info.ConstraintCount; i++)
        {
            var lower = info.Outputs[i].AtLeast;
            var upper = info.Outputs[i].AtMost;
            double above = double.IsFinite(upper) ? Extreme(i, 1) - upper : 0;
            double below = double.IsFinite(lower) ? lower - Extreme(i, -1) : 0;
            violation = Math.Max(violation, Math.Max(above, below));
        }

        return (Extreme(0, info.Outputs[0].Maximize ? -1 : 1), violation);
    }

    /// <summary>Holds a solution against a benchmark's reference and tolerances.</summary>
    public static Verdict Judge(Benchmark benchmark, Solution solution)
    {
        double[] design = solution.DesignVector;
        var (truth, violation) = Truth(benchmark.Problem, design);
        double error = double.IsNaN(benchmark.WorstCase) ? 0 : Math.Abs(truth - benchmark.WorstCase);
        double claimError = Math.Abs(truth - solution.WorstCase.Value);
        bool isNearerTwin = benchmark.Twin.Count > 0 && Distance(benchmark.Twin, design) < Distance(benchmark.Design, design);
        double[] optimum = [.. isNearerTwin ? benchmark.Twin : benchmark.Design];
        bool hasRightValues = error <= benchmark.Tolerance
            && claimError <= benchmark.Tolerance
            && violation <= benchmark.Relaxation + benchmark.ConstraintTolerance;
        bool hasRightFeasibility = benchmark.Relaxation > 0 ? !solution.IsFeasible : solution.Status != SolveStatus.Infeasible;
        bool onlyValueCounts = double.IsInfinity(benchmark.PointTolerance) || optimum is [];
        bool isSolved = hasRightValues
            && hasRightFeasibility
            && (onlyValueCounts || PointError(benchmark, optimum, solution) <= benchmark.PointTolerance);
        double claimTolerance = Math.Min(benchmark.Tolerance, 1e-6 * Math.Max(1, Math.Abs(truth)));
        bool isTrue = claimError <= claimTolerance && violation <= benchmark.ConstraintTolerance;
        double meanSquare = optimum is [] ? double.NaN : optimum.Zip(design, (a, b) => (a - b) * (a - b)).Average();
        return new(truth, violation, error, meanSquare, isSolved, solution.Status == SolveStatus.Converged && !isTrue);
    }

    // The reported scenario is compared with the worst case of the optimum that it leads up to, which spares listing all that tie.
    private static double PointError(Benchmark benchmark, double[] optimum, Solution solution)
    {
        double[] reported = solution.WorstCase.ScenarioVector;
        double[] peak = [.. reported];
        bool isWorstCase = Math.Abs(GridSearch.Climb(benchmark.Problem, optimum, 0, 1, peak, 1e-3) - benchmark.WorstCase) <= 1e-6;
        return isWorstCase ? Math.Max(Distance(optimum, solution.DesignVector), Distance(peak, reported)) : double.PositiveInfinity;
    }

    private static double Distance(IReadOnlyList<double> a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();
}
