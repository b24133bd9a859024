using MinMaxDsl.Checkpoints;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Driving;

/// <summary>Attacks one given design until a fresh attack finds nothing worse.</summary>
internal sealed class Assessor : IStepper, IRestorable
{
    private const int MostAttacks = 5;

    private readonly Evaluator evaluator;
    private readonly Adversary adversary;
    private readonly Rng rng;
    private readonly double tolerance;
    private int attacks;

    public Assessor(Evaluator evaluator, SolveOptions options, double[] design)
    {
        (this.evaluator, tolerance) = (evaluator, options.Tolerance);
        adversary = new(evaluator, new(), rng = new(options.Seed), tolerance, options.KnownScenarios);
        Best = new(evaluator.Model, design, adversary.Set.Anchor);
    }

    public Candidate Best { get; private set; }

    public List<string> Notes { get; } = [];

    public bool IsChecked { get; private set; }

    public IRestorable State => this;

    public StopReason? Step()
    {
        double[] known = [.. Best.Worst];
        if (attacks++ == 0)
        {
            adversary.Attack(Best, 2, evaluator.Budget.Remaining / 5.0);
            return null;
        }

        adversary.AttackThoroughly(Best, evaluator.Budget.Remaining * 0.7);
        bool hasRisen = Array.Exists(evaluator.Model.Criteria, criterion => Best.Worst[criterion.Index] - known[criterion.Index] > tolerance * Math.Abs(criterion.OutputValue(known[criterion.Index])));
        IsChecked = !hasRisen;
        if (hasRisen && attacks < MostAttacks)
        {
            return null;
        }

        Conclude();
        Notes.AddRange(adversary.WasCramped ? [Adversary.CrampedNote] : []);
        if (hasRisen)
        {
            Notes.Add(Adversary.UnsettledNote);
            return StopReason.WorstCaseRefuted;
        }

        return StopReason.Completed;
    }

    public void Conclude() => new Gauge(evaluator, tolerance).Measure(Best, null);

    public void Sync(Snapshot state)
    {
        (Best, attacks, IsChecked) = (state.Of(Best), state.Of(attacks), state.Of(IsChecked));
        rng.Sync(state);
        adversary.Sync(state);
    }
}
