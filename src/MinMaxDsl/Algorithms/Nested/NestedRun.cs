using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Nested;

/// <summary>Section 3.3 of Antoniou and Papa (2021). A step is one generation of designs. Both levels clip their children to the box.</summary>
internal sealed class NestedRun(NestedDeEda settings, SolverContext context) : ISolverRun, ISolverState
{
    private const double LeastVariance = 1e-12;

    private readonly int size = settings.UpperPopulation ?? (2 * Math.Max(context.DesignDimension + context.ScenarioDimension, 5));
    private readonly int lowerSize = settings.LowerPopulation ?? (2 * Math.Max(context.ScenarioDimension, 5));

    // The best worst case after each of the last generations.
    private Queue<double> history = [];
    private Contender[] members = [];
    private long tried;

    private Rng Rng => context.Host.Rng;

    public StepOutcome Advance()
    {
        members = members.Length == 0 ? [.. Enumerable.Range(0, size).Select(Found)] : Evolve();
        tried += size;
        double best = context.Best!.Objective;
        history.Enqueue(best);

        // Infinity that stays infinity has gained nothing either.
        return history.Count > settings.StallGenerations && !(history.Dequeue() - best >= settings.LeastImprovement) ? StepOutcome.Settled
            : tried < settings.MaxDesigns ? StepOutcome.Unfinished
            : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state) => (history, members, tried) = (new(state.TransferList(history, state.Transfer)), [.. state.TransferList(members, state.Transfer)], state.Transfer(tried));

    private Contender Found(int k)
        => Examine(context.CreateDesign((k == 0 ? context.StartingDesign : null) ?? Sampling.Uniform(context.DesignDimension, Rng)), null, null);

    private Contender[] Evolve()
    {
        var model = context.ScenarioDimension == 0 || settings.Beta == 0 ? null : new GaussianModel(
            [.. members.OrderBy(member => member.Objective).Take(size / 2).Select(member => member.ObjectiveScenario)],
            settings.Departures.HasFlag(Departures.Diagonal) ? LeastVariance : 0);
        var parents = Array.ConvertAll(members, member => new Sample(member.Point, member.Objective, 0));
        return [.. members.Select((parent, k) => Challenge(parent, context.CreateDesign(Breed(parents, k)), model))];
    }

    // Returns whichever of the two goes on to the next generation.
    private Contender Challenge(Contender parent, Contender child, GaussianModel? model)
    {
        if (settings.ReusesKnownDesigns && Array.Find(members, member => member.Candidate.Design.AsSpan().SequenceEqual(child.Candidate.Design)) is { } known)
        {
            return known.Objective <= parent.Objective ? known : parent;
        }

        // A child that is already worse in its parent's worst case needs no search.
        var screened = context.WorstObjective(child).Evaluate(parent.ObjectiveScenario);
        if (child.Objective > parent.Objective)
        {
            return parent;
        }

        child = settings.Departures.HasFlag(Departures.ParentScenario) ? Examine(child, model, screened) : Examine(context.CreateDesign(child.Point), model, null);
        return child.Objective <= parent.Objective ? child : parent;
    }

    // The lower level.
    private Contender Examine(Contender design, GaussianModel? model, Sample? seed)
    {
        var problem = context.WorstObjective(design);
        problem.Evaluate(context.KnownScenarios);
        double[][] points = new double[context.ScenarioDimension == 0 ? 1 : lowerSize - (seed is null ? 0 : 1)][];
        for (int k = 0; k < points.Length; k++)
        {
            points[k] = model is not null && Rng.Next() < settings.Beta ? model.Draw(context.Random) : Sampling.Uniform(context.ScenarioDimension, Rng);
        }

        Sample[] scenarios = seed is { } first ? [first, .. problem.Evaluate(points)] : problem.Evaluate(points);
        points = new double[scenarios.Length][];
        for (int generation = 0; generation < settings.LowerGenerations && context.ScenarioDimension > 0; generation++)
        {
            for (int k = 0; k < points.Length; k++)
            {
                points[k] = Breed(scenarios, k);
            }

            var children = problem.Evaluate(points);
            for (int k = 0; k < points.Length; k++)
            {
                scenarios[k] = scenarios[k].Beats(children[k]) ? scenarios[k] : children[k];
            }
        }

        context.Best = context.Best is { } best && best.Objective < design.Objective ? best : design;
        return design;
    }

    private double[] Breed(Sample[] population, int k)
    {
        var (from, to) = settings.DifferentialWeight;
        return DifferentialOperators.RandOneBinomial(population, k, from + ((to - from) * Rng.Next()), settings.CrossoverRate, Rng);
    }
}
