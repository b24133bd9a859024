using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Multi-agent collaborative search (Zuiani and Vasile 2013), a minimiser for several objectives, as MACSminmax uses it.</summary>
/// <remarks>Every agent takes individual actions. Social agents also own a Chebyshev sub-problem, and take social actions.</remarks>
internal sealed class MacsSearch(Space space, int objectiveCount, Func<double[], double[]> objectives, long maxPoints, Rng rng)
{
    // These are empirical. The population is the base plus the dimension.
    private const int ArchiveCapacity = 100;
    private const int BasePopulation = 10;
    private const double SocialShare = 0.2;
    private const double DifferentialWeight = 0.9;
    private const double CrossoverRate = 0.9;

    // A neighbourhood that has contracted below this starts again from the whole box.
    private const double MinRadius = 1.0 / 32;

    // A social action needs three neighbours besides the agent's own point.
    private const int MinNeighbors = 4;

    private readonly int n = space.Dimension;
    private readonly List<EvaluatedPoint> candidates = [];
    private readonly double[] ideal = [.. Enumerable.Repeat(double.MaxValue, objectiveCount)];
    private readonly double[] ranges = new double[objectiveCount];
    private List<EvaluatedPoint> archive = [];
    private Agent[] agents = [];
    private long spent;

    private bool HasPointsLeft => spent < maxPoints;

    /// <summary>The archive when the points have run out.</summary>
    public List<EvaluatedPoint> Run()
    {
        int count = Math.Max(BasePopulation + n, objectiveCount);
        int socialCount = Math.Max((int)Math.Round(SocialShare * count), objectiveCount);
        double[][] weights = [.. Enumerable.Range(0, socialCount).Select(k => WeightsOf(k, socialCount))];
        double[][] starts = Sampling.LatinHypercube(count, n, rng);
        agents = [.. starts.Select((point, k) => new Agent(Evaluate(point), k < socialCount ? weights[k] : null))];
        var socialAgents = agents[..socialCount];
        candidates.AddRange(agents.Select(agent => agent.Position));
        UpdateArchive();
        while (HasPointsLeft)
        {
            Array.ForEach(agents, TakeIndividualActions);
            UpdateArchive();
            Array.ForEach(socialAgents, agent => TakeSocialAction(agent, socialCount));
            UpdateArchive();
            MoveToArchive(socialAgents);
        }

        return archive;
    }

    // Each objective alone, and then points on a quarter circle, or at random if there are more than two objectives.
    private double[] WeightsOf(int k, int socialCount)
    {
        if (k < objectiveCount)
        {
            double[] unit = new double[objectiveCount];
            unit[k] = 1;
            return unit;
        }

        double angle = Math.PI / 2 * (k - 1) / (socialCount - 1);
        return objectiveCount == 2 ? [Math.Sin(angle), Math.Cos(angle)] : Sampling.Uniform(objectiveCount, rng);
    }

    private EvaluatedPoint Evaluate(double[] point)
    {
        point = SearchContext.Snap(space, point);
        double[] values = objectives(point);
        spent++;
        for (int l = 0; l < objectiveCount; l++)
        {
            ideal[l] = Math.Min(ideal[l], values[l]);
        }

        return new(point, values);
    }

    private void UpdateArchive()
    {
        archive = EnergyArchive.Choose(archive, candidates, ArchiveCapacity);
        candidates.Clear();
        var values = archive.Concat(agents.Select(agent => agent.Position)).Select(point => point.Values);
        for (int l = 0; l < objectiveCount; l++)
        {
            double range = Pareto.Range(values, l).Max - ideal[l];
            ranges[l] = range > 0 ? range : 1;
        }
    }

    // max w[l] (f[l] - ideal[l]) / range[l]
    private double Chebyshev(EvaluatedPoint point, double[] weights)
    {
        double largest = 0;
        for (int l = 0; l < objectiveCount; l++)
        {
            if (weights[l] > 0)
            {
                largest = Math.Max(largest, weights[l] * (point.Values[l] - ideal[l]) / ranges[l]);
            }
        }

        return largest;
    }

    private void TakeIndividualActions(Agent agent)
    {
        if (TryInertia(agent) || TryPatternSearch(agent) || TryDifferentialEvolution(agent))
        {
            agent.Radius = Math.Min(2 * agent.Radius, 1);
        }
        else
        {
            double contracted = agent.Radius / 2;
            agent.Radius = contracted < MinRadius ? 1 : contracted;
        }
    }

    private bool TryInertia(Agent agent)
    {
        double[]? velocity = agent.Velocity;
        agent.Velocity = null;
        return velocity is not null && TryMove(agent, velocity, rng.Next() * agent.Radius);
    }

    // It tries both ways along some axes: all of them while the archive is empty, and one when it is full.
    private bool TryPatternSearch(Agent agent)
    {
        int axisCount = (int)Math.Ceiling(n - ((n - 1.0) * archive.Count / ArchiveCapacity));
        foreach (int j in Enumerable.Range(0, n).OrderBy(_ => rng.Next()).Take(axisCount))
        {
            double[] step = new double[n];
            double first = (2 * rng.Next()) - 1;
            double opposite = -Math.Sign(first) * rng.Next();
            foreach (double length in (ReadOnlySpan<double>)[first, opposite])
            {
                step[j] = length * agent.Radius / 2;
                if (TryMove(agent, step, 1))
                {
                    agent.Velocity = step;
                    return true;
                }
            }
        }

        return false;
    }

    private bool TryDifferentialEvolution(Agent agent)
    {
        double[] PointOf(int k) => agents[k].Position.Point;

        double[] x = agent.Position.Point;
        var (a, b, c) = DifferentialOperators.PickThree(agents.Length, rng);
        double[] mutant = DifferentialOperators.AddDifference(PointOf(c), DifferentialWeight, PointOf(a), PointOf(b));
        double[] target = DifferentialOperators.Cross(mutant, x, CrossoverRate, rng, keepsOne: false);
        double[] step = DifferentialOperators.AddDifference(new double[n], 1, target, x);
        return TryMove(agent, step, rng.Next());
    }

    // Evaluates a fraction of a step, cut short at the box. The agent moves if that dominates, or improves its own sub-problem.
    private bool TryMove(Agent agent, double[] step, double fraction)
    {
        var current = agent.Position;
        for (int j = 0; j < n; j++)
        {
            if (step[j] != 0)
            {
                double bound = step[j] > 0 ? 1 : 0;
                fraction = Math.Min(fraction, (bound - current.Point[j]) / step[j]);
            }
        }

        if (!HasPointsLeft || !(fraction > 0))
        {
            return false;
        }

        var trial = Evaluate(DifferentialOperators.AddDifference(current.Point, fraction, step, new double[n]));
        if (!Pareto.WeaklyDominates(current.Values, trial.Values))
        {
            candidates.Add(trial);
        }

        bool isBetter = Pareto.Dominates(trial.Values, current.Values)
            || (agent.Weights is { } weights && Chebyshev(trial, weights) < Chebyshev(current, weights));
        if (isBetter)
        {
            agent.Position = trial;
        }

        return isBetter;
    }

    // Differential evolution among the nearest agents, or, ever more often as it fills, the nearest points of the archive.
    private void TakeSocialAction(Agent agent, int socialCount)
    {
        double[] x = agent.Position.Point;
        bool usesArchive = archive.Count >= MinNeighbors && rng.Next() < 1 - Math.Exp(-(double)archive.Count / agents.Length);
        var pool = usesArchive ? archive : agents.Select(other => other.Position);
        var byDistance = pool.Select(other => other.Point).OrderBy(point => Points.EuclideanDistance(point, x));
        double[][] neighbors = [.. byDistance.Take(Math.Max(MinNeighbors, socialCount))];
        var (a, b, c) = DifferentialOperators.PickThree(neighbors.Length, rng);
        if (HasPointsLeft)
        {
            double[] mutant = DifferentialOperators.AddDifference(neighbors[c], DifferentialWeight, neighbors[a], neighbors[b]);
            candidates.Add(Evaluate(DifferentialOperators.AddDifference(x, rng.Next(), mutant, x)));
        }
    }

    // Gives well-spread points of the archive to the social agents, the best match first.
    private void MoveToArchive(Agent[] socialAgents)
    {
        List<Agent> unplaced = [.. socialAgents];
        var points = EnergyArchive.Choose([], archive, unplaced.Count);
        while (points.Count > 0)
        {
            var pairs = unplaced.SelectMany(agent => points.Select(point => (Agent: agent, Point: point)));
            var best = pairs.MinBy(pair => Chebyshev(pair.Point, pair.Agent.Weights!));
            best.Agent.Position = best.Point;
            unplaced.Remove(best.Agent);
            points.Remove(best.Point);
        }
    }

    /// <summary>An agent is social if it has weights.</summary>
    private sealed class Agent(EvaluatedPoint position, double[]? weights)
    {
        public EvaluatedPoint Position { get; set; } = position;

        public double[]? Weights => weights;

        /// <summary>The size of its neighbourhood.</summary>
        public double Radius { get; set; } = 1;

        /// <summary>The step of its last pattern search, if that succeeded.</summary>
        public double[]? Velocity { get; set; }
    }
}
