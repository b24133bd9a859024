using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>The front so far, of attacked designs only, and the scenarios that have lately been worst for each method.</summary>
internal sealed class FrontArchive
{
    private readonly FrontSearchContext host;

    // In the unit box, the newest first, at the number of each group's first criterion.
    private readonly List<double[]>[] scenarios;
    private double[][] scaled = [];

    public FrontArchive(FrontSearchContext host)
    {
        (this.host, scenarios) = (host, Array.ConvertAll(host.Model.Criteria, _ => new List<double[]>()));
        Scales = host.Scales([]);
    }

    /// <summary>The feasible designs that no other dominates; failing that, the least infeasible.</summary>
    public List<Candidate> Members { get; private set; } = [];

    public double[] Scales { get; private set; }

    /// <summary>The strength of a routine attack. It rises when one is found to have missed a peak.</summary>
    public double Strength { get; set; } = 1;

    public bool IsFeasible => Members.Count > 0 && host.Violation(Members[0]) == 0;

    /// <summary>The members' objectives, divided by the scales.</summary>
    public IReadOnlyList<double[]> Scaled => scaled;

    /// <summary>The design whose tolerances stand in for those of one that has not been measured.</summary>
    public Candidate Near(Candidate candidate) => host.Verifier.HasAttacked(candidate) || Members.Count == 0 ? candidate : FrontSearchContext.Nearest(Members, candidate.Point, 1)[0];

    public IReadOnlyList<double[]> ScenariosOf(OutputGroup group) => scenarios[group.Criteria[0].Index];

    /// <summary>What a design would add to the front, as a share of the scales; negative if it is dominated. It only falls as its values rise.</summary>
    public double Gain(Candidate candidate)
    {
        double violation = host.Violation(candidate);
        if (!IsFeasible)
        {
            double least = Members.Count == 0 ? double.PositiveInfinity : host.Violation(Members[0]);
            return violation < least ? 1 - (violation / least) : -1;
        }

        return violation > 0 ? -1 - violation : ObjectiveGain(candidate);
    }

    /// <summary>The gain, were the design feasible.</summary>
    public double ObjectiveGain(Candidate candidate)
    {
        int m = Scales.Length;
        Span<double> point = stackalloc double[m];
        for (int l = 0; l < m; l++)
        {
            point[l] = Math.Clamp(candidate.Worst[l] / Scales[l], -1e100, 1e100);
        }

        double lead = double.PositiveInfinity, nearest = double.PositiveInfinity, progress = 0;
        foreach (double[] member in scaled)
        {
            double most = double.NegativeInfinity, least = double.PositiveInfinity, sum = 0, squares = 0;
            for (int l = 0; l < m; l++)
            {
                double ahead = member[l] - point[l];
                (most, least, sum, squares) = (double.MaxNative(most, ahead), double.MinNative(least, ahead), sum + ahead, squares + (ahead * ahead));
            }

            (lead, nearest) = (double.MinNative(lead, most), double.MinNative(nearest, squares));
            progress = least >= -1e-4 * sum ? double.MaxNative(progress, sum / m) : progress;
        }

        // Distance keeps flat stretches of the front evenly filled, but only a real lead can earn it. Replacing a member costs no place.
        return lead <= 0 ? lead : Math.Max(Math.Max(lead, Math.Min(0.5 * Math.Sqrt(nearest), 20 * lead)), 5 * progress);
    }

    /// <summary>Tries a design in its neighbours' worst cases and in the archived ones, for as long as it may still be of use.</summary>
    public void CrossCheck(Candidate candidate, Func<Candidate, bool>? isUseful = null)
    {
        var near = FrontSearchContext.Nearest(Members, candidate.Point, 3);
        foreach (var group in host.Model.Groups)
        {
            host.Opponent.Borrow(candidate, group, near, Members.Count > 0 ? [] : [host.Model.Scenarios.ToUnit(host.Opponent.Adversary.Set.InteriorPoint)]);
        }

        foreach (var group in host.Model.Groups)
        {
            if (isUseful?.Invoke(candidate) != false)
            {
                host.Opponent.Try(candidate, group, ScenariosOf(group));
            }
        }
    }

    /// <summary>A routine attack, whose findings are archived.</summary>
    public void Attack(Candidate candidate)
    {
        host.Opponent.Attack(candidate, Strength, host.Budget.Total / 20.0);
        host.Verifier.Mark(candidate);
        Remember(candidate);
    }

    public void Remember(Candidate candidate)
    {
        foreach (var criterion in host.Model.Criteria)
        {
            var landscape = host.Opponent.LandscapeOf(criterion);
            if (host.Model.IsUncertain(landscape.Group))
            {
                var known = scenarios[landscape.Group.Criteria[0].Index];
                double[] point = host.Model.Scenarios.ToUnit(candidate.Scenarios[criterion.Index]);
                int most = Math.Min(12 + (6 * landscape.Space.Dimension), 64) + (2 * landscape.Group.Criteria.Length);
                known.RemoveAll(other => Vectors.MaxNormDistance(other, point) < 0.01);
                known.Insert(0, point);
                known.RemoveRange(Math.Min(known.Count, most), Math.Max(known.Count - most, 0));
            }
        }
    }

    /// <summary>Adds an attacked design, and returns whether it stays.</summary>
    public bool Add(Candidate candidate)
    {
        Keep(host.Sift([.. Members, candidate]));
        return Members.Contains(candidate);
    }

    /// <summary>Drops the members that have come to be dominated, and the most crowded of any that do not fit.</summary>
    public void Thin()
    {
        Keep(host.Select(Members));
        host.Verifier.Forget();
    }

    /// <summary>The typical distance from a member to its nearest neighbour.</summary>
    public double Spacing()
    {
        double[] nearest = [.. scaled.Select(point => scaled.Min(other => other == point ? double.PositiveInfinity : Pareto.SquaredDistance(point, other))).Order()];
        return nearest.Length < 2 ? 0 : Math.Sqrt(nearest[nearest.Length / 2]);
    }

    public void Transfer(StateCodec state)
    {
        (Scales, Strength, scaled) = (state.Transfer(Scales), state.Transfer(Strength), [.. state.TransferList(scaled, state.Transfer)]);
        state.TransferInPlace(Members, state.Transfer);
        Array.ForEach(scenarios, known => state.TransferInPlace(known, state.Transfer));
    }

    private void Keep(List<Candidate> members)
    {
        host.Pool = Members = members;
        Scales = host.Scales(members);
        scaled = [.. members.Select(member => Scales.Select((scale, l) => Math.Clamp(member.Worst[l] / scale, -1e100, 1e100)).ToArray())];
    }
}
