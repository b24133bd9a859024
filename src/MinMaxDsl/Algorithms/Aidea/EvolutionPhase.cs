using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>One phase of differential evolution in one population, from a restart until it contracts.</summary>
/// <remarks>Each child draws its differential weight F and crossover rate CR from a table that learns which ones work.</remarks>
internal sealed class EvolutionPhase
{
    // These are empirical. F runs from -1 to 1.
    private const double MinCrossoverRate = 0.1, MaxCrossoverRate = 0.99;
    private const int MaxTableDivisions = 10;
    private const double BandwidthExponent = -0.25;
    private const int MaxGenerationsPerAxis = 10;

    // CR is learnt only from a larger improvement than this: a fixed one, or a share of the first spread of the objective.
    private const double AbsoluteImprovement = 3, RelativeImprovement = 0.01;

    private readonly MpAidea settings;
    private readonly Sample[] agents;
    private readonly (double Weight, double CrossoverRate)[] childParameters;
    private readonly ParzenTable table;
    private readonly double minImprovementForRate;
    private readonly int n;
    private double largestRadius;
    private int generations;

    public EvolutionPhase(MpAidea settings, Sample[] agents)
    {
        this.settings = settings;
        this.agents = agents;
        n = agents[0].Point.Length;
        childParameters = new (double, double)[agents.Length];
        table = UniformTable(divisions: Uses(Departures.CappedTable) ? Math.Min(n, MaxTableDivisions) : n);
        minImprovementForRate = Uses(Departures.RelativeGain)
            ? RelativeImprovement * Vectors.InterquartileRange(Array.ConvertAll(agents, agent => agent.Objective))
            : AbsoluteImprovement;
        largestRadius = Radius();
    }

    public bool IsOver { get; private set; }

    public Sample Best
    {
        get
        {
            var best = agents[0];
            foreach (var agent in agents)
            {
                if (agent.Beats(best))
                {
                    best = agent;
                }
            }

            return best;
        }
    }

    /// <summary>Adds a child of each agent to a list. A generation is DE/current-to-best or DE/rand, with equal chances.</summary>
    public void AddChildren(List<double[]> children, Rng rng)
    {
        double[]? best = rng.Next() < 0.5 ? Best.Point : null;
        for (int k = 0; k < agents.Length; k++)
        {
            var drawn = table.Draw(rng);
            double weight = settings.DifferentialWeight ?? Math.Clamp(drawn.First, -1, 1);
            double rate = settings.CrossoverRate ?? Math.Clamp(drawn.Second, MinCrossoverRate, MaxCrossoverRate);
            childParameters[k] = (weight, rate);

            var (a, b, c) = DifferentialOperators.PickThree(agents.Length, rng);
            double[] parent = agents[k].Point;
            double[] origin = best is null ? agents[a].Point : DifferentialOperators.AddDifference(parent, weight, best, parent);
            double[] mutant = DifferentialOperators.AddDifference(origin, weight, agents[b].Point, agents[c].Point);
            double[] child = DifferentialOperators.Cross(mutant, parent, rate, rng, keepsOne: Uses(Departures.ForcedCrossover));
            children.Add(DifferentialOperators.BounceBack(child, parent));
        }
    }

    /// <summary>Lets each child replace its parent unless it is worse, and learns from those that improved.</summary>
    public void Select(ReadOnlySpan<Sample> children)
    {
        for (int k = 0; k < agents.Length; k++)
        {
            var parent = agents[k];
            var child = children[k];
            bool hasSameViolation = child.Violation == parent.Violation;
            bool isTie = hasSameViolation && child.Violation > 0 && !Uses(Departures.ObjectiveBreaksTies);
            if (isTie || !parent.Beats(child))
            {
                agents[k] = child;
            }

            double improvement = hasSameViolation ? parent.Objective - child.Objective : parent.Violation - child.Violation;
            if (!isTie && improvement > 0 && double.IsFinite(improvement))
            {
                var (weight, rate) = childParameters[k];
                table.Reward(improvement, weight, improvement > minImprovementForRate ? rate : null);
            }
        }

        generations++;
        double radius = Radius();
        largestRadius = Math.Max(largestRadius, radius);
        IsOver = generations >= MaxGenerationsPerAxis * n || radius <= settings.Contraction * largestRadius;
    }

    // A square grid over F and CR.
    private static ParzenTable UniformTable(int divisions)
    {
        int side = divisions + 1;
        double[] weights = new double[side * side];
        double[] rates = new double[side * side];
        for (int i = 0; i < weights.Length; i++)
        {
            var (row, column) = Math.DivRem(i, side);
            weights[i] = -1 + (2.0 * column / divisions);
            rates[i] = MinCrossoverRate + ((MaxCrossoverRate - MinCrossoverRate) * row / divisions);
        }

        return new(weights, rates, Math.Pow(weights.Length, BandwidthExponent));
    }

    private bool Uses(Departures departure) => settings.Departures.HasFlag(departure);

    private double Radius()
    {
        double[] centre = Points.Mean(Array.ConvertAll(agents, agent => agent.Point));
        double radius = 0;
        foreach (var agent in agents)
        {
            radius = Math.Max(radius, Points.EuclideanDistance(agent.Point, centre));
        }

        return radius;
    }
}
