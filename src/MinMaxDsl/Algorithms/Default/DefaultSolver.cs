using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The default method for one objective: scenario exchange, with local reduction to converge and verification to stop.</summary>
/// <remarks>
/// The archive understates every design's worst case, so when even its best design cannot beat the incumbent, the incumbent is optimal.
/// Both levels are only searched, so thorough searches on both must then fail before the method ends. All constants are empirical.
/// </remarks>
internal sealed class DefaultSolver : ISearch, ISolverState
{
    private const int BaseStepLimit = 500;
    private const int StepLimitPerVariable = 50;
    private const int MaxPilotDesigns = 32;
    private const int MaxMasterStrength = 8;

    // After this many infeasible master problems in a row, the objective gives way to the search for feasibility.
    private const int MaxInfeasibleMasters = 2;

    // The shares of the remaining evaluations for a verification, and for a design that a stop interrupted.
    private const double VerificationShare = 0.5;
    private const double SalvageDivisor = 3;
    private const int MaxFinalVerifications = 3;

    private const string UnsettledNote
        = "The search stopped at its limit of rounds without settling. A noisy output can cause that; a larger Tolerance may help.";

    private const string UnscaledNote = "The search found no scale on which the design settles. Narrower bounds may help.";

    private const string StalledNote
        = "Many rounds brought no gain, but some designs were not yet ruled out. A better one may exist; another Seed may find it.";

    private readonly DefaultSolverState state = new();
    private readonly ExchangeContext context;
    private readonly StallCriterion stall;
    private readonly LocalRefinement refinement;
    private readonly ExchangeIteration iteration;
    private readonly IncumbentVerifier verifier;
    private readonly WorkingBox box;
    private readonly bool hasStartingDesign;

    [Transient]
    private readonly List<string> notes = [];

    public DefaultSolver(Evaluator evaluator, SolveOptions options)
    {
        context = new(evaluator, options);
        stall = new(Model.Designs.Dimension);
        refinement = new(context);
        iteration = new(context, refinement, stall);
        verifier = new(context);
        box = new(context);
        hasStartingDesign = options.StartingDesign is not null;
    }

    public IReadOnlyList<Candidate> Incumbents => [Incumbent];

    public IEnumerable<string> Notes => [.. notes, .. context.Oracle.Thorough.Notes];

    public bool IsChecked => Incumbent.IsVerified;

    public bool IsUnbounded => box.Escape is not null && Incumbent.IsAccepted(Model);

    public ISolverState State => this;

    private Model Model => context.Model;

    private Budget Budget => context.Budget;

    private DesignRanking Ranking => context.Ranking;

    private Candidate Incumbent => context.Pool.Incumbent;

    public StepOutcome Advance()
    {
        switch (state.Phase)
        {
            case DefaultPhase.Locate:
                Locate();
                break;
            case DefaultPhase.Start:
                ScaleOutputs();
                Start();
                break;
            case DefaultPhase.Verify when !box.IsDeclared && box.Adapt():
                return Restart();
            case DefaultPhase.Verify:
                ZeroRounding.Apply(context);
                new SafeSide(context).SecureIncumbent();
                Verify(VerificationShare * Budget.Remaining);
                state.Phase = Incumbent.IsVerified ? DefaultPhase.ThoroughExchange : DefaultPhase.Exchange;
                break;
            case DefaultPhase.ThoroughExchange when IsUnbounded && Incumbent.IsVerified:
                notes.Add(UnboundedNote(box.Escape!.Value));
                return StepOutcome.Settled;
            case DefaultPhase.ThoroughExchange when state.HasSearchedThoroughly && Incumbent.IsVerified:
                return Finish();
            default:
                Exchange(isThorough: state.Phase == DefaultPhase.ThoroughExchange);
                break;
        }

        bool switchesGoal = Ranking.SeeksFeasibility ? Ranking.Admits(Incumbent) : state.InfeasibleMasters >= MaxInfeasibleMasters;
        if (switchesGoal && !Ranking.SeeksFeasibility && box.MoveToBetterScale())
        {
            return Restart();
        }

        if (switchesGoal)
        {
            SwitchGoal();
        }

        state.Steps++;
        if (state.Steps < BaseStepLimit + (StepLimitPerVariable * Model.Designs.Dimension))
        {
            return StepOutcome.Unfinished;
        }

        return box.Adapt() ? Restart() : GiveUp(UnsettledNote);
    }

    public void Conclude()
    {
        if (Ranking.OutputScales.Length == 0)
        {
            context.Oracle.Thorough.Maximize(Incumbent, Budget.Remaining);
            Incumbent.IsVerified = true;
            return;
        }

        refinement.Salvage(Budget.Remaining / SalvageDivisor);
        iteration.Salvage(Budget.Remaining / SalvageDivisor);
        for (int attempt = 0; attempt < MaxFinalVerifications && !Incumbent.IsVerified; attempt++)
        {
            Verify(WorstCaseVerifier.FinalShare * Budget.Remaining);
        }
    }

    public void Transfer(StateCodec codec)
    {
        context.Transfer(codec);
        state.Transfer(codec);
        refinement.Transfer(codec);
        stall.Transfer(codec);
        box.Transfer(codec);
    }

    private void Locate()
    {
        ScaleOutputs();
        foreach (var group in Model.Groups)
        {
            context.Archive.Add(group, context.Oracle.Set.InteriorPoint);
        }

        if (new StartingPoint(context).TryMove(box, keepsDesign: hasStartingDesign))
        {
            ScaleOutputs();
        }

        Start();
    }

    private void ScaleOutputs()
    {
        double[] interiorPoint = context.Oracle.Set.InteriorPoint;
        int pilotDesigns = (int)Math.Clamp(context.EvaluationsPerSearch / Model.Groups.Length, 2, MaxPilotDesigns);
        Ranking.Reset(OutputScales.Measure(context.Evaluator, interiorPoint, pilotDesigns, context.Rng));
    }

    private void Start()
    {
        context.Exchange.Examine(Incumbent, context.EvaluationsPerSearch);
        refinement.Refine(Incumbent);
        state.Phase = DefaultPhase.Exchange;
    }

    private void Exchange(bool isThorough)
    {
        var effort = isThorough ? MasterEffort.Thorough(context) : MasterEffort.Routine(context, state.MasterStrength);
        var result = iteration.Run(effort, isThorough);
        bool isOver = stall.Count(result) || !result.WasPromising;

        state.InfeasibleMasters = result.IsInfeasible ? state.InfeasibleMasters + 1 : 0;
        state.HasStalled = isOver && result.WasPromising && !result.HasImproved;
        if (state.HasStalled && iteration.SearchTowards(result))
        {
            stall.Renew();
            state.HasSearchedThoroughly = false;
            isOver = false;
        }
        else if (result.HasImproved)
        {
            state.HasSearchedThoroughly = false;
            if (isThorough)
            {
                state.MasterStrength = Math.Min(2 * state.MasterStrength, MaxMasterStrength);
            }
        }
        else if (isThorough && isOver)
        {
            state.HasSearchedThoroughly = true;
        }

        if (isOver)
        {
            state.Phase = Incumbent.IsVerified ? DefaultPhase.ThoroughExchange : DefaultPhase.Verify;
        }
        else
        {
            state.Phase = DefaultPhase.Exchange;
        }
    }

    private void Verify(double evaluations)
    {
        context.Pool.UpdateIncumbent();
        bool holds = verifier.Verify(evaluations);
        state.WasTruncated = context.Oracle.WasTruncated;
        if (!holds)
        {
            stall.Renew();
            state.HasSearchedThoroughly = false;
        }
    }

    // Both thorough searches have failed. That ends the method, unless another scale does better, or the objective is yet to come.
    private StepOutcome Finish()
    {
        // The declared box is searched to the end before it is narrowed.
        if (box.IsDeclared ? box.Adapt() : box.MoveToBetterScale())
        {
            return Restart();
        }

        // The worst cases of other scales may be worse for the incumbent too.
        context.Pool.UpdateIncumbent();
        if (!Incumbent.IsVerified)
        {
            ResetProgress();
            state.Phase = DefaultPhase.Exchange;
            return StepOutcome.Unfinished;
        }

        if (Incumbent.IsUsable && Ranking.SeeksFeasibility)
        {
            new ConflictRelaxation(context).RelaxNext();
        }

        if (Incumbent.IsUsable && (Ranking.SeeksFeasibility || !Ranking.Admits(Incumbent)))
        {
            SwitchGoal();
            return StepOutcome.Unfinished;
        }

        if (InwardStep.TryApply(context))
        {
            state.Phase = DefaultPhase.Verify;
            return StepOutcome.Unfinished;
        }

        AddFinalNotes();
        return StepOutcome.Settled;
    }

    private StepOutcome GiveUp(string note)
    {
        notes.Add(note);
        Conclude();
        return StepOutcome.GaveUp;
    }

    // The working box has changed.
    private StepOutcome Restart()
    {
        ResetProgress();
        state.Steps = 0;
        state.Phase = DefaultPhase.Start;
        return box.IsRestless ? GiveUp(UnscaledNote) : StepOutcome.Unfinished;
    }

    private string UnboundedNote(int escape)
    {
        string variable = PointText.NameAt(Model.Info.DesignVariables, escape);
        string direction = Incumbent.Design[escape] > 0 ? "rises" : "falls";
        return $"{Model.Criteria[0].Info.Name} keeps improving as {variable} {direction} without limit, so no design is best. "
            + "A bound or a constraint may be missing.";
    }

    // Turns from the objective to feasibility, or back, or to the constraints that are still elastic.
    private void SwitchGoal()
    {
        if (!Ranking.SeeksFeasibility)
        {
            Ranking.SeekFeasibility();
        }
        else if (Ranking.Admits(Incumbent))
        {
            Ranking.SeekObjective();
        }

        ResetProgress();
        state.Phase = DefaultPhase.Exchange;
        context.Pool.UpdateIncumbent();
        refinement.Refine(Incumbent);
    }

    private void ResetProgress()
    {
        stall.Reset();
        state.InfeasibleMasters = 0;
        state.HasSearchedThoroughly = false;
    }

    private void AddFinalNotes()
    {
        notes.AddRange(ConflictReport.Describe(context));
        if (state.WasTruncated)
        {
            notes.Add(WorstCaseVerifier.TruncatedNote);
        }

        // Continuous designs are settled by descent, whatever the archive still promises. Discrete ones are not.
        if (state.HasStalled && Model.Designs.HasDiscrete)
        {
            notes.Add(StalledNote);
        }

        if (context.Tolerances.Noise > 0)
        {
            var objective = Model.Criteria[0].Info;
            string noise = Invariant($"{context.Tolerances.Noise:0e0} {objective.Unit}").TrimEnd();
            notes.Add($"{objective.Name} jitters by about {noise} between designs that are all but equal, which limits the accuracy.");
        }
    }
}
