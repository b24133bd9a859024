using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Memetic;

/// <summary>Algorithms 1 to 5, 7 and 8 of Filippi and Vasile (2021). A step is one minimisation and one restoration.</summary>
/// <remarks>
/// The paper cross-checks and selects once, at the end. Here each scenario is tried as it arrives, so a run can stop at any time.
/// </remarks>
internal sealed class MemeticRun(MemeticMinMax settings, SolverContext context) : ISolverRun, ISolverState
{
    // The paper's budget for each coordinate of either level.
    private const long PointsPerVariable = 500;

    // A relaxation exceeds the least excess by this many tolerances (empirical).
    private const double RelaxationMargin = 10;

    private readonly ScenarioArchive objectiveArchive = new(context.Search.Evaluator, ArchivePolicy.Published);
    private readonly ScenarioArchive constraintArchive = new(context.Search.Evaluator, ArchivePolicy.Published);
    private readonly List<Contender> designs = [];
    private readonly StoppingRule stoppingRule = new(settings);
    private int iterations;
    private int infeasibleMasters;
    private double relaxation;
    private bool seeksFeasibility;

    private bool IsConstrained => context.Info.ConstraintCount > 0;

    public StepOutcome Advance()
    {
        if (designs.Count == 0)
        {
            Start();
            return StepOutcome.Unfinished;
        }

        var master = seeksFeasibility
            ? context.LeastExcess(constraintArchive.UnitScenarios, settings.CrossCheck)
            : context.BestDesign(objectiveArchive.UnitScenarios, constraintArchive.UnitScenarios, relaxation, settings.CrossCheck);
        var minimum = master.Minimize(settings.Outer, settings.OuterPoints ?? (PointsPerVariable * Math.Max(context.DesignDimension, 1)));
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

        iterations++;
        return iterations < settings.MaxIterations ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        iterations = codec.Transfer(iterations);
        infeasibleMasters = codec.Transfer(infeasibleMasters);
        relaxation = codec.Transfer(relaxation);
        seeksFeasibility = codec.Transfer(seeksFeasibility);
        codec.TransferInPlace(designs, codec.Transfer);
        objectiveArchive.Transfer(codec);
        constraintArchive.Transfer(codec);
        stoppingRule.Transfer(codec);
    }

    private void Start()
    {
        foreach (double[] scenario in context.KnownScenarios)
        {
            Archive(objectiveArchive, scenario);
            Archive(constraintArchive, scenario);
        }

        context.Best = context.CreateDesign(context.StartingDesign ?? Sampling.Uniform(context.DesignDimension, context.Search.Rng));
        Restore(context.Best);
    }

    // The paper's archives are not kept by method, so every scenario is filed under the first. Returns whether it is new.
    private bool Archive(ScenarioArchive archive, double[] scenario) => archive.AddUnitScenario(context.Search.Model.Groups[0], scenario);

    // Returns whether the whole search is over.
    private bool Review(Contender design, Sample minimum)
    {
        if (relaxation > 0 && design.IsFeasible())
        {
            // The limits can be met after all.
            SeekObjective(newRelaxation: 0);
            return false;
        }

        bool isUsable = double.IsFinite(minimum.Violation);
        bool isInfeasible = minimum.Violation > 0 && isUsable && !context.Best!.IsFeasible(relaxation);
        infeasibleMasters = isInfeasible ? infeasibleMasters + 1 : 0;
        if (infeasibleMasters >= (settings.Departures.HasFlag(Departures.SecondChance) ? 2 : 1))
        {
            SeekFeasibility();
            return false;
        }

        bool hasSettled = stoppingRule.Record(design, minimum.Objective, design.Objective, ScaleOf(design, 0));
        bool isNothingUsable = !isUsable && !context.Best!.Candidate.IsUsable;
        return hasSettled && (design.IsFeasible(relaxation) || isNothingUsable);
    }

    // Algorithm 5.
    private void ReviewRelaxation(Contender design, Sample minimum)
    {
        var best = context.Best!;
        if (best.IsFeasible())
        {
            SeekObjective(newRelaxation: 0);
        }
        else if (stoppingRule.Record(design, minimum.Objective, design.Excess, ScaleOf(design, design.Tightest)))
        {
            // The designs with the least excess may be a single point, which a search could not move along or find again.
            bool hasMargin = settings.Departures.HasFlag(Departures.Margin);
            double margin = hasMargin ? RelaxationMargin * best.Candidate.Tolerances[best.Tightest] : 0;
            SeekObjective(best.Candidate.IsUsable ? best.Excess + margin : 0);
        }
    }

    private void SeekFeasibility()
    {
        seeksFeasibility = true;
        infeasibleMasters = 0;
        relaxation = 0;
        stoppingRule.Reset();
        Select();
    }

    private void SeekObjective(double newRelaxation)
    {
        seeksFeasibility = false;
        relaxation = newRelaxation;
        stoppingRule.Reset();
        Select();
    }

    private double ScaleOf(Contender design, int criterion) => design.Candidate.Tolerances[criterion] / context.Tolerance;

    // Algorithms 3 and 4.
    private void Restore(Contender design)
    {
        if (IsConstrained)
        {
            Maximize(context.WorstExcess(design), constraintArchive);
        }

        if (seeksFeasibility)
        {
            CrossCheck(context.WorstObjective(design), objectiveArchive.UnitScenarios);
        }
        else
        {
            double[] scenario = Maximize(context.WorstObjective(design, relaxation), objectiveArchive);
            if (Archive(objectiveArchive, scenario))
            {
                designs.ForEach(earlier => CrossCheck(context.WorstObjective(earlier), [scenario]));
            }
        }

        // The search for the objective's worst case also evaluates the constraints, and may have found the larger excess.
        double[] ofExcess = design.ExcessScenario;
        if (IsConstrained && Archive(constraintArchive, ofExcess))
        {
            designs.ForEach(earlier => CrossCheck(context.WorstExcess(earlier), [ofExcess]));
        }

        designs.Add(design);
        Select();
    }

    // A maximisation that fails leaves the worst archived scenario standing (Algorithm 4).
    // It starts elsewhere, since a local method would never leave that scenario's maximum.
    private double[] Maximize(SubProblem problem, ScenarioArchive archive)
    {
        CrossCheck(problem, archive.UnitScenarios);
        long points = settings.InnerPoints ?? (PointsPerVariable * Math.Max(context.ScenarioDimension, 1));
        problem.Minimize(settings.Inner, points, problem.Start);
        return problem.Best.Point;
    }

    // Algorithm 7.
    private void CrossCheck(SubProblem problem, List<double[]> scenarios)
    {
        if (settings.CrossCheck is null)
        {
            problem.Evaluate(scenarios);
            return;
        }

        foreach (double[] scenario in scenarios)
        {
            problem.Minimize(settings.CrossCheck, HostedMasterProblem.PointsPerMaximization(context), scenario);
        }
    }

    // Algorithm 8. Ties go to the later design, which has met the larger archive.
    private void Select() => context.Best = designs.Aggregate((best, design) => best.Beats(design, relaxation) ? best : design);
}
