using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Certificates;

/// <summary>Takes up each design that the archive lets look better than the best one, and finds either a scenario that refutes it or a better design.</summary>
internal sealed class Challenger(Model model, Scenarios archive, DesignProver prover, Allowance allowance, DesignProof first)
{
    private const int MostSolves = 8;

    private int solves;

    public DesignProof Best { get; private set; } = first;

    /// <summary>The bound that every box must reach. It leaves room for the slack of the design's own proof.</summary>
    public double Goal { get; private set; } = GoalOf(first, prover);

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
            allowance.Evaluations += solution.Evaluations;
            archive.Add(solution);
            if (solution.IsFeasible)
            {
                Consider(solution.DesignVector);
            }
        }
    }

    private static double GoalOf(DesignProof proof, DesignProver prover) => proof.Assessment.IsFeasible && double.IsFinite(proof.Worst) ? proof.Worst - (0.8 * prover.Gap(proof.Worst)) : double.PositiveInfinity;

    private void Consider(double[] design)
    {
        var proof = prover.Prove(design);
        if (proof.Assessment.IsFeasible && proof.Worst < Goal)
        {
            (Best, Goal) = (proof, GoalOf(proof, prover));
        }
    }

    private bool IsRefuted(double[] design, bool heedsEqualities)
        => Array.Exists(model.Criteria, criterion => archive.Worst(criterion, design).Excess is var excess && (criterion.IsObjective ? excess >= Goal : excess > 0 && (heedsEqualities || !criterion.IsEquality)));
}
