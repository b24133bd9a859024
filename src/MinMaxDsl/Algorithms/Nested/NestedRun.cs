using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Nested;

/// <summary>Section 3.3 of Antoniou and Papa (2021). A step is one generation of designs. Both levels clip children to the box.</summary>
internal sealed class NestedRun(NestedDeEda settings, SolverContext context) : ISolverRun, ISolverState
{
    // The paper's populations have two members for each variable, and are sized for at least five variables.
    private const int MembersPerVariable = 2;
    private const int MinVariables = 5;

    // Keeps the Gaussian model from collapsing (empirical).
    private const double MinVariance = 1e-12;

    private readonly int upperSize = settings.UpperPopulation ?? UsualPopulation(context.DesignDimension + context.ScenarioDimension);
    private readonly int lowerSize = settings.LowerPopulation ?? UsualPopulation(context.ScenarioDimension);

    // The best worst case after each of the last generations.
    private Queue<double> history = [];
    private Contender[] members = [];
    private long designsTried;

    private Rng Rng => context.Search.Rng;

    public StepOutcome Advance()
    {
        members = members.Length == 0 ? [.. Enumerable.Range(0, upperSize).Select(CreateMember)] : Evolve();
        designsTried += upperSize;
        if (HasStalled(context.Best!.Objective))
        {
            return StepOutcome.Settled;
        }

        return designsTried < settings.MaxDesigns ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        history = new(codec.TransferList(history, codec.Transfer));
        members = [.. codec.TransferList(members, codec.Transfer)];
        designsTried = codec.Transfer(designsTried);
    }

    private static int UsualPopulation(int variables) => MembersPerVariable * Math.Max(variables, MinVariables);

    private bool HasStalled(double best)
    {
        history.Enqueue(best);
        if (history.Count <= settings.StallGenerations)
        {
            return false;
        }

        // Infinity that stays infinity has gained nothing either.
        double gain = history.Dequeue() - best;
        return !(gain >= settings.LeastImprovement);
    }

    private Contender CreateMember(int k)
    {
        double[] point = k == 0 && context.StartingDesign is { } start ? start : Sampling.Uniform(context.DesignDimension, Rng);
        return SolveLowerLevel(context.CreateDesign(point), model: null, seed: null);
    }

    private Contender[] Evolve()
    {
        var model = FitModel();
        var parents = Array.ConvertAll(members, member => new Sample(member.Point, member.Objective, 0));
        return [.. members.Select((parent, k) => SelectSurvivor(parent, context.CreateDesign(Breed(parents, k)), model))];
    }

    // The distribution of the better half's worst scenarios.
    private GaussianModel? FitModel()
    {
        if (context.ScenarioDimension == 0 || settings.Beta == 0)
        {
            return null;
        }

        var betterHalf = members.OrderBy(member => member.Objective).Take(upperSize / 2);
        double variance = settings.Departures.HasFlag(Departures.Diagonal) ? MinVariance : 0;
        return new([.. betterHalf.Select(member => member.ObjectiveScenario)], variance);
    }

    private Contender SelectSurvivor(Contender parent, Contender child, GaussianModel? model)
    {
        bool IsSame(Contender member) => member.Candidate.Design.SequenceEqual(child.Candidate.Design);
        if (settings.ReusesKnownDesigns && Array.Find(members, IsSame) is { } known)
        {
            return known.Objective <= parent.Objective ? known : parent;
        }

        // A child that is already worse in its parent's worst case needs no search.
        var inParentScenario = context.WorstObjective(child).Evaluate(parent.ObjectiveScenario);
        if (child.Objective > parent.Objective)
        {
            return parent;
        }

        var searched = settings.Departures.HasFlag(Departures.ParentScenario)
            ? SolveLowerLevel(child, model, inParentScenario)
            : SolveLowerLevel(context.CreateDesign(child.Point), model, seed: null);
        return searched.Objective <= parent.Objective ? searched : parent;
    }

    private Contender SolveLowerLevel(Contender design, GaussianModel? model, Sample? seed)
    {
        var problem = context.WorstObjective(design);
        problem.Evaluate(context.KnownScenarios);
        var population = InitialScenarios(problem, model, seed);
        if (context.ScenarioDimension > 0)
        {
            for (int generation = 0; generation < settings.LowerGenerations; generation++)
            {
                EvolveScenarios(problem, population);
            }
        }

        if (context.Best is null || design.Objective <= context.Best.Objective)
        {
            context.Best = design;
        }

        return design;
    }

    private Sample[] InitialScenarios(SubProblem problem, GaussianModel? model, Sample? seed)
    {
        Sample[] seeds = seed is { } given ? [given] : [];
        double[][] points = new double[context.ScenarioDimension == 0 ? 1 : lowerSize - seeds.Length][];
        for (int k = 0; k < points.Length; k++)
        {
            bool usesModel = model is not null && Rng.Next() < settings.Beta;
            points[k] = usesModel ? model!.Draw(context.Random) : Sampling.Uniform(context.ScenarioDimension, Rng);
        }

        return [.. seeds, .. problem.Evaluate(points)];
    }

    private void EvolveScenarios(SubProblem problem, Sample[] population)
    {
        double[][] points = [.. population.Select((_, k) => Breed(population, k))];
        var children = problem.Evaluate(points);
        for (int k = 0; k < children.Length; k++)
        {
            if (!population[k].Beats(children[k]))
            {
                population[k] = children[k];
            }
        }
    }

    private double[] Breed(Sample[] population, int k)
    {
        var (from, to) = settings.DifferentialWeight;
        return DifferentialOperators.RandOneBinomial(population, k, from + ((to - from) * Rng.Next()), settings.CrossoverRate, Rng);
    }
}
