using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Children of the front, examined best first and no more closely than it takes to rule them out.</summary>
/// <remarks>Any scenario gives a lower bound on a worst case, so a child that is of no use in its parent's scenarios costs one evaluation a method.</remarks>
internal sealed class OffspringQueue(FrontSearchContext host, FrontArchive archive)
{
    private const int Siblings = 8;

    private readonly PriorityQueue<(Candidate Child, int Scrutiny), (double, int)> queue = new();
    private int born, broods;
    private bool prefersNear;

    /// <summary>Replaces the brood with about this many new children.</summary>
    public void Breed(int count)
    {
        // A parent's scenarios flatter its distant children most, so the nearest mostly go first. Every third brood explores instead.
        prefersNear = broods++ % 3 > 0;
        queue.Clear();
        for (int family = 0; family * Siblings < count; family++)
        {
            Raise(archive.Members[host.Rng.Next(archive.Members.Count)]);
        }
    }

    /// <summary>Replaces the brood with every design of a finite space.</summary>
    public void Enumerate()
    {
        queue.Clear();
        IEnumerable<double[]> points = [[]];
        foreach (var axis in host.Model.Designs.Axes)
        {
            points = points.SelectMany(point => Enumerable.Range(0, (int)axis.Count).Select(cell => (double[])[.. point, axis.Snap((cell + 0.5) * axis.CellWidth)]));
        }

        Enter(archive.Members[0], points);
    }

    /// <summary>The most promising child that would gain this much even on its nearest peaks; null if none is left.</summary>
    /// <remarks>After the last evaluation, only those already under examination go on.</remarks>
    public Candidate? Next(double leastGain, double lastEvaluation)
    {
        while (queue.TryDequeue(out var entry, out _))
        {
            var (child, scrutiny) = entry;
            double gain = archive.Gain(child);
            if (gain <= leastGain || (scrutiny == 0 && host.Budget.Spent > lastEvaluation))
            {
                continue;
            }

            bool leads = !queue.TryPeek(out _, out var rival) || gain >= -rival.Item1;
            if (leads && scrutiny == 2)
            {
                return child;
            }

            if (leads)
            {
                Examine(child, scrutiny++, leastGain);
            }

            queue.Enqueue((child, scrutiny), (-archive.Gain(child), born++));
        }

        return null;
    }

    public void Transfer(StateCodec state) => (born, broods, prefersNear) = (state.Transfer(born), state.Transfer(broods), state.Transfer(prefersNear));

    private void Raise(Candidate parent)
    {
        var near = FrontSearchContext.Nearest(archive.Members, parent.Point, 1 + (2 * host.Objectives));
        Enter(parent, Enumerable.Range(0, Siblings).Select(_ => Child(parent.Point, near)).Where(point => !point.AsSpan().SequenceEqual(parent.Point)));
    }

    private void Examine(Candidate child, int scrutiny, double leastGain)
    {
        if (scrutiny == 0)
        {
            archive.CrossCheck(child, candidate => archive.Gain(candidate) > leastGain);
            return;
        }

        foreach (var criterion in host.Model.Criteria)
        {
            bool matters = criterion.IsObjective || child.Worst[criterion.Index] > -0.5 * host.Unit(criterion);
            if (matters && host.Opponent.LandscapeOf(criterion).Space.HasContinuous && archive.Gain(child) > leastGain)
            {
                double scale = criterion.IsObjective ? archive.Scales[criterion.Index] : host.Unit(criterion);
                host.Opponent.Climb(criterion, child.Design, child, [child.Scenarios[criterion.Index]], 3e-4 * scale, 0.1);
            }
        }
    }

    private void Enter(Candidate parent, IEnumerable<double[]> points)
    {
        List<Candidate> children = [.. points.Select(host.Create)];
        foreach (var group in host.Model.Groups)
        {
            foreach (double[] scenario in group.Criteria.Select(criterion => parent.Scenarios[criterion.Index]).Distinct().Take(host.Model.IsUncertain(group) ? host.Objectives : 1))
            {
                host.Opponent.Try(children, group, scenario);
            }
        }

        foreach (var child in children)
        {
            child.BorrowTolerances(parent);
            double gain = archive.Gain(child);
            queue.Enqueue((child, 0), (prefersNear && gain > 0 ? -1e-10 / (1 + Pareto.SquaredDistance(child.Point, parent.Point)) : -gain, born++));
        }
    }

    // No one operator suits every problem, and a wasted child costs little, so all take turns.
    private double[] Child(double[] parent, List<Candidate> near)
    {
        var (rng, axes) = (host.Rng, host.Model.Designs.Axes);
        double[] Any() => archive.Members[rng.Next(archive.Members.Count)].Point;
        double[] Near() => near[rng.Next(near.Count)].Point;
        double[] child = rng.Next(14) switch
        {
            0 => DifferentialOperators.AddDifference(parent, (3 * rng.Next()) - 1.5, Near(), Near()),
            1 => DifferentialOperators.Cross(DifferentialOperators.AddDifference(parent, 0.3 + (0.7 * rng.Next()), Any(), Any()), parent, rng.Next(), rng),
            2 => DifferentialOperators.Cross([.. Any()], parent, 0.5, rng),
            3 => VariationOperators.Gaussian([.. parent], 0.3 * Math.Pow(1e-3, rng.Next()), rng.Next(), host.Host.Random),
            4 => DifferentialOperators.Cross(Sampling.Uniform(parent.Length, rng), parent, rng.Next(), rng),
            _ => [.. parent],
        };
        for (int moves = child.Select((x, j) => axes[j].Snap(x)).SequenceEqual(parent) ? 1 + (rng.Next(5) / 2) : 0; moves > 0; moves--)
        {
            int j = rng.Next(axes.Length);
            child[j] = rng.Next(8) switch
            {
                0 or 1 => Any()[rng.Next(axes.Length)],
                2 or 3 when axes[j].Count > 2 => rng.Next(2),
                4 or 5 or 6 when axes[j].IsDiscrete => child[j] + (((2 * rng.Next(2)) - 1) * axes[j].CellWidth),
                _ => axes[j].Count == 2 ? 1 - child[j] : rng.Next(),
            };
        }

        return SearchContext.Snap(host.Model.Designs, child);
    }
}
