using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Moead;

/// <summary>Section III of Meneghini, Guimarães and Gaspar-Cunha (2016). A step is one generation of both populations.</summary>
/// <remarks>Objectives are divided by their spreads, so that units do not matter.</remarks>
internal sealed class MoeadRun(CoevolutionaryMoead settings, FrontContext context) : ISolverRun, ISolverState
{
    private const double LeastWeight = 1e-6;

    private readonly FrontSearchContext host = context.Host;
    private readonly double[] ideal = [.. Enumerable.Repeat(double.MaxValue, context.Info.ObjectiveCount)];
    private Subproblem[] subproblems = [];
    private List<Contender> external = [];
    private int generations;

    public StepOutcome Advance()
    {
        if (subproblems.Length == 0)
        {
            Start();
            return StepOutcome.Unfinished;
        }

        Array.ForEach(subproblems, ImproveDesigns);
        Array.ForEach(subproblems, WorsenScenarios);
        List<Contender> population = [.. subproblems.Select(subproblem => subproblem.Design).Distinct()];
        external = Pareto.NonDominated(external.Union(population), context.Objectives);
        external = external.Count > 2 * subproblems.Length ? Pareto.SelectEvenly(external, context.Objectives, subproblems.Length) : external;

        // The external population flatters designs that met only weak scenarios, so the population itself is handed in too.
        context.Best = [.. population, .. external];
        return ++generations < context.Rounds(settings.Generations, 300) ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state)
    {
        generations = state.Transfer(generations);
        state.TransferInPlace(ideal);
        state.TransferInPlace(external, state.Transfer);
        subproblems = [.. state.TransferList(subproblems, one => new(state.Transfer(one?.Weights), state.Transfer(one?.Design), state.Transfer(one?.Scenario)) { Values = state.Transfer(one?.Values) })];
        if (state.IsReading)
        {
            Array.ForEach(subproblems, subproblem => subproblem.Neighbors = NeighborsOf(subproblem, subproblems));
        }
    }

    private Subproblem[] NeighborsOf(Subproblem owner, Subproblem[] all) => [.. all.OrderBy(other => Points.EuclideanDistance(other.Weights, owner.Weights)).Take(settings.Neighbors)];

    private void Start()
    {
        Subproblem[] all = [.. SimplexLattice.Lattice(ideal.Length, settings.Subproblems).Select(weights => new Subproblem(
            weights, context.CreateDesign(Sampling.Uniform(context.DesignDimension, host.Rng)), host.Host.AnyScenario()))];
        foreach (var subproblem in all)
        {
            subproblem.Neighbors = NeighborsOf(subproblem, all);
            subproblem.Values = Evaluate(1, group => host.Opponent.Try(subproblem.Design.Candidate, group, [subproblem.Scenario]))[0];
        }

        subproblems = all;
        context.Best = [.. all.Select(subproblem => subproblem.Design)];
    }

    private void ImproveDesigns(Subproblem owner)
    {
        var child = context.CreateDesign(Breed(owner, host.Model.Designs, subproblem => subproblem.Design.Candidate.Point));
        double[][] scenarios = Array.ConvertAll(owner.Neighbors, neighbor => neighbor.Scenario);
        double[][] values = Evaluate(scenarios.Length, group => host.Opponent.Try(child.Candidate, group, scenarios));
        foreach (var (k, neighbor) in owner.Neighbors.Index())
        {
            if (Scalar(values[k], neighbor.Weights) <= Scalar(neighbor.Values, neighbor.Weights))
            {
                (neighbor.Design, neighbor.Values) = (child, values[k]);
            }
        }
    }

    private void WorsenScenarios(Subproblem owner)
    {
        double[] child = Breed(owner, host.Model.Scenarios, subproblem => subproblem.Scenario), flat = host.Model.Scenarios.ToFlat(child);
        var designs = Array.ConvertAll(owner.Neighbors, neighbor => neighbor.Design.Candidate);
        double[][] values = Evaluate(designs.Length, group => host.Opponent.Try(designs, group, flat));
        foreach (var (k, neighbor) in owner.Neighbors.Index())
        {
            if (Scalar(values[k], neighbor.Weights) >= Scalar(neighbor.Values, neighbor.Weights))
            {
                (neighbor.Scenario, neighbor.Values) = (child, values[k]);
            }
        }
    }

    private double[] Breed(Subproblem owner, Space space, Func<Subproblem, double[]> genes)
    {
        int count = owner.Neighbors.Length, first = host.Rng.Next(count), second = (first + 1 + host.Rng.Next(count - 1)) % count;
        double[] child = VariationOperators.SimulatedBinary(genes(owner.Neighbors[first]), genes(owner.Neighbors[second]), host.Rng);
        return SearchContext.Snap(space, VariationOperators.Polynomial(VariationOperators.JitterDiscrete(child, space, host.Rng), 1.0 / child.Length, host.Rng));
    }

    // The scaled objectives of each of some pairs.
    private double[][] Evaluate(int count, Func<OutputGroup, ReadOnlySpan<double>> evaluate)
    {
        double[][] values = [.. Enumerable.Range(0, count).Select(_ => new double[ideal.Length])];
        foreach (var group in host.Model.Groups)
        {
            var rows = evaluate(group);
            for (int i = 0; i < rows.Length; i++)
            {
                int l = group.First + (i / count);
                ideal[l] = Math.Min(ideal[l], values[i % count][l] = Math.Clamp(rows[i] / host.Host.OutputScales[l], -1e100, 1e100));
            }
        }

        return values;
    }

    private double Scalar(double[] values, double[] weights)
    {
        double largest = 0, sum = 0, squares = 0, length = 0;
        for (int l = 0; l < values.Length; l++)
        {
            double gap = values[l] - ideal[l], weight = Math.Max(weights[l], LeastWeight);
            (largest, sum, squares, length) = (double.MaxNative(largest, weight * gap), sum + (weight * gap), squares + (gap * gap), length + (weight * weight));
        }

        return settings.Decomposition switch
        {
            Decomposition.Chebyshev => largest,
            Decomposition.WeightedSum => sum,
            _ => (sum / Math.Sqrt(length)) + (settings.Penalty * Math.Sqrt(Math.Max(squares - (sum * sum / length), 0))),
        };
    }

    private sealed class Subproblem(double[] weights, Contender design, double[] scenario)
    {
        public double[] Weights => weights;

        public Subproblem[] Neighbors { get; set; } = [];

        public Contender Design { get; set; } = design;

        public double[] Scenario { get; set; } = scenario;

        /// <summary>The scaled objectives of the design in the scenario.</summary>
        public double[] Values { get; set; } = [];
    }
}
