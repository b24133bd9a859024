using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Memetic;

/// <summary>Algorithms 1 to 5, 7 and 8 of Filippi and Vasile (2021). A step is one minimisation and one restoration.</summary>
/// <remarks>The paper cross-checks and selects once, at the end. Here each new scenario is tried as it arrives, so a run can stop at any time.</remarks>
internal sealed class MemeticRun(MemeticMinMax settings, SolverContext context) : ISolverRun, ISolverState
{
    private readonly UnitScenarioArchive objectiveArchive = new(), constraintArchive = new();
    private readonly List<Contender> designs = [];
    private readonly StoppingRule rule = new(settings);
    private int iterations, hopelessIterations;
    private double relaxation;
    private bool seeksFeasibility;

    private bool IsConstrained => context.Info.ConstraintCount > 0;

    public StepOutcome Advance()
    {
        if (designs.Count == 0)
        {
            foreach (double[] scenario in context.KnownScenarios)
            {
                objectiveArchive.Add(scenario);
                constraintArchive.Add(scenario);
            }

            Restore(context.Best = context.CreateDesign(context.StartingDesign ?? Sampling.Uniform(context.DesignDimension, context.Host.Rng)));
            return StepOutcome.Unfinished;
        }

        var problem = seeksFeasibility
            ? context.LeastExcess(constraintArchive.Scenarios, settings.CrossCheck)
            : context.BestDesign(objectiveArchive.Scenarios, constraintArchive.Scenarios, relaxation, settings.CrossCheck);
        var minimum = problem.Minimize(settings.Outer, settings.OuterPoints ?? (500L * Math.Max(context.DesignDimension, 1)));
        var design = context.CreateDesign(minimum.Point);
        Restore(design);
        if (seeksFeasibility)
        {
            ReviewRelaxation(design, minimum);
        }
        else if (Review(design, minimum))
        {
            return StepOutcome.Settled;
        }

        return ++iterations < settings.MaxIterations ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state)
    {
        (iterations, hopelessIterations, relaxation, seeksFeasibility) = (state.Transfer(iterations), state.Transfer(hopelessIterations), state.Transfer(relaxation), state.Transfer(seeksFeasibility));
        state.TransferInPlace(designs, state.Transfer);
        objectiveArchive.Transfer(state);
        constraintArchive.Transfer(state);
        rule.Transfer(state);
    }

    // Returns whether the whole search is over.
    private bool Review(Contender design, Sample minimum)
    {
        if (relaxation > 0 && design.IsFeasible())
        {
            // The limits can be met after all.
            Resume(0);
            return false;
        }

        bool isUsable = double.IsFinite(minimum.Violation);
        hopelessIterations = minimum.Violation > 0 && isUsable && !context.Best!.IsFeasible(relaxation) ? hopelessIterations + 1 : 0;
        if (hopelessIterations >= (settings.Departures.HasFlag(Departures.SecondChance) ? 2 : 1))
        {
            (seeksFeasibility, hopelessIterations, relaxation) = (true, 0, 0);
            rule.Reset();
            Select();
            return false;
        }

        return rule.Record(design, minimum.Objective, design.Objective, ScaleOf(design, 0)) && (design.IsFeasible(relaxation) || (!isUsable && !context.Best!.Candidate.IsUsable));
    }

    // Algorithm 5.
    private void ReviewRelaxation(Contender design, Sample minimum)
    {
        var best = context.Best!;
        if (best.IsFeasible())
        {
            Resume(0);
        }
        else if (rule.Record(design, minimum.Objective, design.Excess, ScaleOf(design, design.Tightest)))
        {
            // The designs with the least excess may be a single point, which a search could not move along or find again.
            double margin = settings.Departures.HasFlag(Departures.Margin) ? 10 * best.Candidate.Tolerances[best.Tightest] : 0;
            Resume(best.Candidate.IsUsable ? best.Excess + margin : 0);
        }
    }

    private void Resume(double newRelaxation)
    {
        (seeksFeasibility, relaxation) = (false, newRelaxation);
        rule.Reset();
        Select();
    }

    private double ScaleOf(Contender design, int criterion) => design.Candidate.Tolerances[criterion] / context.Tolerance;

    // A maximisation that fails leaves the worst archived scenario standing (Algorithm 4).
    // It starts elsewhere, since a local method would never leave that scenario's peak.
    private void Restore(Contender design)
    {
        double[] Maximize(SubProblem problem, UnitScenarioArchive archive)
        {
            CrossCheck(problem, archive.Scenarios);
            problem.Minimize(settings.Inner, settings.InnerPoints ?? (500L * Math.Max(context.ScenarioDimension, 1)), problem.Start);
            return problem.Best.Point;
        }

        if (IsConstrained)
        {
            Maximize(context.WorstExcess(design), constraintArchive);
        }

        double[]? forObjective = null;
        if (seeksFeasibility)
        {
            CrossCheck(context.WorstObjective(design), objectiveArchive.Scenarios);
        }
        else
        {
            forObjective = Maximize(context.WorstObjective(design, relaxation), objectiveArchive);
        }

        if (forObjective is not null && objectiveArchive.Add(forObjective))
        {
            designs.ForEach(earlier => CrossCheck(context.WorstObjective(earlier), [forObjective]));
        }

        // The search for the objective's worst case also evaluates the constraints, and may have found the larger excess.
        double[] forExcess = design.ExcessScenario;
        if (IsConstrained && constraintArchive.Add(forExcess))
        {
            designs.ForEach(earlier => CrossCheck(context.WorstExcess(earlier), [forExcess]));
        }

        designs.Add(design);
        Select();
    }

    // Algorithm 7.
    private void CrossCheck(SubProblem problem, IReadOnlyList<double[]> scenarios)
    {
        if (settings.CrossCheck is null)
        {
            problem.Evaluate(scenarios);
            return;
        }

        foreach (double[] scenario in scenarios)
        {
            problem.Minimize(settings.CrossCheck, ArchiveLandscape.ClimbPoints * Math.Max(context.ScenarioDimension, 1), scenario);
        }
    }

    // Algorithm 8. Ties go to the later design, which has met the larger archive.
    private void Select() => context.Best = designs.Aggregate((best, design) => best.Beats(design, relaxation) ? best : design);
}
