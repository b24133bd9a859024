using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Certification;

/// <summary>Runs the two searches of a certificate. All figures here are criteria, which are worse when larger, until they are handed over.</summary>
internal sealed class Prover(IProblem problem, CertifyOptions options)
{
    private readonly Model model = new(problem);
    private readonly ProofBudget allowance = new(options);

    /// <summary>The evaluations that the proof's searches have spent.</summary>
    public long Evaluations => allowance.Evaluations;

    public Certificate Certify(Assessment given, bool adoptsBetterDesign)
        => Attempt(given, (prover, archive) => ProveOptimum(given, prover, archive, adoptsBetterDesign), obstacles => Unsupported(given, obstacles));

    /// <summary>The design with its worst cases brought up to date, and notes that say what is proven of them.</summary>
    public Assessment ProveWorstCases(Assessment given) => Attempt(
        given,
        (prover, _) => Describe(given, prover.Prove(given.DesignVector)),
        obstacles => given.With(given.Termination, [.. given.Notes.Union(obstacles), "The worst cases are not proven; Certify cannot prove them either."]));

    private T Attempt<T>(Assessment given, Func<DesignProver, Scenarios, T> prove, Func<string[], T> giveUp)
    {
        options.Validate();
        var info = model.Info;
        if (!given.Info.Outputs.Select(output => output.Name).SequenceEqual(info.Outputs.Select(output => output.Name)) || given.Info.ScenarioCount != info.ScenarioCount)
        {
            throw new ArgumentException(Invariant($"The design was assessed for {given.Info.Name}, whose outputs or variables are not those of {info.Name}."));
        }

        PointCheck.Design(info, given.DesignVector, "design");
        string[] obstacles = [.. model.Source.Info.Outputs.Select(output => output.IntervalObstacle).OfType<string>().Distinct()];
        if (obstacles.Length > 0 || model.Source is not IIntervalProblem || problem is not IIntervalProblem bounded)
        {
            return giveUp(obstacles.Length > 0 ? obstacles : [$"{info.Name} has no interval form, as it does not implement IIntervalProblem."]);
        }

        if (given.Termination.CodeMismatch is { } known)
        {
            return giveUp([known]);
        }

        try
        {
            var archive = new Scenarios(model);
            archive.Add(given);
            allowance.Report = () => Report(double.NegativeInfinity, double.PositiveInfinity);
            return prove(new(model, new(bounded, info), allowance, archive, options), archive);
        }
        catch (CodeMismatchException mismatch)
        {
            return giveUp([mismatch.Message]);
        }
    }

    private Certificate Unsupported(Assessment given, string[] obstacles)
        => new(new(CertificateStatus.Unsupported, given, Reported(Array.ConvertAll(model.Criteria, _ => double.PositiveInfinity)), obstacles));

    private Assessment Describe(Assessment given, DesignProof proof)
    {
        var reason = proof.IsComplete ? StopReason.Completed : allowance.Reached ?? StopReason.ProofInconclusive;
        string claim = proof.IsComplete ? "Proven: no scenario is worse than those shown, or else within the limits." : "The worst cases are not proven.";
        string[] notes = [$"{claim} Certify also bounds what other designs can reach.", .. proof.Doubts, .. LimitNotes(reason)];
        return proof.Assessment.With(proof.Assessment.Termination with { Reason = reason }, [.. notes, .. proof.IsComplete ? given.Info.Notes : given.Notes]);
    }

    private Certificate ProveOptimum(Assessment given, DesignProver prover, Scenarios archive, bool adoptsBetterDesign)
    {
        double[] design = given.DesignVector;
        allowance.Share = 0.5;
        var proof = prover.Prove(design);

        // Any feasible design beats an infeasible one, so only a feasible design's other objectives narrow the field.
        var info = model.Info;
        double[] caps = Reported(proof.IsFeasible ? proof.Bounds : Array.ConvertAll(proof.Bounds, _ => double.PositiveInfinity));
        var single = info.ObjectiveCount == 1 ? model : new Model(new CappedProblem(problem, info, caps));
        var cuts = single == model ? archive : new Scenarios(single);
        cuts.Add(proof.Assessment);
        var challenger = new IncumbentUpdater(single, cuts, single == model ? prover : new(single, prover.Encloser, allowance, cuts, options), allowance, proof);
        allowance.Share = 1;
        if (!proof.Assessment.IsFeasible && !options.CancellationToken.IsCancellationRequested)
        {
            challenger.Improve(design);
        }

        DesignBranchAndBound search;
        challenger.AdmitBest();
        do
        {
            var current = search = new(single, prover.Encloser, allowance, cuts, challenger);
            allowance.Report = () => Report(current.Bound, proof.Pessimistic);
            search.Run();
        }
        while (search.Bound > challenger.Best.Worst + challenger.Best.Gaps[0] && challenger.AdmitBest());

        var better = challenger.Best == proof ? null : challenger.Best;
        var chosen = adoptsBetterDesign ? challenger.Best : proof;
        var (lower, upper) = Report(search.Bound, chosen.Pessimistic, challenger.Best.Pessimistic);
        var status = StatusOf(chosen, search, isBest: chosen == challenger.Best);
        var reason = ReasonOf(status);
        return new(new(status, chosen.Assessment, Reported(chosen.Bounds), NotesOf(reason, chosen, search))
        {
            Lower = lower,
            Upper = upper,
            StopReason = reason,
            IsCapped = single != model && proof.IsFeasible,
            IsFeasibilityProven = chosen.IsFeasible,
            Missed = chosen == proof ? Missed(given, proof) : [],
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

    private int[] Missed(Assessment before, DesignProof after)
    {
        WorstCase[] old = before.WorstCases, now = after.Assessment.WorstCases;
        return [.. model.Criteria.Where(IsMissed).Select(criterion => criterion.Output).Distinct()];

        bool IsMissed(Criterion criterion)
        {
            var (was, has) = (old[criterion.Output], now[criterion.Output]);
            double excess = Scenarios.Excess(criterion, was.Value), rise = criterion.IsObjective || double.IsNaN(has.Value) ? Scenarios.Excess(criterion, has.Value) - excess : was.Margin - has.Margin;
            return rise > 0.1 * after.Gaps[criterion.Index] || (was.IsSatisfied && !has.IsSatisfied);
        }
    }

    // A design that is feasible only to its tolerance may do a little better than any that is strictly so.
    private (double Lower, double Upper) Report(double optimistic, double pessimistic, double bestKnown = double.PositiveInfinity)
    {
        optimistic = Math.Min(optimistic, Math.Min(pessimistic, bestKnown));
        var (lower, upper) = model.Criteria[0].Sign > 0 ? (optimistic, pessimistic) : (0 - pessimistic, 0 - optimistic);
        options.Progress?.Invoke(new() { Lower = lower, Upper = upper, Boxes = allowance.Boxes, Elapsed = allowance.Elapsed });
        return (lower, upper);
    }

    /// <summary>Bounds on criteria as values of outputs, rounded outward. Of a two-sided constraint's, the one nearer to its limit counts.</summary>
    private double[] Reported(double[] bounds)
        => [.. model.Criteria.GroupBy(criterion => criterion.Output, (_, sides) => sides.MaxBy(side => bounds[side.Index])!)
            .Select(side => side.Sign > 0 ? ((Interval)side.Limit + bounds[side.Index]).Upper : ((Interval)side.Limit - bounds[side.Index]).Lower)];

    private CertificateStatus StatusOf(DesignProof proof, DesignBranchAndBound search, bool isBest)
        => search.Bound == double.PositiveInfinity && isBest && !proof.IsFeasible && !proof.Assessment.IsFeasible ? CertificateStatus.Infeasible
            : search.IsComplete && proof.IsComplete ? isBest && proof.IsFeasible ? CertificateStatus.Optimal : isBest ? CertificateStatus.Undecided : CertificateStatus.Improvable
            : options.CancellationToken.IsCancellationRequested ? CertificateStatus.Cancelled
            : search.Doubt is not null || proof.Doubts.Count > 0 ? CertificateStatus.Undecided
            : CertificateStatus.BudgetExhausted;

    private StopReason ReasonOf(CertificateStatus status) => status switch
    {
        CertificateStatus.Cancelled => StopReason.Cancelled,
        CertificateStatus.BudgetExhausted or CertificateStatus.Undecided => allowance.Reached ?? StopReason.ProofInconclusive,
        _ => StopReason.Completed,
    };

    private static string[] LimitNotes(StopReason reason) => reason switch
    {
        StopReason.Completed or StopReason.ProofInconclusive => [],
        StopReason.Cancelled => ["The proof was stopped by its CancellationToken, so the bounds are wider than asked."],
        _ => [$"The proof was stopped by its {reason}, so the bounds are wider than asked."],
    };

    private List<string> NotesOf(StopReason reason, DesignProof proof, DesignBranchAndBound search)
    {
        List<string> notes = [.. proof.Doubts];
        if (search.Doubt is { } design)
        {
            notes.Add($"No box is small enough to bound the designs near {PointText.Line(model.Info.DesignVariables, design, null, exact: true)}; an output may have a pole or a jump there.");
        }

        return [.. notes, .. LimitNotes(reason)];
    }
}
