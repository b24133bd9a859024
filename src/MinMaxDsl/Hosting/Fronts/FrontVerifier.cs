using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Re-maximises every output of every design that would be returned. A missed worst case looks like a better design, so no method's own values are trusted.</summary>
/// <remarks>
/// Known values only rise, so a design is dropped only while one that has been re-maximised dominates it. What one attack finds is
/// passed on to the other designs, which makes each as safe as all the samples together.
/// </remarks>
internal sealed class FrontVerifier(FrontSearchContext host)
{
    // A rise beyond this share of an objective's span is a missed peak, not a last bit of polish.
    private const double Miss = 1e-4;
    private const int ThoroughAttacks = 3, MostSurprises = 16;

    private readonly HashSet<Candidate> attacked = [], verified = [];
    private readonly List<(OutputGroup Group, double[] Scenario)> surprises = [];
    private double overrun = 1.5;

    /// <summary>How often an attack has found a peak that an earlier one missed.</summary>
    public int Misses { get; private set; }

    /// <summary>Whether some final attack was cut down to fit the budget.</summary>
    public bool WasCramped { get; private set; }

    /// <summary>Whether each of a design's outputs has been maximised on its own.</summary>
    public bool HasAttacked(Candidate candidate) => attacked.Contains(candidate);

    public bool HasVerified(Candidate candidate) => verified.Contains(candidate);

    /// <summary>Records a routine attack.</summary>
    public void Mark(Candidate candidate) => attacked.Add(candidate);

    /// <summary>Lets go of the designs that have left the pool.</summary>
    public void Forget()
    {
        attacked.IntersectWith(host.Pool);
        verified.IntersectWith(host.Pool);
    }

    /// <summary>Verifies the front of the pool, spending about a share of what is left.</summary>
    public void Run(double share)
    {
        double end = host.Budget.Spent + (share * host.Budget.Remaining);
        int thorough = ThoroughAttacks;
        while (host.Select(host.Pool) is var front && !front.TrueForAll(HasVerified))
        {
            // Every point gets a quick attack before any gets a long one, in case the search is stopped.
            bool isFirst = !front.TrueForAll(HasAttacked);
            var pending = front.FindAll(candidate => isFirst ? !HasAttacked(candidate) : !HasVerified(candidate));
            double[] scales = host.Scales(front);
            for (int i = 0; i < pending.Count; i++)
            {
                double allowance = Math.Max(end - host.Budget.Spent, host.Budget.Remaining / 4.0) / ((1.15 * (pending.Count - i)) + 1);
                if (isFirst)
                {
                    Introduce(pending[i], allowance / 2);
                }
                else
                {
                    Verify(pending[i], scales, allowance, thorough-- > 0);
                }
            }
        }
    }

    /// <summary>Attacks a design as hard as about this many evaluations allow, and passes on what that finds.</summary>
    public void Probe(Candidate candidate, double[] scales, double evaluations, bool isThorough = false)
    {
        double strength = Opponent.FullStrength;
        while (strength > 1 && overrun * host.Opponent.Cost(strength) > evaluations)
        {
            strength = Math.Max(strength / 1.5, 1);
        }

        double[] known = [.. candidate.Worst];
        double cost = host.Opponent.Cost(strength), before = host.Budget.Spent;
        isThorough &= evaluations > 10 * cost;
        host.Opponent.Attack(candidate, isThorough ? double.PositiveInfinity : strength, isThorough ? evaluations : 2 * evaluations / overrun, isFinal: strength == Opponent.FullStrength);
        overrun = isThorough || cost > 2 * evaluations / overrun ? overrun : (0.7 * overrun) + (0.3 * (host.Budget.Spent - before) / cost);
        foreach (var criterion in host.Model.Criteria)
        {
            if (HasRisen(candidate, criterion, known[criterion.Index], scales))
            {
                Misses++;
                Share(candidate, criterion, scales);
            }
        }
    }

    public void Transfer(StateCodec state)
    {
        (overrun, Misses, WasCramped) = (state.Transfer(overrun), state.Transfer(Misses), state.Transfer(WasCramped));
        state.TransferInPlace(attacked, state.Transfer);
        state.TransferInPlace(verified, state.Transfer);
        state.TransferInPlace(surprises, surprise => (state.Transfer(surprise.Group), state.Transfer(surprise.Scenario)));
    }

    private void Introduce(Candidate candidate, double evaluations)
    {
        var near = FrontSearchContext.Nearest(host.Pool.Where(HasAttacked), candidate.Point, 4);
        foreach (var group in host.Model.Groups)
        {
            host.Opponent.Borrow(candidate, group, near, surprises.Where(surprise => ReferenceEquals(surprise.Group, group)).Select(surprise => surprise.Scenario));
        }

        // Borrowed scenarios may already show that a re-maximised design is better.
        double[] values = host.Values(candidate);
        if (!host.Pool.Any(other => HasAttacked(other) && host.Violation(other) == 0 && Pareto.Dominates(host.Values(other), values)))
        {
            host.Opponent.Attack(candidate, 1, Math.Max(evaluations, Math.Min(host.Opponent.Cost(1), host.Budget.Remaining / 4.0)));
            Mark(candidate);
        }
    }

    private void Verify(Candidate candidate, double[] scales, double evaluations, bool isThorough)
    {
        WasCramped |= overrun * host.Opponent.Cost(Opponent.FullStrength) > evaluations;
        Probe(candidate, scales, evaluations, isThorough);
        verified.Add(candidate);
    }

    private bool HasRisen(Candidate candidate, Criterion criterion, double known, double[] scales)
        => candidate.Worst[criterion.Index] > known + (criterion.IsObjective ? Miss * scales[criterion.Index] : 1e-7 * host.Unit(criterion))
            && (criterion.IsObjective || candidate.Worst[criterion.Index] > -0.05 * host.Unit(criterion));

    // All designs try the scenario as it is. It then follows its peak from neighbour to neighbour, for as long as that finds something.
    private void Share(Candidate origin, Criterion criterion, double[] scales)
    {
        var group = host.Opponent.LandscapeOf(criterion).Group;
        int index = criterion.Index;
        surprises.Insert(0, (group, host.Model.Scenarios.ToUnit(origin.Scenarios[index])));
        surprises.RemoveRange(Math.Min(surprises.Count, MostSurprises), Math.Max(surprises.Count - MostSurprises, 0));
        List<Candidate> others = [.. host.Pool.Where(other => other != origin && HasAttacked(other))];
        var known = others.ToDictionary(other => other, other => other.Worst[index]);
        host.Opponent.Try(others, group, origin.Scenarios[index]);
        Queue<(Candidate Target, Candidate Source)> queue = new(others.Where(other => other.Worst[index] > known[other]).Select(other => (other, other)));
        void Call(Candidate source) => FrontSearchContext.Nearest(others.Where(other => other != source), source.Point, 2 * host.Objectives).ForEach(other => queue.Enqueue((other, source)));

        Call(origin);
        while (queue.TryDequeue(out var next))
        {
            if (next.Target.IsUsable && known.Remove(next.Target, out double before))
            {
                host.Opponent.Climb(criterion, next.Target.Design, next.Target, [next.Source.Scenarios[index]], 1e-8 * (criterion.IsObjective ? scales[index] : host.Unit(criterion)));
                if (HasRisen(next.Target, criterion, before, scales))
                {
                    Call(next.Target);
                }
            }
        }
    }
}
