using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>One run of MP-AIDEA. The populations evolve in lock-step, so that their children share batches.</summary>
internal sealed class AideaSearch
{
    private const int UntestedSearches = 2;
    private const double FixedHalfWidth = 0.1;

    private readonly MpAidea settings;
    private readonly SubProblem problem;
    private readonly Population[] populations;
    private readonly int n, agents;
    private ParzenTable? bubbles;

    public AideaSearch(MpAidea settings, SubProblem problem)
    {
        (this.settings, this.problem, n, Minima) = (settings, problem, problem.Dimension, new(problem.Dimension));
        agents = settings.Agents ?? Math.Max(5, n);
        populations = [.. Enumerable.Range(0, settings.Populations).Select(_ => new Population(Sampling.LatinHypercube(agents, n, problem.Rng)))];
    }

    public MinimaArchive Minima { get; }

    public int LocalRestarts { get; private set; }

    public int GlobalRestarts { get; private set; }

    /// <summary>Takes each population that is not waiting through evolution, local search and restart.</summary>
    public void Round()
    {
        int[] active = [.. Enumerable.Range(0, populations.Length).Where(p => !populations[p].IsWaiting)];
        var phases = Array.ConvertAll(active, p => new EvolutionPhase(settings, problem.Evaluate(populations[p].Points)));
        Evolve(phases);
        for (int i = 0; i < active.Length; i++)
        {
            var (population, best) = (populations[active[i]], phases[i].Best);
            bool isKnown = populations.Length > 1 && population.Searches >= UntestedSearches && Minima.Explains(best);
            if (!isKnown)
            {
                Descend(population, best);
            }

            if (isKnown || (populations.Length == 1 && population.Searches > settings.LocalRestarts))
            {
                GlobalRestarts++;
                populations[active[i]] = new(Minima.FarPoints(agents, settings.GlobalRestartDistance * Math.Sqrt(n), problem.Rng)) { IsWaiting = true };
            }
        }

        foreach (var population in Array.FindAll(populations, population => !population.IsWaiting))
        {
            RestartLocally(population);
        }

        if (Array.TrueForAll(populations, population => population.IsWaiting))
        {
            bubbles = null;
            Array.ForEach(populations, population => population.IsWaiting = false);
        }
    }

    private void Evolve(EvolutionPhase[] phases)
    {
        List<double[]> children = [];
        for (List<EvolutionPhase> live = [.. phases]; live.Count > 0; live.RemoveAll(phase => phase.IsOver))
        {
            children.Clear();
            live.ForEach(phase => phase.Breed(children, problem.Rng));
            var samples = problem.Evaluate(children);
            for (int i = 0; i < live.Count; i++)
            {
                live[i].Select(samples.AsSpan(i * agents, agents));
            }
        }
    }

    private void Descend(Population population, Sample start)
    {
        var minimum = problem.Minimize(settings.Local, Math.Clamp(problem.Remaining / populations.Length, 1, 300L * n), start.Point);
        Minima.Add(start.Point, minimum);
        if (population.Latest is { } latest)
        {
            // Sizes that lead to a different minimum are the ones worth drawing again.
            bubbles?.Reward(Points.EuclideanDistance(latest.Point, minimum.Point), population.Bubble, null);
        }

        population.Searches++;
        (population.Latest, population.Best) = (minimum, population.Best is { } best && !minimum.Beats(best) ? best : minimum);
    }

    private void RestartLocally(Population population)
    {
        LocalRestarts++;
        population.Bubble = populations.Length == 1 ? FixedHalfWidth * Math.Sqrt(n) : Math.Abs((bubbles ??= Minima.BubbleSizes()).Draw(problem.Rng).First);
        population.Points = Sampling.LatinHypercube(agents, population.Best!.Value.Point, population.Bubble / Math.Sqrt(n), problem.Rng);
    }

    /// <summary>A population's history since its last global restart.</summary>
    private sealed class Population(double[][] points)
    {
        /// <summary>Where its next phase starts.</summary>
        public double[][] Points { get; set; } = points;

        public bool IsWaiting { get; set; }

        public int Searches { get; set; }

        public double Bubble { get; set; }

        public Sample? Latest { get; set; }

        public Sample? Best { get; set; }
    }
}
