using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>One run of MP-AIDEA. The populations evolve in lock-step, so that their children share batches.</summary>
internal sealed class AideaSearch
{
    // These are empirical. The basin test applies once a population has made this many local searches.
    private const int SearchesBeforeBasinTest = 2;
    private const int MinDefaultAgents = 5;
    private const long MaxLocalPointsPerAxis = 300;

    // A single population restarts locally in a cube of this half-width. Several learn the size of this bubble.
    private const double FixedHalfWidth = 0.1;

    private readonly MpAidea settings;
    private readonly SubProblem problem;
    private readonly Population[] populations;
    private readonly int n;
    private readonly int agents;
    private ParzenTable? bubbleSizes;

    public AideaSearch(MpAidea settings, SubProblem problem)
    {
        this.settings = settings;
        this.problem = problem;
        n = problem.Dimension;
        PopulationLimit.Require(nameof(MpAidea), n);
        agents = settings.Agents ?? Math.Max(MinDefaultAgents, n);
        Minima = new(n);
        populations = new Population[settings.Populations];
        for (int p = 0; p < populations.Length; p++)
        {
            populations[p] = new(Sampling.LatinHypercube(agents, n, problem.Rng));
        }
    }

    public MinimaArchive Minima { get; }

    public int LocalRestarts { get; private set; }

    public int GlobalRestarts { get; private set; }

    private bool HasOnePopulation => populations.Length == 1;

    private double BoxDiagonal => Math.Sqrt(n);

    /// <summary>Takes each population that is not waiting through evolution, local search and restart.</summary>
    public void Round()
    {
        int[] active = [.. Enumerable.Range(0, populations.Length).Where(p => !populations[p].IsWaiting)];
        var phases = Array.ConvertAll(active, p => new EvolutionPhase(settings, problem.Evaluate(populations[p].Points)));
        Evolve(phases);
        for (int i = 0; i < active.Length; i++)
        {
            var population = populations[active[i]];
            var best = phases[i].Best;
            bool isInKnownBasin = !HasOnePopulation && population.Searches >= SearchesBeforeBasinTest && Minima.Explains(best);
            if (!isInKnownBasin)
            {
                SearchLocally(population, best);
            }

            if (isInKnownBasin || (HasOnePopulation && population.Searches > settings.LocalRestarts))
            {
                populations[active[i]] = RestartGlobally();
            }
        }

        foreach (var population in Array.FindAll(populations, population => !population.IsWaiting))
        {
            RestartLocally(population);
        }

        if (Array.TrueForAll(populations, population => population.IsWaiting))
        {
            bubbleSizes = null;
            Array.ForEach(populations, population => population.IsWaiting = false);
        }
    }

    private void Evolve(EvolutionPhase[] phases)
    {
        List<double[]> children = [];
        List<EvolutionPhase> running = [.. phases];
        while (running.Count > 0)
        {
            children.Clear();
            running.ForEach(phase => phase.AddChildren(children, problem.Rng));
            var samples = problem.Evaluate(children);
            for (int i = 0; i < running.Count; i++)
            {
                running[i].Select(samples.AsSpan(i * agents, agents));
            }

            running.RemoveAll(phase => phase.IsOver);
        }
    }

    private void SearchLocally(Population population, Sample start)
    {
        long points = Math.Clamp(problem.Remaining / populations.Length, 1, MaxLocalPointsPerAxis * n);
        var minimum = problem.Minimize(settings.Local, points, start.Point);
        Minima.Add(start.Point, minimum);
        if (population.LatestMinimum is { } latest)
        {
            // Sizes that lead to a different minimum are the ones worth drawing again.
            bubbleSizes?.Reward(Points.EuclideanDistance(latest.Point, minimum.Point), population.BubbleSize, null);
        }

        population.Searches++;
        population.LatestMinimum = minimum;
        if (population.BestMinimum is not { } best || minimum.Beats(best))
        {
            population.BestMinimum = minimum;
        }
    }

    // The new population waits until all have restarted globally.
    private Population RestartGlobally()
    {
        GlobalRestarts++;
        return new(Minima.FarPoints(agents, settings.GlobalRestartDistance * BoxDiagonal, problem.Rng)) { IsWaiting = true };
    }

    private void RestartLocally(Population population)
    {
        LocalRestarts++;
        population.BubbleSize = HasOnePopulation ? FixedHalfWidth * BoxDiagonal : DrawBubbleSize();
        double[] centre = population.BestMinimum!.Value.Point;
        population.Points = Sampling.LatinHypercube(agents, centre, population.BubbleSize / BoxDiagonal, problem.Rng);
    }

    private double DrawBubbleSize()
    {
        bubbleSizes ??= Minima.BubbleSizes();
        return Math.Abs(bubbleSizes.Draw(problem.Rng).First);
    }

    /// <summary>A population's history since its last global restart.</summary>
    private sealed class Population(double[][] points)
    {
        /// <summary>Where its next phase starts.</summary>
        public double[][] Points { get; set; } = points;

        public bool IsWaiting { get; set; }

        public int Searches { get; set; }

        /// <summary>Half the diagonal of the cube of its last local restart.</summary>
        public double BubbleSize { get; set; }

        public Sample? LatestMinimum { get; set; }

        public Sample? BestMinimum { get; set; }
    }
}
