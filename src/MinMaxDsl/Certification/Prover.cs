using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Runs the two proofs of a certificate: of one design's worst cases, and of a bound on all designs'.</summary>
/// <remarks>All figures here are criteria, which are worse when larger, until they are handed over.</remarks>
internal sealed class Prover(IProblem problem, CertifyOptions options)
{
    // The share of the budget for the given design's own worst cases (empirical).
    private const double FirstStageShare = 0.5;

    private const string ProvenNote = "Proven: no scenario is worse than those shown, or else within the limits.";
    private const string UnsupportedNote = "The worst cases are not proven; Certify cannot prove them either.";

    private readonly Model model = new(problem);
    private readonly ProofBudget budget = new(options);

    /// <summary>The evaluations that the proof's searches have spent.</summary>
    public long Evaluations => budget.Evaluations;

    private double[] NoBounds => Array.ConvertAll(model.Criteria, _ => double.PositiveInfinity);

    public Certificate Certify(Assessment given, bool adoptsBetterDesign) => Attempt<Certificate>(
        given,
        prove: (prover, cuts) => ProveOptimum(given, prover, cuts, adoptsBetterDesign),
        giveUp: obstacles => new(new(CertificateStatus.Unsupported, given, ToOutputs(NoBounds), obstacles)));

    /// <summary>The design with its worst cases brought up to date, and notes that say what is proven of them.</summary>
    public Assessment ProveWorstCases(Assessment given) => Attempt(
        given,
        prove: (prover, _) => Describe(given, prover.Prove(given.DesignVector)),
        giveUp: obstacles => given.With(given.Termination, [.. given.Notes.Union(obstacles), UnsupportedNote]));

    private static string[] LimitNotes(StopReason reason) => reason switch
    {
        StopReason.Completed or StopReason.ProofInconclusive => [],
        StopReason.Cancelled => ["The proof was stopped by its CancellationToken, so the bounds are wider than asked."],
        _ => [$"The proof was stopped by its {reason}, so the bounds are wider than asked."],
    };

    private T Attempt<T>(Assessment given, Func<DesignProver, ProofCuts, T> prove, Func<string[], T> giveUp)
    {
        Validate(given);
        string[] obstacles = FindObstacles(given);
        if (obstacles.Length > 0)
        {
            return giveUp(obstacles);
        }

        try
        {
            var cuts = new ProofCuts(model);
            cuts.Add(given);
            budget.Report = () => Report(double.NegativeInfinity, double.PositiveInfinity);
            return prove(new(model, new((IIntervalProblem)problem, model.Info), budget, cuts, options), cuts);
        }
        catch (CodeMismatchException mismatch)
        {
            return giveUp([mismatch.Message]);
        }
    }

    private void Validate(Assessment given)
    {
        options.Validate();
        var info = model.Info;
        bool hasSameOutputs = given.Info.Outputs.Select(output => output.Name).SequenceEqual(info.Outputs.Select(output => output.Name));
        if (!hasSameOutputs || given.Info.ScenarioCount != info.ScenarioCount)
        {
            throw new ArgumentException(
                $"The design was assessed for {given.Info.Name}, whose outputs or variables are not those of {info.Name}.");
        }

        PointCheck.Design(info, given.DesignVector, "design");
    }

    private string[] FindObstacles(Assessment given)
    {
        string[] inOutputs = [.. model.Source.Info.Outputs.Select(output => output.IntervalObstacle).OfType<string>().Distinct()];
        if (inOutputs.Length > 0)
        {
            return inOutputs;
        }

        if (model.Source is not IIntervalProblem || problem is not IIntervalProblem)
        {
            return [$"{model.Info.Name} has no interval form, as it does not implement IIntervalProblem."];
        }

        return given.Termination.CodeMismatch is { } mismatch ? [mismatch] : [];
    }

    private Assessment Describe(Assessment given, DesignProof proof)
    {
        var reason = proof.IsComplete ? StopReason.Completed : budget.Reached ?? StopReason.ProofInconclusive;
        string claim = proof.IsComplete ? ProvenNote : "The worst cases are not proven.";
        var earlierNotes = proof.IsComplete ? given.Info.Notes : given.Notes;
        string[] notes = [$"{claim} Certify also bounds what other designs can reach.", .. proof.Obstacles, .. LimitNotes(reason)];
        return proof.Assessment.With(proof.Assessment.Termination with { Reason = reason }, [.. notes, .. earlierNotes]);
    }

    private Certificate ProveOptimum(Assessment given, DesignProver prover, ProofCuts cuts, bool adoptsBetterDesign)
    {
        MemoryLimit.Require(model.Info, searchesDesigns: true);
        budget.Share = FirstStageShare;
        var proof = prover.Prove(given.DesignVector);
        budget.Share = 1;

        bool hasOneObjective = model.Info.ObjectiveCount == 1;
        var (search, best) = hasOneObjective ? BoundAllDesigns(model, prover, cuts, proof) : BoundWithCaps(prover, proof);
        var chosen = adoptsBetterDesign ? best : proof;
        var (lower, upper) = Report(search.Bound, chosen.Pessimistic, best.Pessimistic);
        var status = StatusOf(chosen, search, isBest: chosen == best);
        var reason = ReasonOf(status);

        Assessment? betterDesign = null;
        if (chosen != best)
        {
            betterDesign = hasOneObjective ? best.Assessment : Uncapped(best, prover, cuts);
        }

        return new(new(status, chosen.Assessment, ToOutputs(chosen.Bounds), NotesOf(reason, chosen, search))
        {
            Lower = lower,
            Upper = upper,
            StopReason = reason,
            IsCapped = !hasOneObjective && proof.IsFeasible,
            IsFeasibilityProven = chosen.IsFeasible,
            Missed = chosen == proof ? MissedOutputs(given, proof) : [],
            BetterDesign = betterDesign,
            Boxes = budget.Boxes,
            Elapsed = budget.Elapsed,
        });
    }

    // The first objective is bounded among the designs that are no worse in the others.
    // Any feasible design beats an infeasible one, so only a feasible design's other objectives narrow the field.
    private (DesignBranchAndBound Search, DesignProof Best) BoundWithCaps(DesignProver prover, DesignProof proof)
    {
        var capped = new Model(new CappedProblem(problem, model.Info, ToOutputs(proof.IsFeasible ? proof.Bounds : NoBounds)));
        var cuts = new ProofCuts(capped);
        cuts.Add(proof.Assessment);
        return BoundAllDesigns(capped, new(capped, prover.Inclusion, budget, cuts, options), cuts, proof);
    }

    private (DesignBranchAndBound Search, DesignProof Best) BoundAllDesigns(
        Model single, DesignProver prover, ProofCuts cuts, DesignProof proof)
    {
        var updater = new IncumbentUpdater(single, cuts, prover, budget, proof);
        if (!proof.Assessment.IsFeasible && !options.CancellationToken.IsCancellationRequested)
        {
            updater.SolveFrom(proof.Assessment.DesignVector);
        }

        var exchange = updater.CreateExchange();
        updater.AdmitIncumbent();
        while (true)
        {
            var search = new DesignBranchAndBound(single, prover.Inclusion, budget, cuts, updater);
            budget.Report = () => Report(search.Bound, proof.Pessimistic);
            exchange.Run(search, evaluationsPerSearch: double.PositiveInfinity);

            // A bound above the incumbent shows that a new incumbent needs more slack than the bound allowed.
            bool excludesIncumbent = search.Bound > updater.Incumbent.Worst + updater.Incumbent.Gaps[0];
            if (!excludesIncumbent || !updater.AdmitIncumbent())
            {
                return (search, updater.Incumbent);
            }
        }
    }

    private static Assessment Uncapped(DesignProof capped, DesignProver prover, ProofCuts cuts)
    {
        cuts.Add(capped.Assessment);
        return prover.Assess(capped.Assessment.DesignVector);
    }

    private int[] MissedOutputs(Assessment given, DesignProof proof)
    {
        var before = given.WorstCases;
        var after = proof.Assessment.WorstCases;
        bool IsMissed(Criterion criterion)
        {
            var was = before[criterion.Output];
            var now = after[criterion.Output];

            // A margin covers both sides of a constraint.
            double rise = criterion.IsObjective || double.IsNaN(now.Value)
                ? MethodValue.Of(criterion, now.Value) - MethodValue.Of(criterion, was.Value)
                : was.Margin - now.Margin;
            return rise > DesignProver.WorstCaseShare * proof.Gaps[criterion.Index] || (was.IsSatisfied && !now.IsSatisfied);
        }

        return [.. model.Criteria.Where(IsMissed).Select(criterion => criterion.Output).Distinct()];
    }

    // Returns the bounds as values of the objective. Subtracting from zero avoids −0.
    private (double Lower, double Upper) Report(double optimistic, double pessimistic, double bestKnown = double.PositiveInfinity)
    {
        // A design that is feasible only to its tolerance may do a little better than any that is strictly so.
        optimistic = Math.Min(optimistic, Math.Min(pessimistic, bestKnown));
        var (lower, upper) = model.Criteria[0].Sign > 0 ? (optimistic, pessimistic) : (0 - pessimistic, 0 - optimistic);
        options.Progress?.Invoke(new() { Lower = lower, Upper = upper, Boxes = budget.Boxes, Elapsed = budget.Elapsed });
        return (lower, upper);
    }

    // Bounds on criteria as values of outputs, rounded outward. Of a two-sided constraint's, the one nearer to its limit counts.
    private double[] ToOutputs(double[] bounds)
    {
        double ToOutput(Criterion side)
        {
            Interval limit = side.Limit;
            return side.Sign > 0 ? (limit + bounds[side.Index]).Upper : (limit - bounds[side.Index]).Lower;
        }

        return [.. model.Criteria.GroupBy(criterion => criterion.Output, (_, sides) => ToOutput(sides.MaxBy(side => bounds[side.Index])!))];
    }

    private CertificateStatus StatusOf(DesignProof proof, DesignBranchAndBound search, bool isBest)
    {
        if (search.Bound == double.PositiveInfinity && isBest && !proof.IsFeasible && !proof.Assessment.IsFeasible)
        {
            return CertificateStatus.Infeasible;
        }

        if (search.IsComplete && proof.IsComplete)
        {
            return (isBest, proof.IsFeasible) switch
            {
                (true, true) => CertificateStatus.Optimal,
                (true, false) => CertificateStatus.Undecided,
                _ => CertificateStatus.Improvable,
            };
        }

        if (options.CancellationToken.IsCancellationRequested)
        {
            return CertificateStatus.Cancelled;
        }

        return search.Unresolved is not null || proof.Obstacles.Count > 0 ? CertificateStatus.Undecided : CertificateStatus.BudgetExhausted;
    }

    private StopReason ReasonOf(CertificateStatus status) => status switch
    {
        CertificateStatus.Cancelled => StopReason.Cancelled,
        CertificateStatus.BudgetExhausted or CertificateStatus.Undecided => budget.Reached ?? StopReason.ProofInconclusive,
        _ => StopReason.Completed,
    };

    private List<string> NotesOf(StopReason reason, DesignProof proof, DesignBranchAndBound search)
    {
        List<string> notes = [.. proof.Obstacles];
        if (search.Unresolved is { } design)
        {
            notes.Add(DescribeUnresolved(design));
        }

        return [.. notes, .. LimitNotes(reason)];
    }

    private string DescribeUnresolved(double[] design)
    {
        var variables = model.Info.DesignVariables;
        if (Array.Find(model.AllDesigns.Axes, axis => axis.LacksBound) is { } open)
        {
            string name = PointText.NameAt(variables, open.Index);
            return $"Design variable '{name}' lacks a bound, so it is not proven that no design is better. "
                + "For that, give every real design variable both bounds.";
        }

        string place = PointText.Line(variables, design, null, exact: true);
        return $"No box is small enough to bound the designs near {place}; an output may have a pole or a jump there.";
    }
}
