using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>Takes up each design that the archive lets look better than the best one, and finds either a scenario that refutes it or a better design.</summary>
internal sealed class IncumbentUpdater(Model model, Scenarios archive, DesignProver prover, ProofBudget allowance, DesignProof first)
{
    private const int MostSolves = 8;

    private int solves;

    public DesignProof Best { get; private set; } = first;

    /// <summary>The bound that every box must reach. It leaves room for the slack of the design's own proof.</summary>
    public double Goal { get; private set; } = GoalOf(first);

    /// <summary>For each criterion, the excess that the optimistic bound allows a design.</summary>
    public double[] Slacks { get; } = Array.ConvertAll(model.Criteria, criterion => criterion.IsObjective ? 0 : criterion.Info.Tolerance ?? 0);

    /// <summary>Allows every design the excesses that the best one is allowed, and returns whether any of them is new.</summary>
    /// <remarks>Otherwise a limit that no design meets exactly would make the bound vacuous, and every tolerated design optimal.</remarks>
    public bool AdmitBest()
    {
        bool hasWidened = false;
        foreach (var criterion in model.Criteria)
        {
            double excess = archive.Worst(criterion, Best.Assessment.DesignVector).Excess;
            if (Best.Assessment.IsFeasible && !criterion.IsObjective && excess > Slacks[criterion.Index])
            {
                Slacks[criterion.Index] = excess;
                hasWidened = true;
            }
        }

        return hasWidened;
    }

    /// <returns>Whether the archive now says more about the design.</returns>
    public bool Challenge(double[] design)
    {
        // No centre meets an equality, but designs near it do, and need their scenarios.
        if (IsRefuted(design, heedsEqualities: false))
        {
            return false;
        }

        archive.Add(prover.Assess(design, mostEvaluations: model.Criteria.Length * (200 + (60 * model.Info.ScenarioCount))));
        if (!IsRefuted(design, heedsEqualities: true))
        {
            archive.Add(prover.Assess(design));
        }

        if (!IsRefuted(design, heedsEqualities: true))
        {
            Improve(design);
        }

        if (!IsRefuted(design, heedsEqualities: true))
        {
            Consider(design);
        }

        return IsRefuted(design, heedsEqualities: false);
    }

    /// <summary>Has the solver search from a design, with what the archive knows.</summary>
    public void Improve(double[] start)
    {
        if (solves++ < MostSolves)
        {
            var solution = model.Problem.Solve(allowance.ForSearch with { StartingDesign = start, KnownScenarios = [.. archive.Worst(start), .. prover.Witnesses.TakeLast(32)] });
            allowance.Count(solution.Result);
            archive.Add(solution);
            if (solution.IsFeasible)
            {
                Consider(solution.DesignVector);
            }
        }
    }

    private static double GoalOf(DesignProof proof) => proof.Assessment.IsFeasible && double.IsFinite(proof.Worst) ? proof.Worst - (0.8 * proof.Gaps[0]) : double.PositiveInfinity;

    private void Consider(double[] design)
    {
        var proof = prover.Prove(design);
        if (proof.Assessment.IsFeasible && proof.Worst < Goal)
        {
            (Best, Goal) = (proof, GoalOf(proof));
        }
    }

    private bool IsRefuted(double[] design, bool heedsEqualities)
        => Array.Exists(model.Criteria, criterion => archive.Worst(criterion, design).Excess is var excess && (criterion.IsObjective ? excess >= Goal : excess > Slacks[criterion.Index] && (heedsEqualities || !criterion.IsEquality)));
}
