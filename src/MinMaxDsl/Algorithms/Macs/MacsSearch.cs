using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Multi-agent collaborative search (Zuiani and Vasile 2013), a minimiser for several objectives, as MACSminmax sets it up.</summary>
internal sealed class MacsSearch(Space space, int m, Func<double[], double[]> objectives, long points, Rng rng)
{
    private const int Capacity = 100;
    private const double Weight = 0.9, Crossover = 0.9, LeastRadius = 1.0 / 32;

    private readonly int n = space.Dimension;
    private readonly List<EvaluatedPoint> offered = [];
    private readonly double[] ideal = [.. Enumerable.Repeat(double.MaxValue, m)], ranges = new double[m];
    private List<EvaluatedPoint> archive = [];
    private Agent[] agents = [];
    private long spent;

    /// <summary>The archive when the points have run out.</summary>
    public List<EvaluatedPoint> Run()
    {
        int count = Math.Max(10 + n, m), social = Math.Max((int)Math.Round(0.2 * count), m);
        double[][] weights = [.. Enumerable.Range(0, social).Select(k => WeightsOf(k, social))];
        agents = [.. Sampling.LatinHypercube(count, n, rng).Select((point, k) => new Agent(Evaluate(point), k < social ? weights[k] : null))];
        offered.AddRange(agents.Select(agent => agent.At));
        for (Update(); spent < points;)
        {
            Array.ForEach(agents, Explore);
            Update();
            Array.ForEach(agents[..social], agent => Collaborate(agent, social));
            Update();
            Regroup([.. agents[..social]]);
        }

        return archive;
    }

    private double[] WeightsOf(int k, int social)
    {
        double angle = Math.PI / 2 * (k - 1) / (social - 1);
        return k < m ? [.. Enumerable.Range(0, m).Select(l => l == k ? 1.0 : 0)] : m == 2 ? [Math.Sin(angle), Math.Cos(angle)] : Sampling.Uniform(m, rng);
    }

    private EvaluatedPoint Evaluate(double[] point)
    {
        point = SearchContext.Snap(space, point);
        double[] values = objectives(point);
        spent++;
        for (int l = 0; l < m; l++)
        {
            ideal[l] = Math.Min(ideal[l], values[l]);
        }

        return new(point, values);
    }

    private void Update()
    {
        archive = EnergyArchive.Choose(archive, offered, Capacity);
        offered.Clear();
        for (int l = 0; l < m; l++)
        {
            ranges[l] = Pareto.Range(archive.Concat(agents.Select(agent => agent.At)).Select(outcome => outcome.Values), l).Most - ideal[l] is > 0 and var range ? range : 1;
        }
    }

    private double Chebyshev(EvaluatedPoint outcome, double[] weights)
    {
        double largest = 0;
        for (int l = 0; l < m; l++)
        {
            largest = weights[l] > 0 ? Math.Max(largest, weights[l] * (outcome.Values[l] - ideal[l]) / ranges[l]) : largest;
        }

        return largest;
    }

    // Inertia, pattern search and differential evolution, until one succeeds.
    private void Explore(Agent agent)
    {
        double[]? velocity = agent.Velocity;
        agent.Velocity = null;
        bool hasMoved = (velocity is not null && Try(agent, velocity, rng.Next() * agent.Radius)) || Pattern(agent) || Try(agent, Differential(agent.At.Point), rng.Next());
        agent.Radius = hasMoved ? Math.Min(2 * agent.Radius, 1) : agent.Radius / 2 < LeastRadius ? 1 : agent.Radius / 2;
    }

    private bool Pattern(Agent agent)
    {
        foreach (int j in Enumerable.Range(0, n).OrderBy(_ => rng.Next()).Take((int)Math.Ceiling(n - ((n - 1.0) * archive.Count / Capacity))))
        {
            double[] step = new double[n];
            double first = (2 * rng.Next()) - 1;
            foreach (double length in (double[])[first, -Math.Sign(first) * rng.Next()])
            {
                step[j] = length * agent.Radius / 2;
                if (Try(agent, step, 1))
                {
                    agent.Velocity = step;
                    return true;
                }
            }
        }

        return false;
    }

    private double[] Differential(double[] x)
    {
        var (a, b, c) = DifferentialOperators.PickThree(agents.Length, rng);
        double[] target = DifferentialOperators.Cross(DifferentialOperators.AddDifference(agents[c].At.Point, Weight, agents[a].At.Point, agents[b].At.Point), x, Crossover, rng, keepsOne: false);
        return DifferentialOperators.AddDifference(new double[n], 1, target, x);
    }

    private bool Try(Agent agent, double[] step, double share)
    {
        double[] x = agent.At.Point;
        for (int j = 0; j < n; j++)
        {
            share = step[j] == 0 ? share : Math.Min(share, ((step[j] > 0 ? 1 : 0) - x[j]) / step[j]);
        }

        if (spent >= points || !(share > 0))
        {
            return false;
        }

        var trial = Evaluate(DifferentialOperators.AddDifference(x, share, step, new double[n]));
        offered.AddRange(Pareto.WeaklyDominates(agent.At.Values, trial.Values) ? [] : [trial]);
        bool succeeds = Pareto.Dominates(trial.Values, agent.At.Values) || (agent.Weights is { } weights && Chebyshev(trial, weights) < Chebyshev(agent.At, weights));
        agent.At = succeeds ? trial : agent.At;
        return succeeds;
    }

    private void Collaborate(Agent agent, int social)
    {
        double[] x = agent.At.Point;
        bool usesArchive = archive.Count >= 4 && rng.Next() < 1 - Math.Exp(-(double)archive.Count / agents.Length);
        double[][] near = [.. (usesArchive ? archive : agents.Select(other => other.At)).Select(outcome => outcome.Point).OrderBy(point => Points.EuclideanDistance(point, x)).Take(Math.Max(4, social))];
        var (a, b, c) = DifferentialOperators.PickThree(near.Length, rng);
        offered.AddRange(spent < points ? [Evaluate(DifferentialOperators.AddDifference(x, rng.Next(), DifferentialOperators.AddDifference(near[c], Weight, near[a], near[b]), x))] : []);
    }

    private void Regroup(List<Agent> free)
    {
        for (var places = EnergyArchive.Choose([], archive, free.Count); places.Count > 0;)
        {
            var (agent, place) = free.SelectMany(agent => places.Select(place => (agent, place))).MinBy(pair => Chebyshev(pair.place, pair.agent.Weights!));
            agent.At = place;
            free.Remove(agent);
            places.Remove(place);
        }
    }

    /// <summary>An agent is social if it has weights.</summary>
    private sealed class Agent(EvaluatedPoint at, double[]? weights)
    {
        public EvaluatedPoint At { get; set; } = at;

        public double[]? Weights => weights;

        public double Radius { get; set; } = 1;

        public double[]? Velocity { get; set; }
    }
}
