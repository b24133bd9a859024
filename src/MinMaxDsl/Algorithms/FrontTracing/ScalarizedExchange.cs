using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Takes a design down to the front by scenario exchange: descend while the known peaks follow, attack the end, and add the peaks that were missed.</summary>
internal sealed class ScalarizedExchange(FrontSearchContext host, FrontArchive archive)
{
    // Peaks further below the highest than this share of the scale are left for an attack to bring in.
    private const double Reach = 0.1;

    // The recent share of descents that gained something. On a tight budget, it decides how many are tried.
    private double payoff = 1, lastEvaluation;

    private bool evolves, hasStalled;

    public LocalMethodSelector Terrain { get; } = new(host.Model.Designs);

    private Model Model => host.Model;

    public static double ClimbPrecision(Criterion criterion, ReferencePointScalarization aim)
        => Math.Clamp(aim.Host.Host.Tolerance, aim.Host.IsHurried && criterion.IsObjective ? 3e-6 : 0, 1e-5) * (criterion.IsObjective ? 10 * aim.Scales[criterion.Index] : 0.01 * aim.Host.Unit(criterion));

    /// <summary>The better of a point and the best that an evolution strategy finds around it. It takes no slopes, and its batches fill whole vectors.</summary>
    public static Iterate Evolve(AimedLandscape landscape, double[] point, double deviation, Rng rng)
    {
        List<Iterate> sites = [new(point), new(new CmaEs(landscape, 32, rng).Run(new(point), deviation, 60 + (8 * point.Length)).Point)];
        landscape.Evaluate(sites);
        return sites[1].Score.Beats(sites[0].Score) ? sites[1] : sites[0];
    }

    /// <summary>The best attacked design that a start leads to, or null as soon as the lower bounds show it to be of no use.</summary>
    public Candidate? Run(ReferencePointScalarization aim, Candidate start, Func<Candidate, bool> isUseful, double radius)
    {
        if (!start.IsUsable)
        {
            return null;
        }

        (evolves, hasStalled) = (Terrain.IsRough, false);
        var best = Improve(aim, start, isUseful, radius);
        if (!hasStalled || best is null || host.Violation(best) > 0 || !Terrain.WantsTrial())
        {
            return best;
        }

        evolves = true;
        var rival = Improve(aim, best, isUseful, radius) ?? best;

        // An end of the front may be too far for one exchange on any terrain.
        return Terrain.Record(host.Violation(rival) == 0 ? aim.Judge(best).Objective - aim.Judge(rival).Objective : 0, mayDecide: aim.Only is null) ? rival : best;
    }

    private Candidate? Improve(ReferencePointScalarization aim, Candidate start, Func<Candidate, bool> isUseful, double radius)
    {
        List<Candidate> tried = [start];
        var witnesses = Model.Designs.Dimension == 0 ? [] : Seed(aim, start);
        int rounds = Model.Designs.Dimension == 0 ? 0 : Math.Min(2 + Model.Designs.Dimension, host.IsHurried ? 4 : 12) + (Model.Criteria.Length > host.Objectives ? 8 : 0);
        bool isOptional = host.IsHurried && evolves == Terrain.IsRough && aim.Only is null && host.Violation(start) == 0;
        rounds = isOptional && host.Rng.Next() > Math.Max(2 * payoff, 0.1) ? 0 : rounds;
        lastEvaluation = host.Budget.Spent + (host.Budget.Total / (aim.Only is null && !aim.SeeksFeasibility ? 100.0 : 40));
        lastEvaluation = Math.Max(lastEvaluation, host.Budget.Spent + (3 * host.Opponent.Cost(1)));
        var best = Exchange(aim, tried, witnesses, isUseful, radius, rounds);
        payoff += isOptional && rounds > 0 ? 0.3 * ((best is not null && aim.Judge(best).Beats(aim.Judge(start), 2e-3) ? 1 : 0) - payoff) : 0;
        return best;
    }

    public void Transfer(StateCodec state)
    {
        payoff = state.Transfer(payoff);
        Terrain.Transfer(state);
    }

    private Candidate? Exchange(ReferencePointScalarization aim, List<Candidate> tried, Witness[] witnesses, Func<Candidate, bool> isUseful, double radius, int rounds)
    {
        for (int round = 0; round < rounds && (round == 0 || host.Budget.Spent < lastEvaluation || host.Violation(tried[^1]) > 0); round++, radius = Math.Min(radius, 0.05))
        {
            var end = Descend(aim, tried[^1], ref witnesses, radius);
            if (!end.IsUsable || !isUseful(end))
            {
                // A start that lies above a stretch of the front with no room would fill a place that it has no right to.
                if (round == 0 && aim.Only is null && aim.Judge(end).Beats(aim.Judge(tried[0]), host.IsHurried ? 0.02 : 1e-3))
                {
                    return null;
                }

                break;
            }

            double[] promised = [.. end.Worst];
            tried.Add(end);
            archive.CrossCheck(end);
            if (Missed(aim, end, promised).Count == 0)
            {
                archive.Attack(end);
            }

            var missed = Missed(aim, end, promised);
            if (missed.Count == 0 || !end.IsUsable)
            {
                break;
            }

            witnesses = [.. witnesses, .. missed.SelectMany(criterion => Peaks(aim, end, criterion, [end.Scenarios[criterion.Index]]))];
        }

        // Values only rise, so the best design is settled once it is one that has been attacked.
        tried.Reverse();
        while (tried.Aggregate((a, b) => aim.Judge(b).Beats(aim.Judge(a), 1e-9) ? b : a) is var best && isUseful(best))
        {
            if (host.Verifier.HasAttacked(best))
            {
                return best;
            }

            archive.Attack(best);
        }

        return null;
    }

    private double Scale(Criterion criterion, ReferencePointScalarization aim) => criterion.IsObjective ? aim.Scales[criterion.Index] : host.Host.OutputScales[criterion.Index];

    private List<Criterion> Missed(ReferencePointScalarization aim, Candidate end, double[] promised) => [.. Model.Criteria.Where(criterion =>
    {
        double value = end.Worst[criterion.Index], rise = value - promised[criterion.Index];
        return criterion.IsObjective
            ? !aim.SeeksFeasibility && (aim.Only ?? criterion.Index) == criterion.Index && rise > (host.IsHurried ? 1e-3 : 2e-5) * aim.Scales[criterion.Index]
            : rise > 0.1 * end.Tolerances[criterion.Index] && value - (host.Relaxation * host.Unit(criterion)) > end.SearchAllowance(criterion);
    })];

    // The peaks of the start, found from those of its neighbours.
    private Witness[] Seed(ReferencePointScalarization aim, Candidate start)
    {
        List<Witness> witnesses = [];
        Candidate[] sources = [start, .. FrontSearchContext.Nearest(archive.Members, start.Point, 2)];
        foreach (var criterion in Model.Criteria)
        {
            var (index, landscape, reach) = (criterion.Index, host.Opponent.LandscapeOf(criterion), Reach * Scale(criterion, aim));
            IEnumerable<double[]> known = [
                .. sources.Select(source => source.Scenarios[index]),
                .. sources.SelectMany(source => source.LocalMaxima[index].Where(peak => peak.Value > source.Worst[index] - reach).Select(peak => peak.Scenario))];
            var starts = Distinct(landscape.Space, known, 0.02).Take(Math.Min(Model.Designs.Dimension + 1, host.IsHurried ? 3 : 8));
            var found = !criterion.IsObjective && start.Worst[index] < -5 * reach ? [new(landscape.Group, start.Scenarios[index])] : Peaks(aim, start, criterion, starts);

            // Criteria of one method that peak in the same place, as at a corner, need only one witness.
            witnesses.AddRange(found.FindAll(witness => !witnesses.Exists(other => ReferenceEquals(other.Group, witness.Group)
                && (other.Follows is not null || witness.Follows is null) && other.Scenario.AsSpan().SequenceEqual(witness.Scenario))));
        }

        return [.. witnesses];
    }

    private List<Witness> Peaks(ReferencePointScalarization aim, Candidate design, Criterion criterion, IEnumerable<double[]> starts)
    {
        var landscape = host.Opponent.LandscapeOf(criterion);
        if (!landscape.Space.HasContinuous)
        {
            return [.. starts.Select(scenario => new Witness(landscape.Group, scenario))];
        }

        var peaks = host.Opponent.Climb(criterion, design.Design, design, starts, ClimbPrecision(criterion, aim));
        double floor = peaks.Max(peak => peak.Value) - (Reach * Scale(criterion, aim));
        var highest = peaks.Where(peak => !(peak.Value < floor)).OrderByDescending(peak => peak.Value).Select(peak => peak.Scenario);
        return Distinct(landscape.Space, highest, 2e-3).ConvertAll(scenario => new Witness(landscape.Group, scenario, criterion));
    }

    private static List<double[]> Distinct(Space space, IEnumerable<double[]> scenarios, double distance)
    {
        List<(double[] Flat, double[] Point)> kept = [];
        foreach (double[] scenario in scenarios)
        {
            double[] point = space.ToUnit(scenario);
            if (!kept.Exists(other => Vectors.MaxNormDistance(other.Point, point) < (space.HasContinuous ? distance : 1e-12)))
            {
                kept.Add((scenario, point));
            }
        }

        return kept.ConvertAll(entry => entry.Flat);
    }

    // The least largest excess can leave room in one objective, so each is then lowered alone while the others are held.
    private Candidate Descend(ReferencePointScalarization aim, Candidate start, ref Witness[] witnesses, double radius)
    {
        witnesses = evolves ? Hold(witnesses) : witnesses;
        var end = Step(aim, start, ref witnesses, radius, archive.Near(start));
        for (int l = 0; l < host.Objectives && !(evolves && aim.Only is null) && !aim.SeeksFeasibility && host.Violation(end) == 0 && host.Budget.Spent < lastEvaluation; l++)
        {
            if (l != aim.Only && Array.TrueForAll(host.Values(end), double.IsFinite))
            {
                end = Step(new(host, host.Values(end), aim.Scales) { Only = l, HoldsOthers = true }, end, ref witnesses, 0.02, archive.Near(start));
            }
        }

        return end;
    }

    // A population is too large for peaks to follow each member, so archived scenarios stand in for where they might move.
    private Witness[] Hold(Witness[] witnesses) => [.. witnesses.Select(witness => witness with { Follows = null })
        .Concat(Model.Groups.SelectMany(group => archive.ScenariosOf(group).Take(host.IsHurried ? 3 : 16).Select(point => new Witness(group, Model.Scenarios.ToFlat(point)))))
        .DistinctBy(witness => (witness.Group.First, string.Join(' ', witness.Scenario)))];

    private Candidate Step(ReferencePointScalarization aim, Candidate start, ref Witness[] witnesses, double radius, Candidate near)
    {
        double last = host.Violation(start) > 0 ? double.PositiveInfinity : lastEvaluation;
        var landscape = new AimedLandscape(aim, witnesses, near) { LastEvaluation = evolves ? double.PositiveInfinity : last, Deadline = evolves ? last : double.PositiveInfinity };
        var first = new Iterate(start.Point);
        var site = evolves ? Evolve(landscape, start.Point, 0.2 * Math.Pow(0.1, host.Rng.Next()), host.Rng) : LocalSearch.Run(landscape, [first], new(radius, IsCostly: true))[0];
        hasStalled |= site.IsNonsmooth && !aim.HoldsOthers;
        if (site == first && aim.HoldsOthers)
        {
            return start;
        }

        var end = host.Create(site.Point);
        end.BorrowTolerances(near);
        witnesses = landscape.WitnessesAt(site);
        for (int block = 0; block < witnesses.Length; block++)
        {
            var (group, scenario, follows) = witnesses[block];
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                // Undoing the transform can leave a value a rounding error too high, which would hide a scenario that is truly worse.
                var (offset, weight) = aim.Transform(group.Criteria[row]);
                double value = (site.Values[landscape.BlockStarts[block] + row] / weight) + offset;
                value -= double.IsFinite(value) && group.Criteria[row].IsObjective ? 1e-15 * (Math.Abs(value) + Math.Abs(offset)) : 0;
                end.Record(group.Criteria[row], value, scenario);
                if (group.Criteria[row] == follows)
                {
                    end.LocalMaxima[follows.Index].Add(new(value, scenario));
                }
            }
        }

        return end;
    }
}
