using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>The rule of a proof's exchange. A design that no scenario refutes is better than the incumbent, and replaces it.</summary>
internal sealed class IncumbentUpdater(Model model, ProofCuts cuts, DesignProver prover, ProofBudget budget, DesignProof first)
    : IAcceptanceRule
{
    // These are empirical.
    private const int MaxSolves = 8;
    private const int MaxMissedScenarios = 32;
    private const int QuickEvaluations = 200;
    private const int QuickEvaluationsPerVariable = 60;

    // The share of the gap that the designs' bound may use. The rest is for the proof of the incumbent's own worst case.
    private const double GapShare = 0.8;

    private int solves;

    public DesignProof Incumbent { get; private set; } = first;

    /// <summary>The lower bound that every box of designs must reach.</summary>
    public double Goal { get; private set; } = GoalOf(first);

    /// <summary>For each criterion, the excess that the lower bound allows a design.</summary>
    public double[] Slacks { get; }
        = Array.ConvertAll(model.Criteria, criterion => criterion.IsObjective ? 0 : criterion.Info.Tolerance ?? 0);

    /// <summary>The exchange under this rule. A quick search refutes most designs, and only the rest get a full one.</summary>
    public ScenarioExchange CreateExchange()
    {
        long quick = model.Criteria.Length * (QuickEvaluations + (QuickEvaluationsPerVariable * model.Info.ScenarioCount));
        return new(cuts.Archive, this, new AssessingOracle(prover, cuts, quick), new AssessingOracle(prover, cuts, maxEvaluations: null));
    }

    /// <summary>Allows every design the excesses that the incumbent is allowed, and returns whether any of them is new.</summary>
    /// <remarks>Otherwise a limit that no design meets exactly would make the bound vacuous, and every tolerated design optimal.</remarks>
    public bool AdmitIncumbent()
    {
        if (!Incumbent.Assessment.IsFeasible)
        {
            return false;
        }

        double[] excesses = cuts.CrossCheck(Incumbent.Assessment.DesignVector).Worst;
        bool NeedsMore(Criterion criterion) => !criterion.IsObjective && excesses[criterion.Index] > Slacks[criterion.Index];
        var widened = Array.FindAll(model.Criteria, NeedsMore);
        foreach (var constraint in widened)
        {
            Slacks[constraint.Index] = excesses[constraint.Index];
        }

        return widened.Length > 0;
    }

    public bool IsRefuted(Candidate candidate, int searches)
    {
        foreach (var criterion in model.Criteria)
        {
            // No centre of a box meets an equality, but designs near it do, and need the scenarios of one search.
            bool isExcused = criterion.IsEquality && searches == 0;
            double value = candidate.Worst[criterion.Index];
            if (criterion.IsObjective ? value >= Goal : value > Slacks[criterion.Index] && !isExcused)
            {
                return true;
            }
        }

        return false;
    }

    public IEnumerable<Cut> SelectCuts(Candidate candidate, double[] known) => model.Criteria
        .Where(criterion => candidate.Worst[criterion.Index] > known[criterion.Index])
        .Select(criterion => new Cut(model.GroupOf(criterion), candidate.Scenarios[criterion.Index]));

    public void Record(Candidate candidate)
    {
        if (IsRefuted(candidate, searches: 1))
        {
            return;
        }

        // The solver mostly finds a still better design nearby, which refutes this one.
        SolveFrom(candidate.Design);
        cuts.Archive.CrossCheck(candidate);
        if (!IsRefuted(candidate, searches: 1))
        {
            Consider(candidate.Design);
        }
    }

    /// <summary>Has the default solver search from a design, with what the archive knows.</summary>
    public void SolveFrom(double[] start)
    {
        if (solves >= MaxSolves)
        {
            return;
        }

        solves++;
        var options = budget.ForSearch with
        {
            StartingDesign = start,
            KnownScenarios = [.. cuts.WorstScenarios(start), .. prover.MissedScenarios.TakeLast(MaxMissedScenarios)],
        };

        // The solver narrows the working box of its model, so it gets one of its own.
        var solution = new SolvePlan(new(model.Problem), options).Run();
        budget.Count(solution.Result);
        cuts.Add(solution);
        if (solution.IsFeasible)
        {
            Consider(solution.DesignVector);
        }
    }

    private static double GoalOf(DesignProof proof)
        => proof.Assessment.IsFeasible && double.IsFinite(proof.Worst) ? proof.Worst - (GapShare * proof.Gaps[0]) : double.PositiveInfinity;

    private void Consider(double[] design)
    {
        var proof = prover.Prove(design);
        if (proof.Assessment.IsFeasible && proof.Worst < Goal)
        {
            Incumbent = proof;
            Goal = GoalOf(proof);
        }
    }
}
