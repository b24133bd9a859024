using MinMaxDsl.Hosting;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>The default method for fronts. Each round looks for starts in three ways, and takes each down to the front by scenario exchange.</summary>
/// <remarks>
/// Global searches in known scenarios find the ends and other basins. The middles of the widest gaps fill a smooth front evenly. A brood
/// finds the pieces that neither leads to. The largest gains are always taken first, so any budget buys an even front.
/// </remarks>
internal sealed class FrontTracer : ISolverRun, ISolverState
{
    private const int MostRounds = 300, MostVerifications = 5, MostEnumerated = 1 << 14;

    private readonly FrontSearchContext host;
    private readonly FrontArchive archive;
    private readonly ScalarizedExchange polisher;
    private readonly GapFinder gaps;
    private readonly OffspringQueue brood;
    private Phase phase;

    // The first design, or the first feasible one. Unlike the other members, it has not been taken down to the front.
    private Candidate? founder;
    private int rounds, idleRounds, verifications, admitted, vainChallenges, nextChallenge;
    private double largestGain, leastGain;

    public FrontTracer(FrontSearchContext host)
    {
        (this.host, archive) = (host, new(host));
        (polisher, gaps, brood) = (new(host, archive), new(archive), new(host, archive));
    }

    private enum Phase
    {
        Start,
        Challenge,
        FillGaps,
        Breed,
        Review,
        Verify,
    }

    private int Dimension => host.Model.Designs.Dimension;

    // One search of a round gets about this many evaluations at most, so that a small budget still buys many rounds.
    private double Ration => host.Budget.Total / 40.0;

    private bool IsFull => archive.Members.Count >= host.Capacity;

    private bool IsEnumerable => host.Model.Designs.Count <= Math.Min(MostEnumerated, Ration);

    public StepOutcome Advance()
    {
        switch (phase++)
        {
            case Phase.Start:
                Start();
                break;
            case Phase.Challenge when Dimension > 0 && !IsEnumerable:
                Challenge();
                break;
            case Phase.FillGaps when !IsEnumerable:
                FillGaps();
                break;
            case Phase.Breed when Dimension > 0:
                Breed();
                break;
            case Phase.Review:
                Review();
                break;
            case Phase.Verify:
                return Verify();
        }

        return rounds < MostRounds ? StepOutcome.Unfinished : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state)
    {
        (phase, founder, rounds, idleRounds, verifications) = ((Phase)state.Transfer((int)phase), state.Transfer(founder), state.Transfer(rounds), state.Transfer(idleRounds), state.Transfer(verifications));
        (admitted, vainChallenges, nextChallenge, largestGain, leastGain) = (state.Transfer(admitted), state.Transfer(vainChallenges), state.Transfer(nextChallenge), state.Transfer(largestGain), state.Transfer(leastGain));
        archive.Transfer(state);
        polisher.Transfer(state);
        gaps.Transfer(state);
        brood.Transfer(state);
    }

    private void Start()
    {
        var middle = host.Create(host.Model.Designs.ToUnit(host.Model.Designs.FixedValues));
        host.Pool = [middle];
        archive.Attack(middle);
        archive.Add(founder = middle);
    }

    private void Challenge()
    {
        // On a tight budget, global searches that keep failing are tried less and less often.
        if (host.IsHurried && archive.IsFeasible && rounds < nextChallenge)
        {
            return;
        }

        // The ends set the scales, so they come first, and are tried again in turn.
        for (int i = 0; i < (rounds == 0 ? host.Objectives : 1); i++)
        {
            int l = (rounds + i) % host.Objectives;
            Challenge(archive.Members.MinBy(member => member.Worst[l])!, l);
        }

        for (int i = 0; i < (host.IsHurried ? 1 : 3) && rounds > 0; i++)
        {
            Challenge(archive.Members[host.Rng.Next(archive.Members.Count)], null);
        }

        vainChallenges = largestGain > Math.Max(5 * leastGain, 0.1) ? 0 : vainChallenges + 1;
        nextChallenge = rounds + 1 + vainChallenges;
    }

    // Seeks the design that most beats a member in the known scenarios. They flatter distant designs, which then serve as fresh starts.
    private void Challenge(Candidate member, int? only)
    {
        bool wasFeasible = archive.IsFeasible;
        var aim = AimAt(member) with { Only = only };
        var near = FrontSearchContext.Nearest(archive.Members, member.Point, 3);
        Witness[] witnesses = [.. host.Model.Groups.SelectMany(group => near.SelectMany(other => group.Criteria.Select(criterion => other.Scenarios[criterion.Index]))
            .Concat(archive.ScenariosOf(group).Take(host.IsHurried ? 4 : 16).Select(host.Model.Scenarios.ToFlat))
            .DistinctBy(scenario => string.Join(' ', scenario)).Take(host.Model.IsUncertain(group) ? 32 + group.Criteria.Length : 1).Select(scenario => new Witness(group, scenario)))];
        var effort = host.IsHurried || (idleRounds == 0 && rounds > 1) ? new SearchEffort(Math.Min(16 * Dimension, 128), 2, 24, 0) : new(Math.Min(128 * Dimension, 1024), 6, 64, 20);
        var minima = Explore(() => new(aim, witnesses, member) { Deadline = host.Budget.Spent + (3 * Ration) }, member, effort.Within(Ration / witnesses.Sum(witness => witness.Group.Cost), Dimension));
        foreach (var site in minima.Where((site, i) => i == 0 || (site.Score.IsFeasible && site.Score.Objective < 0)).Take(host.IsHurried ? 1 : 3))
        {
            var start = host.Create(site.Point);
            archive.CrossCheck(start);
            double least = only is null ? leastGain : Math.Min(leastGain, 1e-5);
            Polish(aim, start, least, 0.1);
        }

        if (!wasFeasible && archive.IsFeasible)
        {
            Challenge(archive.Members[0], only);
        }
    }

    private List<Iterate> Explore(Func<AimedLandscape> landscape, Candidate member, SearchEffort effort)
    {
        Iterate Evolve() => ScalarizedExchange.Evolve(landscape(), member.Point, 0.25, host.Rng);
        if (polisher.Terrain.IsRough)
        {
            return [Evolve()];
        }

        // A first search that stalls is the earliest sign of rough terrain, and heeding it spares the costly descents that would follow.
        var minima = new Multistart(landscape(), effort, host.Rng).Run([new(member.Point)]);
        if (minima[0] is { IsNonsmooth: true, Score.IsFeasible: true } stalled && archive.IsFeasible && polisher.Terrain.IsUntried && polisher.Terrain.WantsTrial())
        {
            var rival = Evolve();
            return polisher.Terrain.Record(rival.Score.IsFeasible ? stalled.Score.Objective - rival.Score.Objective : 0) ? [rival, .. minima] : minima;
        }

        return minima;
    }

    private void FillGaps()
    {
        double narrowest = IsFull ? 2.2 * archive.Spacing() : 2e-3;
        var open = archive.IsFeasible ? gaps.Open(narrowest) : [];
        foreach (var (a, b, width) in open.TakeWhile(gap => gap.Width > 0.4 * open[0].Width).Take(Math.Max(host.Capacity / 10, host.Capacity - archive.Members.Count)))
        {
            gaps.Close(a, b);
            var aim = new ReferencePointScalarization(host, [.. host.Values(a).Zip(host.Values(b), (x, y) => 0.5 * (x + y))], archive.Scales);
            double[] middle = [.. host.Model.Designs.Axes.Select((axis, j) => axis.IsUnordered ? a.Point[j] : axis.Snap(0.5 * (a.Point[j] + b.Point[j])))];

            // If the two lie in different basins, the front between them continues from one or the other.
            foreach (double[] point in Array.TrueForAll(aim.Reference, double.IsFinite) ? (double[][])[middle, a.Point, b.Point] : [])
            {
                var start = host.Create(point);
                archive.CrossCheck(start);
                if (Polish(aim, start, Math.Max(0.05 * width, IsFull ? 0.8 * leastGain : 0), 0.05) > 0.15 * width)
                {
                    break;
                }
            }
        }
    }

    private void Breed()
    {
        double last = host.Budget.Spent + (IsEnumerable ? double.PositiveInfinity : 2 * Ration), least = leastGain;
        if (IsEnumerable)
        {
            brood.Enumerate();
        }
        else
        {
            // Wide gaps are cheaper to fill by their middles.
            least = Math.Max(least, archive.IsFeasible && gaps.Open(0) is [var widest, ..] && host.Model.Designs.HasContinuous && !IsFull ? 0.2 * widest.Width : 0);
            brood.Breed((int)Math.Clamp(Ration / (8 * host.Model.Groups.Sum(group => group.Cost)), 8, Math.Min(256 + (32 * Dimension), 1024)));
        }

        bool isContinuous = host.Model.Designs.HasContinuous;
        for (int taken = 0; (taken < 4 + (archive.Members.Count / 4) || !isContinuous) && brood.Next(least, last) is { } child; taken++)
        {
            if (isContinuous)
            {
                Polish(AimAt(child), child, least, 0.02);
            }
            else
            {
                archive.Attack(child);
                Admit(child, least);
            }
        }
    }

    private void Review()
    {
        if (founder is not null && archive.IsFeasible && archive.Members.Contains(founder) && !IsEnumerable)
        {
            Polish(AimAt(founder), founder, 1e-6, 0.1);
            founder = null;
        }

        int misses = host.Verifier.Misses;
        if (archive.Members.FindAll(member => !host.Verifier.HasVerified(member)) is { Count: > 0 } unverified)
        {
            // A spot check shows early whether routine attacks are strong enough.
            var member = unverified[host.Rng.Next(unverified.Count)];
            host.Verifier.Probe(member, archive.Scales, Ration / 2);
            archive.Remember(member);
        }

        bool hasMissed = Strengthen(misses), isBusy = hasMissed || (IsFull ? admitted * 20 > host.Capacity || largestGain > 3 * leastGain : admitted > 0);
        (idleRounds, admitted, largestGain) = (isBusy ? 0 : idleRounds + 1, 0, 0);
        rounds++;
        int patience = IsEnumerable ? 1 : host.Model.Designs.HasDiscrete ? 12 : 4;
        phase = idleRounds < patience ? Phase.Challenge : Phase.Verify;
    }

    private StepOutcome Verify()
    {
        int misses = host.Verifier.Misses;
        bool wasFeasible = archive.IsFeasible;
        host.Verifier.Run(0.5);
        archive.Members.ForEach(archive.Remember);
        (phase, idleRounds) = (Phase.Challenge, 0);
        if (Strengthen(misses) || wasFeasible != archive.IsFeasible)
        {
            return ++verifications < MostVerifications ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }

        if (!archive.IsFeasible && archive.Members[0].IsUsable && host.Relaxation == 0)
        {
            // Nothing meets the limits, so the front is sought among the designs that come nearest.
            host.Relaxation = host.Violation(archive.Members[0]) * (1 + (0.01 * host.Host.Tolerance));
            return StepOutcome.Unfinished;
        }

        return StepOutcome.Settled;
    }

    private bool Strengthen(int missesBefore)
    {
        bool hasMissed = host.Verifier.Misses > missesBefore;
        archive.Strength = Math.Min(archive.Strength * (hasMissed ? 2 : 1), host.IsHurried ? 2 : Opponent.FullStrength);
        archive.Thin();
        leastGain = !archive.IsFeasible ? 1e-6 : IsFull ? 0.6 * archive.Spacing() : host.Model.Designs.HasContinuous ? 1e-3 : 1e-9;
        return hasMissed;
    }

    private ReferencePointScalarization AimAt(Candidate candidate)
        => new(host, Array.ConvertAll(host.Values(candidate), value => double.IsFinite(value) ? value : 0), archive.Scales) { SeeksFeasibility = !archive.IsFeasible };

    private double Polish(ReferencePointScalarization aim, Candidate start, double least, double radius)
        => polisher.Run(aim, start, candidate => archive.Gain(candidate) > least, radius) is { } end ? Admit(end, least) : 0;

    // Returns what the design added.
    private double Admit(Candidate candidate, double least)
    {
        double gain = archive.Gain(candidate);
        founder = archive.IsFeasible ? founder : candidate;
        if (!(gain > least) || !archive.Add(candidate))
        {
            return 0;
        }

        (admitted, largestGain) = (admitted + (gain > leastGain ? 1 : 0), Math.Max(largestGain, gain));
        return gain;
    }
}
