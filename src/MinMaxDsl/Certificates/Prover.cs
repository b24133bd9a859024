using System.Diagnostics;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Fronts.Derived;
using static System.FormattableString;

namespace MinMaxDsl.Certificates;

/// <summary>Runs the two searches of a certificate. All figures here are criteria, which are worse when larger, until they are handed over.</summary>
internal sealed class Prover(IProblem problem, CertifyOptions options)
{
    private readonly Model model = new(problem);
    private readonly Allowance allowance = new(options);

    /// <summary>Solves, and then goes on until the answer is proven.</summary>
    public static Solution SolveAndProve(IProblem problem, SolveOptions options)
    {
        if (options.MaxEvaluations is not null)
        {
            throw new ArgumentException("A proof works on boxes, which MaxEvaluations cannot count; limit it by TimeLimit, or call Certify after Solve.", nameof(options));
        }

        long started = Stopwatch.GetTimestamp();
        var solution = problem.Solve(options with { Prove = false, TimeLimit = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit / 2 : options.TimeLimit });
        var settings = new CertifyOptions { Seed = options.Seed, CancellationToken = options.CancellationToken };
        var prover = new Prover(problem, settings with
        {
            TimeLimit = options.TimeLimit is not { } limit ? settings.TimeLimit : limit < TimeSpan.Zero ? limit : TimeSpan.FromTicks(Math.Max((limit - Stopwatch.GetElapsedTime(started)).Ticks, 1)),
            Progress = progress => options.Progress?.Invoke(new()
            {
                Evaluations = solution.Evaluations,
                WorstCase = solution.WorstCase.Value,
                Violation = solution.Relaxation,
                Elapsed = solution.Elapsed + progress.Elapsed,
            }),
        });
        var certificate = prover.Certify(solution, adoptsBetterDesign: true);
        var status = certificate.Status switch
        {
            CertificateStatus.Optimal => SolveStatus.Converged,
            CertificateStatus.BudgetExhausted => SolveStatus.BudgetExhausted,
            CertificateStatus.Cancelled => SolveStatus.Cancelled,
            CertificateStatus.Unsupported => solution.Status,
            _ => Driving.FinalCheck.Verdict(certificate.Assessment),
        };
        bool isUnchanged = status == solution.Status && certificate.Assessment.DesignVector.SequenceEqual(solution.DesignVector);
        string[] notes = [certificate.Claim, .. certificate.Notes, .. isUnchanged ? solution.Notes : solution.Info.Notes];
        var (evaluations, elapsed) = (solution.Evaluations + prover.allowance.Evaluations, solution.Elapsed + certificate.Elapsed);
        var history = Driving.HistoryLog.EndingIn(solution.History, certificate.Assessment, 1, evaluations, elapsed);
        return new(new([certificate.Assessment], status, evaluations, elapsed, notes, history, certificate.Status == CertificateStatus.Optimal || (isUnchanged && solution.IsChecked))) { Certificate = certificate };
    }

    public Certificate Certify(Assessment given, bool adoptsBetterDesign)
    {
        options.Validate();
        var info = model.Info;
        if (!given.Info.Outputs.Select(output => output.Name).SequenceEqual(info.Outputs.Select(output => output.Name)) || given.Info.ScenarioCount != info.ScenarioCount)
        {
            throw new ArgumentException(Invariant($"The design was assessed for {given.Info.Name}, whose outputs or variables are not those of {info.Name}."));
        }

        double[] design = PointCheck.Design(info, given.DesignVector, "design");
        var root = DerivedProblem.Of(problem)?.Root ?? problem;
        root = (root as IRemoteProblem)?.Local ?? root;
        string[] obstacles = [.. root.Info.Outputs.Select(output => output.IntervalObstacle).OfType<string>().Distinct()];
        if (obstacles.Length > 0 || root is not IIntervalProblem || problem is not IIntervalProblem bounded)
        {
            double[] none = Reported(Array.ConvertAll(model.Criteria, _ => double.PositiveInfinity));
            return new(new(CertificateStatus.Unsupported, given, none, obstacles.Length > 0 ? obstacles : [$"{info.Name} has no interval form, as it does not implement IIntervalProblem."]));
        }

        var (encloser, archive) = (new Encloser(bounded, info), new Scenarios(model));
        archive.Add(given);
        var prover = new DesignProver(model, encloser, allowance, archive, options);
        (allowance.Share, allowance.Report) = (0.5, () => Report(double.NegativeInfinity, double.PositiveInfinity));
        var proof = prover.Prove(design);

        var single = info.ObjectiveCount == 1 ? model : new Model(new CappedProblem(problem, info, Reported(proof.Bounds)));
        var cuts = single == model ? archive : new Scenarios(single);
        cuts.Add(proof.Assessment);
        var challenger = new Challenger(single, cuts, single == model ? prover : new(single, encloser, allowance, cuts, options), allowance, proof);
        var search = new DesignSearch(single, encloser, allowance, cuts, challenger);
        (allowance.Share, allowance.Report) = (1, () => Report(search.Bound, proof.Pessimistic));
        if (!proof.Assessment.IsFeasible && !options.CancellationToken.IsCancellationRequested)
        {
            challenger.Improve(design);
        }

        search.Run();
        var better = challenger.Best == proof ? null : challenger.Best;
        var chosen = adoptsBetterDesign ? challenger.Best : proof;
        var (lower, upper) = Report(search.Bound, chosen.Pessimistic);
        var status = StatusOf(chosen, search, isBest: chosen == challenger.Best);
        return new(new(status, chosen.Assessment, Reported(chosen.Bounds), NotesOf(status, chosen, search))
        {
            Lower = lower,
            Upper = upper,
            IsFeasibilityProven = chosen.IsFeasible,
            Missed = chosen == proof ? Missed(given, proof.Assessment, prover) : [],
            BetterDesign = better is null || adoptsBetterDesign ? null : single == model ? better.Assessment : Widened(better, prover, archive),
            Boxes = allowance.Boxes,
            Elapsed = allowance.Elapsed,
        });
    }

    private static Assessment Widened(DesignProof capped, DesignProver prover, Scenarios archive)
    {
        archive.Add(capped.Assessment);
        return prover.Assess(capped.Assessment.DesignVector);
    }

    private int[] Missed(Assessment before, Assessment after, DesignProver prover)
    {
        WorstCase[] old = [.. before.Objectives, .. before.Constraints], now = [.. after.Objectives, .. after.Constraints];
        return [.. model.Criteria.Where(IsMissed).Select(criterion => criterion.Output).Distinct()];

        bool IsMissed(Criterion criterion)
        {
            var (was, has) = (old[criterion.Output], now[criterion.Output]);
            double excess = Scenarios.Excess(criterion, was.Value), rise = criterion.IsObjective || double.IsNaN(has.Value) ? Scenarios.Excess(criterion, has.Value) - excess : was.Margin - has.Margin;
            return rise > 0.1 * prover.Gap(criterion, excess) || (was.IsSatisfied && !has.IsSatisfied);
        }
    }

    // A design that is feasible only to its tolerance may do a little better than any that is strictly so.
    private (double Lower, double Upper) Report(double optimistic, double pessimistic)
    {
        optimistic = Math.Min(optimistic, pessimistic);
        var (lower, upper) = model.Criteria[0].Sign > 0 ? (optimistic, pessimistic) : (0 - pessimistic, 0 - optimistic);
        options.Progress?.Invoke(new() { Lower = lower, Upper = upper, Boxes = allowance.Boxes, Elapsed = allowance.Elapsed });
        return (lower, upper);
    }

    /// <summary>Bounds on criteria as values of outputs, rounded outward. Of a two-sided constraint's, the one nearer to its limit counts.</summary>
    private double[] Reported(double[] bounds)
        => [.. model.Criteria.GroupBy(criterion => criterion.Output, (_, sides) => sides.MaxBy(side => bounds[side.Index])!)
            .Select(side => side.Sign > 0 ? ((Interval)side.Limit + bounds[side.Index]).Upper : ((Interval)side.Limit - bounds[side.Index]).Lower)];

    private CertificateStatus StatusOf(DesignProof proof, DesignSearch search, bool isBest)
        => search.Bound == double.PositiveInfinity && isBest && !proof.IsFeasible && !proof.Assessment.IsFeasible ? CertificateStatus.Infeasible
            : search.IsComplete && proof.IsComplete ? isBest && proof.IsFeasible ? CertificateStatus.Optimal : isBest ? CertificateStatus.Undecided : CertificateStatus.Improvable
            : options.CancellationToken.IsCancellationRequested ? CertificateStatus.Cancelled
            : search.Doubt is not null || proof.Doubts.Count > 0 ? CertificateStatus.Undecided
            : CertificateStatus.BudgetExhausted;

    private List<string> NotesOf(CertificateStatus status, DesignProof proof, DesignSearch search)
    {
        List<string> notes = [.. proof.Doubts];
        if (search.Doubt is { } design)
        {
            notes.Add($"No box is small enough to bound the designs near {PointText.Line(model.Info.DesignVariables, design, null, exact: true)}; an output may have a pole or a jump there.");
        }

        if (status is CertificateStatus.BudgetExhausted or CertificateStatus.Cancelled or CertificateStatus.Undecided && allowance.Reached is { } limit)
        {
            notes.Add($"The proof was stopped by its {limit}, so the bounds are wider than asked.");
        }

        return notes;
    }
}
