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
    /// <param name="problem">The problem.</param>
    /// <param name="design">The design, as a flat vector.</param>
    /// <param name="isRelative">Whether to measure each excess as a share of its limit, where that is larger than 1.</param>
    public static (double WorstCase, double Violation) Truth(IProblem problem, double[] design, bool isRelative = false)
    {
        if (problem is IKnowsWorstCase exact)
        {
            double value = exact.WorstCaseOf(design);
            return (value, double.IsFinite(value) ? 0 : double.PositiveInfinity);
        }

        var info = problem.Info;
        double Extreme(int output, int sign)
            => KnownExtremes.Of(problem, design, output) ?? GridSearch.Extreme(problem, design, output, sign);
        double Unit(double limit) => isRelative ? Math.Max(1, Math.Abs(limit)) : 1;
        double violation = 0;
        for (int i = info.ObjectiveCount; i < info.ObjectiveCount + info.ConstraintCount; i++)
        {
            var lower = info.Outputs[i].AtLeast;
            var upper = info.Outputs[i].AtMost;
            double above = double.IsFinite(upper) ? (Extreme(i, 1) - upper) / Unit(upper) : 0;
            double below = double.IsFinite(lower) ? (lower - Extreme(i, -1)) / Unit(lower) : 0;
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
        bool isTrue = claimError <= ClaimTolerance(benchmark, truth) && violation <= benchmark.ConstraintTolerance;
        double meanSquare = optimum is [] ? double.NaN : optimum.Zip(design, (a, b) => (a - b) * (a - b)).Average();
        return new(truth, violation, error, meanSquare, isSolved, solution.Status == SolveStatus.Converged && !isTrue);
    }

    /// <summary>
    /// Holds a solution against a reference that is only the best value known. A better design is as good, and a claim is false only if
    /// it flatters the design. Limits hold to a relative tolerance.
    /// </summary>
    public static Verdict JudgeByBestKnown(Benchmark benchmark, Solution solution)
    {
        var (truth, violation) = Truth(benchmark.Problem, solution.DesignVector, isRelative: true);
        double claim = solution.WorstCase.Value;
        int sign = benchmark.Problem.Info.Outputs[0].Maximize ? -1 : 1;
        double WorseBy(double value, double other) => Math.Max(sign * (value - other), 0);
        double error = WorseBy(truth, benchmark.WorstCase);
        bool holdsLimits = violation <= benchmark.ConstraintTolerance;
        bool isTrue = holdsLimits && WorseBy(truth, claim) <= ClaimTolerance(benchmark, truth);
        bool isFalseClaim = solution.Status == SolveStatus.Converged && !isTrue;
        bool isAnswer = solution.Status is SolveStatus.Converged or SolveStatus.BudgetExhausted;
        bool isGoodEnough = error <= benchmark.Tolerance && WorseBy(claim, benchmark.WorstCase) <= benchmark.Tolerance;
        return new(truth, violation, error, double.NaN, isAnswer && holdsLimits && isGoodEnough && !isFalseClaim, isFalseClaim);
    }

    /// <summary>
    /// Whether a certificate of a minimum is true: it encloses the reference and the audited worst case, and is optimal only near them.
    /// </summary>
    public static bool Confirms(Certificate certificate, double reference, double worstCase)
    {
        // A reference has about eight digits.
        double size = Math.Max(1, Math.Abs(reference));
        double rounding = 2e-7 * size;
        bool encloses = certificate.Lower <= reference + rounding && certificate.Upper >= Math.Max(reference, worstCase) - rounding;
        return encloses && (certificate.Status != CertificateStatus.Optimal || certificate.Upper <= reference + 1e-3 * size);
    }

    private static double ClaimTolerance(Benchmark benchmark, double truth)
        => Math.Min(benchmark.Tolerance, 1e-6 * Math.Max(1, Math.Abs(truth)));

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
