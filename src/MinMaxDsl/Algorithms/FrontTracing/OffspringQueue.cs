using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Children of the front, examined best first and no more closely than it takes to rule them out.</summary>
/// <remarks>
/// Any scenario gives a lower bound on a worst case, so a child that is of no use in its parent's scenarios costs one evaluation of each
/// method. All constants are empirical.
/// </remarks>
internal sealed class OffspringQueue(FrontSearchContext search, FrontArchive archive) : ISolverState
{
    private const int Siblings = 8;

    // A generation has 256 children and 32 more for each variable, unless each would get fewer than eight rounds of evaluation.
    private const int BaseChildren = 256;
    private const int ChildrenPerVariable = 32;
    private const int MaxChildren = 1024;
    private const int RoundsPerChild = 8;

    // A parent's scenarios flatter its distant children most, so the nearest go first, except in every third generation.
    private const int ExplorationPeriod = 3;

    // Below any gain that is worth having, so that a child that has been examined goes before them.
    private const double NearnessPriority = 1e-10;

    // A constraint is maximised if it comes within this share of its scale of the limit.
    private const double NearLimitShare = 0.5;
    private const double MaximizationPrecision = 3e-4;
    private const double MaximizationRadius = 0.1;

    // Each generation is used up within its step.
    [Transient]
    private readonly PriorityQueue<(Candidate Child, Scrutiny Scrutiny), (double NegatedGain, int Order)> queue = new();

    private readonly OffspringVariation variation = new(search, archive);
    private int enqueued;
    private int generations;

    /// <summary>How closely a child has been examined.</summary>
    private enum Scrutiny
    {
        InParentScenarios,
        CrossChecked,
        MaximizedLocally,
    }

    /// <summary>Fills the queue with a new generation, which should take about this many evaluations.</summary>
    public void Breed(double evaluations)
    {
        int maxCount = Math.Min(BaseChildren + (ChildrenPerVariable * search.Model.Designs.Dimension), MaxChildren);
        int count = (int)Math.Clamp(evaluations / (RoundsPerChild * search.Model.Groups.Sum(group => group.Cost)), Siblings, maxCount);
        bool prefersNear = generations % ExplorationPeriod > 0;
        generations++;
        queue.Clear();
        for (int family = 0; family * Siblings < count; family++)
        {
            var parent = archive.Members[search.Rng.Next(archive.Members.Count)];
            Enqueue(parent, variation.Children(parent, Siblings), prefersNear);
        }
    }

    /// <summary>Fills the queue with every design of a finite space.</summary>
    public void Enumerate()
    {
        IEnumerable<double[]> points = [[]];
        foreach (var axis in search.Model.Designs.Axes)
        {
            double[] values = [.. Enumerable.Range(0, (int)axis.Count).Select(cell => axis.Snap((cell + 0.5) * axis.CellWidth))];
            points = points.SelectMany(_ => values, (point, value) => (double[])[.. point, value]);
        }

        queue.Clear();
        Enqueue(archive.Members[0], points, prefersNear: false);
    }

    /// <summary>The most promising child that would gain this much even at its nearest maxima; null if none is left.</summary>
    /// <param name="minGain">The gain.</param>
    /// <param name="deadline">Once this many evaluations are spent, only children that are already under examination go on.</param>
    public Candidate? Next(double minGain, double deadline)
    {
        while (queue.TryDequeue(out var entry, out _))
        {
            var (child, scrutiny) = entry;
            double gain = archive.Gain(child);
            if (gain <= minGain || (scrutiny == Scrutiny.InParentScenarios && search.Budget.Spent > deadline))
            {
                continue;
            }

            // Gains fall as the front grows, so a child is looked at only while it still leads.
            bool leads = !queue.TryPeek(out _, out var runnerUp) || gain >= -runnerUp.NegatedGain;
            if (leads && scrutiny == Scrutiny.MaximizedLocally)
            {
                return child;
            }

            if (leads)
            {
                scrutiny = ExamineFurther(child, scrutiny, minGain);
            }

            Enqueue(child, scrutiny, archive.Gain(child));
        }

        return null;
    }

    public void Transfer(StateCodec codec)
    {
        enqueued = codec.Transfer(enqueued);
        generations = codec.Transfer(generations);
    }

    private Scrutiny ExamineFurther(Candidate child, Scrutiny scrutiny, double minGain)
    {
        if (scrutiny == Scrutiny.InParentScenarios)
        {
            archive.CrossCheck(child, candidate => archive.Gain(candidate) > minGain);
            return Scrutiny.CrossChecked;
        }

        foreach (var criterion in search.Model.Criteria)
        {
            double scale = criterion.IsObjective ? archive.Spans[criterion.Index] : search.Ranking.ExcessScale(criterion);
            bool matters = criterion.IsObjective || child.Worst[criterion.Index] > -NearLimitShare * scale;
            if (matters && search.Oracle.Local.SpaceOf(criterion).HasContinuous && archive.Gain(child) > minGain)
            {
                double precision = MaximizationPrecision * scale;
                var options = new LocalMaximizationOptions(MaximizationRadius) { Recorder = child, Precision = precision };
                search.Oracle.Local.Maximize(criterion, child.Design, [child.Scenarios[criterion.Index]], options);
            }
        }

        return Scrutiny.MaximizedLocally;
    }

    private void Enqueue(Candidate parent, IEnumerable<double[]> points, bool prefersNear)
    {
        List<Candidate> children = [.. points.Select(search.CreateCandidate)];
        foreach (var group in search.Model.Groups)
        {
            var scenarios = group.Criteria.Select(criterion => parent.Scenarios[criterion.Index]).Distinct();
            foreach (double[] scenario in scenarios.Take(search.Model.IsUncertain(group) ? search.ObjectiveCount : 1))
            {
                search.CrossChecker.InScenario(children, group, scenario);
            }
        }

        foreach (var child in children)
        {
            child.BorrowTolerances(parent);
            double gain = archive.Gain(child);
            double priority = prefersNear && gain > 0 ? NearnessPriority / (1 + Pareto.SquaredDistance(child.Point, parent.Point)) : gain;
            Enqueue(child, Scrutiny.InParentScenarios, priority);
        }
    }

    private void Enqueue(Candidate child, Scrutiny scrutiny, double priority)
    {
        queue.Enqueue((child, scrutiny), (-priority, enqueued));
        enqueued++;
    }
}
