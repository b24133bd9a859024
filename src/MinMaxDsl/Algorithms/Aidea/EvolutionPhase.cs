using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>One phase of differential evolution in one population, from a restart until it contracts.</summary>
internal sealed class EvolutionPhase
{
    private const double LeastRate = 0.1, MostRate = 0.99;

    private readonly MpAidea settings;
    private readonly Sample[] agents;
    private readonly (double Weight, double Rate)[] drawn;
    private readonly ParzenTable table;
    private readonly double rateGain;
    private readonly int n;
    private double largestRadius;
    private int generations;

    public EvolutionPhase(MpAidea settings, Sample[] agents)
    {
        (this.settings, this.agents, drawn, n) = (settings, agents, new (double, double)[agents.Length], agents[0].Point.Length);
        int side = (settings.Departures.HasFlag(Departures.CappedTable) ? Math.Min(n, 10) : n) + 1;
        double[] weights = new double[side * side], rates = new double[side * side];
        for (int i = 0; i < weights.Length; i++)
        {
            (weights[i], rates[i]) = (-1 + (2.0 * (i % side) / (side - 1)), LeastRate + ((MostRate - LeastRate) * (i / side) / (side - 1)));
        }

        table = new(weights, rates, Math.Pow(weights.Length, -0.25));
        rateGain = settings.Departures.HasFlag(Departures.RelativeGain) ? 0.01 * Vectors.InterquartileRange(Array.ConvertAll(agents, agent => agent.Objective)) : 3;
        largestRadius = Radius();
    }

    public bool IsOver { get; private set; }

    public Sample Best => DifferentialOperators.Best(agents);

    /// <summary>Adds a child of each agent to a list.</summary>
    public void Breed(List<double[]> children, Rng rng)
    {
        double[]? best = rng.Next() < 0.5 ? Best.Point : null;
        for (int k = 0; k < agents.Length; k++)
        {
            var (weight, rate) = table.Draw(rng);
            (weight, rate) = drawn[k] = (settings.DifferentialWeight ?? Math.Clamp(weight, -1, 1), settings.CrossoverRate ?? Math.Clamp(rate, LeastRate, MostRate));
            var (a, b, c) = DifferentialOperators.PickThree(agents.Length, rng);
            double[] parent = agents[k].Point, origin = best is null ? agents[a].Point : DifferentialOperators.AddDifference(parent, weight, best, parent);
            double[] mutant = DifferentialOperators.AddDifference(origin, weight, agents[b].Point, agents[c].Point);
            children.Add(DifferentialOperators.BounceBack(DifferentialOperators.Cross(mutant, parent, rate, rng, settings.Departures.HasFlag(Departures.ForcedCrossover)), parent));
        }
    }

    /// <summary>Lets each child replace its parent unless it is worse, and learns from those that gained.</summary>
    public void Select(ReadOnlySpan<Sample> children)
    {
        for (int k = 0; k < agents.Length; k++)
        {
            var (parent, child) = (agents[k], children[k]);
            bool isTie = child.Violation > 0 && child.Violation == parent.Violation && !settings.Departures.HasFlag(Departures.ObjectiveBreaksTies);
            agents[k] = isTie || !parent.Beats(child) ? child : parent;
            double gain = child.Violation == parent.Violation ? parent.Objective - child.Objective : parent.Violation - child.Violation;
            if (!isTie && gain > 0 && double.IsFinite(gain))
            {
                table.Reward(gain, drawn[k].Weight, gain > rateGain ? drawn[k].Rate : null);
            }
        }

        double radius = Radius();
        largestRadius = Math.Max(largestRadius, radius);
        IsOver = ++generations >= 10 * n || radius <= settings.Contraction * largestRadius;
    }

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
