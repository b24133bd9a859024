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
    private readonly int certain = AmcaSettings.IsCertain(context.Info, 1) ? 1 : 0;
    private List<Pair> population = [];
    private int generations;

    protected AmcaSettings Settings => settings;

    protected FrontContext Context => context;

    protected int Uncertain => 1 - certain;

    public StepOutcome Advance()
    {
        bool isFirst = population.Count == 0;
        population = isFirst ? Start() : Evolve(population);
        context.Best = population.ConvertAll(pair => pair.Design);
        return isFirst || ++generations < context.Rounds(settings.Generations, 100) ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state)
    {
        generations = state.Transfer(generations);
        state.TransferInPlace(population, pair => new(state.Transfer(pair?.Design), state.Transfer(pair?.Scenario), state.Transfer(pair?.Worst ?? 0), state.Transfer(pair?.Certain ?? 0)));
    }

    /// <summary>Random designs, each with a random scenario.</summary>
    protected virtual List<Pair> Start()
        => Pairs([.. Enumerable.Range(0, settings.Parents).Select(_ => Sampling.Uniform(context.DesignDimension, context.Host.Rng))], context.Host.Host.AnyScenario);

    protected abstract List<Pair> Evolve(List<Pair> parents);

    protected List<Pair> Select(IEnumerable<Pair> pairs) => Pareto.SelectByRank(pairs, pair => [pair.Worst, pair.Certain], settings.Parents);

    /// <summary>Pairs a design with the worst of some scenarios.</summary>
    protected Pair SetEnemy(Pair pair, List<double[]> scenarios)
    {
        double[] costs = context.Evaluate(Uncertain, pair.Design, scenarios);
        int worst = Array.IndexOf(costs, costs.Max());
        return pair with { Scenario = scenarios[worst], Worst = costs[worst] };
    }

    /// <summary>Mutants of a design, which keep its scenario but have not been tried in it.</summary>
    protected List<Pair> MutateDesign(Pair parent)
        => Pairs([.. Mutants(parent.Design.Candidate.Point, context.Host.Model.Designs, settings.DesignMutation, settings.Children)], () => parent.Scenario);

    protected IEnumerable<double[]> MutateScenario(Pair parent, int count) => Mutants(parent.Scenario, context.Host.Model.Scenarios, settings.ScenarioMutation, count);

    private List<Pair> Pairs(double[][] points, Func<double[]> scenario)
    {
        var designs = Array.ConvertAll(points, point => context.CreateDesign(point));
        double[] values = context.Evaluate(certain, designs, new double[context.ScenarioDimension]);
        return [.. designs.Select((design, k) => new Pair(design, scenario(), double.NegativeInfinity, values[k]))];
    }

    private IEnumerable<double[]> Mutants(double[] parent, Space space, IMutation mutation, int count) => Enumerable.Range(0, count).Select(_ =>
    {
        double[] child = VariationOperators.JitterDiscrete([.. parent], space, context.Host.Rng);
        mutation.Mutate(child, context.Random);
        return SearchContext.Snap(space, child);
    });
}
