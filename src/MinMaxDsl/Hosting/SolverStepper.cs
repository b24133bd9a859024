using MinMaxDsl.Evaluation;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Hosting;

/// <summary>Runs an <see cref="ISolver"/>, and then attacks its design, since no method's own claim is trusted.</summary>
internal sealed class SolverStepper : IStepper, ISolverState
{
    private const int MostAttacks = 5;

    private readonly ISolver solver;
    private readonly SearchContext host;
    private readonly SolverContext context;
    private readonly Contender fallback;
    private ISolverRun? run;
    private StepOutcome outcome;
    private double claim;
    private bool wasFeasible, isRefuted;
    private int attacks;
    private string? refutation;

    public void Transfer(StateCodec state)
    {
        (outcome, attacks, claim, refutation) = ((StepOutcome)state.Transfer((int)outcome), state.Transfer(attacks), state.Transfer(claim), state.Transfer(refutation));
        (wasFeasible, isRefuted, IsChecked, context.Best) = (state.Transfer(wasFeasible), state.Transfer(isRefuted), state.Transfer(IsChecked), state.Transfer(context.Best));
        host.Transfer(state);
        ((ISolverState)(run ??= solver.Start(context))).Transfer(state);
    }

    private SolverStepper(Evaluator evaluator, SolveOptions options, ISolver solver)
    {
        (this.solver, host) = (solver, new(evaluator, options));
        context = new(host);
        fallback = new(host.Model, new(host.Model, host.StartingDesign ?? host.Model.Designs.FixedValues, host.Oracle.Set.InteriorPoint));
    }

    public Candidate Best => Leader.Candidate;

    public List<string> Notes => refutation is null ? host.Notes : [.. host.Notes, refutation];

    public bool IsChecked { get; private set; }

    public ISolverState? State => solver is MemeticMinMax or NestedDeEda ? this : null;

    private Contender Leader => context.Own(context.Best ?? fallback);

    private Budget Budget => host.Evaluator.Budget;

    private string Name => solver.GetType().Name;

    /// <exception cref="InvalidOperationException">The solver cannot handle the problem.</exception>
    public static Func<Evaluator, SolveOptions, IStepper> Factory(ISolver solver, ProblemInfo info) => solver.Objection(info) is { } objection
        ? throw new InvalidOperationException($"{solver.GetType().Name} cannot solve {info.Name}. {objection}")
        : (evaluator, options) => new SolverStepper(evaluator, options, solver);

    public StopReason? Step()
    {
        // A solver that evaluates nothing must still be stoppable.
        Budget.Demand(0);
        if (outcome == StepOutcome.Unfinished)
        {
            outcome = (run ??= solver.Start(context)).Advance();
            return outcome != StepOutcome.Unfinished && context.Best is null
                ? throw new InvalidOperationException($"{Name} finished without setting {nameof(SolverContext)}.{nameof(SolverContext.Best)}.")
                : null;
        }

        Budget.Release();
        bool holds = Attack();
        if (!holds && attacks < MostAttacks)
        {
            return null;
        }

        host.Notes.AddRange(host.Oracle.WasTruncated ? [WorstCaseOracle.TruncatedNote] : []);
        host.Notes.AddRange(outcome == StepOutcome.Settled ? [] : [$"{Name} reached a limit of its own before it settled."]);
        host.Notes.AddRange(holds ? [] : [WorstCaseOracle.UnsettledNote]);
        if (!holds || isRefuted)
        {
            return StopReason.WorstCaseRefuted;
        }

        return outcome == StepOutcome.Settled ? StopReason.Completed : StopReason.IterationLimit;
    }

    public void Conclude()
    {
        while (attacks < MostAttacks && !Attack())
        {
        }
    }

    // Returns whether a fresh, thorough search found nothing worse than was known.
    private bool Attack()
    {
        var best = Best;
        double[] known = [.. best.Worst];
        if (attacks++ == 0)
        {
            (claim, wasFeasible) = (Leader.Objective, Leader.IsFeasible());
        }

        try
        {
            host.Oracle.MaximizeThoroughly(best, 0.7 * Budget.Remaining);
            host.Measure(best);
        }
        finally
        {
            Compare();
        }

        return IsChecked = Array.TrueForAll(host.Model.Criteria, criterion => best.Worst[criterion.Index] <= known[criterion.Index] + best.Tolerances[criterion.Index]);
    }

    // A claim that is right to half the digits sought was merely unpolished. One that is further out misled the method's choice of design.
    private void Compare()
    {
        var objective = host.Model.Criteria[0];
        bool isWorse = Leader.Objective > claim + (Best.Tolerances[0] / Math.Sqrt(host.Tolerance));
        isRefuted = isWorse || (wasFeasible && !Leader.IsFeasible());
        refutation = !isRefuted || double.IsNegativeInfinity(claim) ? null
            : isWorse ? Invariant($"{Name} took this design's worst case to be {objective.OutputValue(claim):G6}, but a further search found the worse one shown. A better design may exist.")
            : $"{Name} took this design to be feasible, but a further search found that it is not. A feasible design may exist.";
    }
}
