using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Coevolution;

/// <summary>A design, the scenario that it is paired with, its cost there, and its objective without uncertainty.</summary>
internal sealed record Pair(Contender Design, double[] Scenario, double Worst, double Certain);

/// <summary>What both AMCAs are built from. In the paper, designs are predators and scenarios are prey.</summary>
internal abstract class CoevolutionRun(AmcaSettings settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int UsualGenerations = 100;

    private readonly int certainObjective = AmcaSettings.IsCertain(context.Info, 1) ? 1 : 0;
    private List<Pair> population = [];
    private int generations;

    protected AmcaSettings Settings => settings;

    protected FrontContext Context => context;

    protected int UncertainObjective => 1 - certainObjective;

    private Model Model => context.Search.Model;

    private Rng Rng => context.Search.Rng;

    public StepOutcome Advance()
    {
        if (population.Count == 0)
        {
            SetPopulation(Start());
            return StepOutcome.Unfinished;
        }

        SetPopulation(Evolve(population));
        generations++;
        return generations < context.Rounds(settings.Generations, UsualGenerations) ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        generations = codec.Transfer(generations);
        codec.TransferInPlace(population, pair => new(
            codec.Transfer(pair?.Design),
            codec.Transfer(pair?.Scenario),
            codec.Transfer(pair?.Worst ?? 0),
            codec.Transfer(pair?.Certain ?? 0)));
    }

    /// <summary>Random designs, each with a random scenario.</summary>
    protected virtual List<Pair> Start()
    {
        var points = Enumerable.Range(0, settings.Parents).Select(_ => Sampling.Uniform(context.DesignDimension, Rng));
        return CreatePairs([.. points], context.Search.AnyScenario);
    }

    protected abstract List<Pair> Evolve(List<Pair> parents);

    protected List<Pair> Select(IEnumerable<Pair> pairs)
        => Pareto.SelectByRank(pairs, pair => [pair.Worst, pair.Certain], settings.Parents);

    /// <summary>Pairs a design with the worst of some scenarios, which the paper calls its enemy.</summary>
    protected Pair SetEnemy(Pair pair, List<double[]> scenarios)
    {
        double[] costs = context.Evaluate(UncertainObjective, pair.Design, scenarios);
        int worst = Array.IndexOf(costs, costs.Max());
        return pair with { Scenario = scenarios[worst], Worst = costs[worst] };
    }

    /// <summary>Mutants of a design, which keep its scenario but have not been tried in it.</summary>
    protected List<Pair> MutateDesign(Pair parent)
    {
        var points = Mutants(parent.Design.Candidate.Point, Model.Designs, settings.DesignMutation, settings.Children);
        return CreatePairs([.. points], () => parent.Scenario);
    }

    protected IEnumerable<double[]> MutateScenario(Pair parent, int count)
        => Mutants(parent.Scenario, Model.Scenarios, settings.ScenarioMutation, count);

    private void SetPopulation(List<Pair> pairs)
    {
        population = pairs;
        context.Best = pairs.ConvertAll(pair => pair.Design);
    }

    private List<Pair> CreatePairs(double[][] points, Func<double[]> scenario)
    {
        var designs = Array.ConvertAll(points, point => context.CreateDesign(point));
        double[] values = context.Evaluate(certainObjective, designs, new double[context.ScenarioDimension]);
        return [.. designs.Select((design, k) => new Pair(design, scenario(), Worst: double.NegativeInfinity, values[k]))];
    }

    private IEnumerable<double[]> Mutants(double[] parent, Space space, IMutation mutation, int count)
    {
        for (int k = 0; k < count; k++)
        {
            double[] child = VariationOperators.JitterDiscrete([.. parent], space, Rng);
            mutation.Mutate(child, context.Random);
            yield return SearchContext.Snap(space, child);
        }
    }
}
