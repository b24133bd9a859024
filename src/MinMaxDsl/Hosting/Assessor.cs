using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Attacks one given design until a fresh attack finds nothing worse.</summary>
internal sealed class Assessor : IStepper, ISolverState
{
    private const int MostAttacks = 5;

    private readonly Evaluator evaluator;
    private readonly WorstCaseOracle adversary;
    private readonly Rng rng;
    private readonly double tolerance;
    private int attacks;

    public Assessor(Evaluator evaluator, SolveOptions options, double[] design)
    {
        (this.evaluator, tolerance) = (evaluator, options.Tolerance);
        adversary = new(evaluator, new(), rng = new(options.Seed), tolerance, options.KnownScenarios);
        Best = new(evaluator.Model, design, adversary.Set.InteriorPoint);
    }

    public Candidate Best { get; private set; }

    public List<string> Notes { get; } = [];

    public bool IsChecked { get; private set; }

    public ISolverState State => this;

    public StopReason? Step()
    {
        double[] known = [.. Best.Worst];
        if (attacks++ == 0)
        {
            adversary.Maximize(Best, 2, evaluator.Budget.Remaining / 5.0);
            return null;
        }

        adversary.MaximizeThoroughly(Best, evaluator.Budget.Remaining * 0.7);
        bool hasRisen = Array.Exists(evaluator.Model.Criteria, criterion => Best.Worst[criterion.Index] - known[criterion.Index] > tolerance * Math.Abs(criterion.OutputValue(known[criterion.Index])));
        IsChecked = !hasRisen;
        if (hasRisen && attacks < MostAttacks)
        {
            return null;
        }

        Conclude();
        Notes.AddRange(adversary.WasTruncated ? [WorstCaseOracle.TruncatedNote] : []);
        if (hasRisen)
        {
            Notes.Add(WorstCaseOracle.UnsettledNote);
            return StopReason.WorstCaseRefuted;
        }

        return StopReason.Completed;
    }

    public void Conclude() => new ToleranceEstimator(evaluator, tolerance).Measure(Best, null);

    public void Transfer(StateCodec state)
    {
        (Best, attacks, IsChecked) = (state.Transfer(Best), state.Transfer(attacks), state.Transfer(IsChecked));
        rng.Transfer(state);
        adversary.Transfer(state);
    }
}
