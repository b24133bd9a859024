using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Moead;

/// <summary>Section III of Meneghini, Guimarães and Gaspar-Cunha (2016). A step is one generation of both populations.</summary>
/// <remarks>Objectives are divided by their scales, so that units do not matter.</remarks>
internal sealed class MoeadRun(CoevolutionaryMoead settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int UsualGenerations = 300;

    // A weight of zero would leave an objective free to be arbitrarily bad (empirical).
    private const double MinWeight = 1e-6;

    // Stands in for infinity, so that squares stay finite.
    private const double Huge = 1e100;

    private readonly FrontSearchContext search = context.Search;
    private readonly double[] ideal = [.. Enumerable.Repeat(double.MaxValue, context.Info.ObjectiveCount)];
    private Subproblem[] subproblems = [];
    private List<Contender> external = [];
    private int generations;

    private Rng Rng => search.Rng;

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
        if (external.Count > 2 * subproblems.Length)
        {
            external = Pareto.SelectEvenly(external, context.Objectives, subproblems.Length);
        }

        // The external population flatters designs that met only weak scenarios, so the population itself is handed in too.
        context.Best = [.. population, .. external];
        generations++;
        return generations < context.Rounds(settings.Generations, UsualGenerations) ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        Subproblem TransferOne(Subproblem? one) => new(
            codec.Transfer(one?.Weights), codec.Transfer(one?.Design), codec.Transfer(one?.Scenario))
        {
            Values = codec.Transfer(one?.Values),
        };

        generations = codec.Transfer(generations);
        codec.TransferInPlace(ideal);
        codec.TransferInPlace(external, codec.Transfer);
        subproblems = [.. codec.TransferList(subproblems, TransferOne)];
        if (codec.IsReading)
        {
            SetNeighbors(subproblems);
        }
    }

    private void SetNeighbors(Subproblem[] all)
    {
        foreach (var owner in all)
        {
            owner.Neighbors = [.. all.OrderBy(other => Points.EuclideanDistance(other.Weights, owner.Weights)).Take(settings.Neighbors)];
        }
    }

    private void Start()
    {
        Subproblem CreateRandom(double[] weights)
            => new(weights, context.CreateDesign(Sampling.Uniform(context.DesignDimension, Rng)), search.AnyScenario());

        Subproblem[] all = [.. SimplexLattice.Lattice(ideal.Length, settings.Subproblems).Select(CreateRandom)];
        SetNeighbors(all);
        foreach (var subproblem in all)
        {
            subproblem.Values = Evaluate(subproblem.Design, [subproblem.Scenario])[0];
        }

        subproblems = all;
        context.Best = [.. all.Select(subproblem => subproblem.Design)];
    }

    private void ImproveDesigns(Subproblem owner)
    {
        var child = context.CreateDesign(Breed(owner, search.Model.Designs, subproblem => subproblem.Design.Candidate.Point));
        double[][] values = Evaluate(child, Array.ConvertAll(owner.Neighbors, neighbor => neighbor.Scenario));
        foreach (var (k, neighbor) in owner.Neighbors.Index())
        {
            if (Scalarize(values[k], neighbor.Weights) <= Scalarize(neighbor.Values, neighbor.Weights))
            {
                neighbor.Design = child;
                neighbor.Values = values[k];
            }
        }
    }

    private void WorsenScenarios(Subproblem owner)
    {
        double[] child = Breed(owner, search.Model.Scenarios, subproblem => subproblem.Scenario);
        double[] scenario = search.Model.Scenarios.ToFlat(child);
        var designs = Array.ConvertAll(owner.Neighbors, neighbor => neighbor.Design.Candidate);
        double[][] values = Evaluate(designs.Length, group => search.CrossChecker.InScenario(designs, group, scenario));
        foreach (var (k, neighbor) in owner.Neighbors.Index())
        {
            if (Scalarize(values[k], neighbor.Weights) >= Scalarize(neighbor.Values, neighbor.Weights))
            {
                neighbor.Scenario = child;
                neighbor.Values = values[k];
            }
        }
    }

    // Simulated binary crossover of two different neighbours, and then polynomial mutation.
    private double[] Breed(Subproblem owner, Space space, Func<Subproblem, double[]> genes)
    {
        int count = owner.Neighbors.Length;
        int first = Rng.Next(count);
        int second = (first + 1 + Rng.Next(count - 1)) % count;
        double[] child = VariationOperators.SimulatedBinary(genes(owner.Neighbors[first]), genes(owner.Neighbors[second]), Rng);
        child = VariationOperators.JitterDiscrete(child, space, Rng);
        return SearchContext.Snap(space, VariationOperators.Polynomial(child, 1.0 / child.Length, Rng));
    }

    private double[][] Evaluate(Contender design, double[][] scenarios)
        => Evaluate(scenarios.Length, group => search.CrossChecker.InUnitScenarios(design.Candidate, group, scenarios));

    // The scaled objectives of each of some pairs. The ideal point learns from them.
    private double[][] Evaluate(int count, Func<OutputGroup, ReadOnlySpan<double>> evaluate)
    {
        double[][] values = [.. Enumerable.Range(0, count).Select(_ => new double[ideal.Length])];
        foreach (var group in search.Model.Groups)
        {
            var rows = evaluate(group);
            for (int i = 0; i < rows.Length; i++)
            {
                var (row, k) = Math.DivRem(i, count);
                int l = group.First + row;
                values[k][l] = Math.Clamp(rows[i] / search.OutputScales[l], -Huge, Huge);
                ideal[l] = Math.Min(ideal[l], values[k][l]);
            }
        }

        return values;
    }

    private double Scalarize(double[] values, double[] weights)
    {
        double largest = 0;
        double sum = 0;
        double squaredGaps = 0;
        double squaredWeights = 0;
        for (int l = 0; l < values.Length; l++)
        {
            double gap = values[l] - ideal[l];
            double weight = Math.Max(weights[l], MinWeight);
            largest = double.MaxNative(largest, weight * gap);
            sum += weight * gap;
            squaredGaps += gap * gap;
            squaredWeights += weight * weight;
        }

        return settings.Decomposition switch
        {
            Decomposition.Chebyshev => largest,
            Decomposition.WeightedSum => sum,
            _ => BoundaryIntersection(sum, squaredGaps, squaredWeights),
        };
    }

    // d₁ + θ d₂, for the distances along the weight vector and from it.
    private double BoundaryIntersection(double product, double squaredGaps, double squaredWeights)
    {
        double along = product / Math.Sqrt(squaredWeights);
        double across = Math.Sqrt(Math.Max(squaredGaps - (product * product / squaredWeights), 0));
        return along + (settings.Penalty * across);
    }

    private sealed class Subproblem(double[] weights, Contender design, double[] scenario)
    {
        public double[] Weights => weights;

        [field: Transient]
        public Subproblem[] Neighbors { get; set; } = [];

        public Contender Design { get; set; } = design;

        public double[] Scenario { get; set; } = scenario;

        /// <summary>The scaled objectives of the design in the scenario.</summary>
        public double[] Values { get; set; } = [];
    }
}
