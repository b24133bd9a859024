using MinMaxDsl.Checkpoints;
using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The designs that have been attacked, and which of them leads. What an attack on one finds is archived and held against all.</summary>
internal sealed class Contest(Model model, Adversary adversary, Archive archive, Gauge gauge, Candidate first)
{
    private const int MostCandidates = 32;

    private readonly List<Candidate> candidates = [];
    private int attackStrength = 1;

    public Candidate Best { get; private set; } = first;

    /// <summary>What ranks the candidates; null until a pilot sample has given it scales.</summary>
    public Goal Goal { get; set; } = null!;

    /// <summary>A candidate at a point of the unit box, whose attack will also start from the leader's peaks if asked to.</summary>
    public Candidate Enter(double[] point, bool inheritsPeaks)
    {
        var candidate = new Candidate(model, model.Designs.Flat(point), adversary.Set.Anchor);
        foreach (var criterion in inheritsPeaks ? model.Criteria : [])
        {
            candidate.Peaks[criterion.Index].AddRange(Relevant(Best, criterion));
        }

        return candidate;
    }

    /// <summary>Attacks a candidate quickly, and elects the leader anew.</summary>
    public Candidate Examine(Candidate candidate, double evaluations)
    {
        archive.CrossCheck(candidate);
        double[] known = [.. candidate.Worst];
        adversary.Attack(candidate, attackStrength, evaluations);
        gauge.Measure(candidate, Goal.Spreads);
        Learn(candidate, known);
        candidates.Add(candidate);
        Elect();
        return candidate;
    }

    /// <summary>Attacks the leader thoroughly, and returns whether its worst cases stood.</summary>
    public bool Verify(double evaluations)
    {
        var leader = Best;
        var (before, tolerance) = (Goal.Rank(leader), Goal.Tolerance(leader));
        double[] known = [.. leader.Worst];
        adversary.AttackThoroughly(leader, evaluations);
        Learn(leader, known);
        leader.IsVerified = !before.Beats(Goal.Rank(leader), tolerance);
        if (leader.IsVerified)
        {
            return true;
        }

        attackStrength = Math.Min(2 * attackStrength, 64);
        gauge.Listen(leader);
        gauge.Measure(leader, Goal.Spreads);
        foreach (var criterion in Array.FindAll(model.Criteria, criterion => leader.Worst[criterion.Index] > known[criterion.Index] + leader.Tolerances[criterion.Index]))
        {
            adversary.Remember(criterion, leader.Scenarios[criterion.Index], candidates);
        }

        Elect();
        return false;
    }

    /// <summary>The peaks that can decide an optimum: at most one more than there are design variables.</summary>
    public List<Peak> Relevant(Candidate candidate, Criterion criterion)
    {
        var peaks = candidate.Peaks[criterion.Index].FindAll(peak => Matters(criterion, peak.Value));
        return peaks.GetRange(0, Math.Min(peaks.Count, model.Designs.Dimension + 1));
    }

    /// <summary>Makes the best candidate the leader, once it has met every archived scenario.</summary>
    public void Elect()
    {
        while (true)
        {
            var best = Best;
            foreach (var candidate in candidates)
            {
                best = Goal.Rank(candidate).Beats(Goal.Rank(best), best.IsVerified ? Goal.Tolerance(best) : 0) ? candidate : best;
            }

            if (best.CheckedUpTo == archive.Newest)
            {
                Best = best;
                break;
            }

            archive.CrossCheck(best);
            best.CheckedUpTo = archive.Newest;
        }

        if (candidates.Count > MostCandidates)
        {
            candidates.Remove(candidates.FindAll(candidate => candidate != Best).Aggregate((a, b) => Goal.Rank(a).Beats(Goal.Rank(b)) ? b : a));
        }
    }

    public void Sync(Snapshot state)
    {
        (Best, attackStrength) = (state.Of(Best), state.Of(attackStrength));
        state.Fill(candidates, state.Of);
    }

    // Archives the peaks that the archive did not already account for.
    private void Learn(Candidate candidate, double[] known)
    {
        foreach (var criterion in model.Criteria)
        {
            int index = criterion.Index;
            double level = known[index] + (1e-3 * candidate.Tolerances[index]);
            if (candidate.Worst[index] > level && (Matters(criterion, candidate.Worst[index]) || candidates.Count == 0))
            {
                var group = adversary.GroupOf(criterion);
                archive.Add(group, candidate.Scenarios[index]);
                foreach (var peak in Relevant(candidate, criterion))
                {
                    if (peak.Value > level && peak != candidate.Peaks[index][0])
                    {
                        archive.Add(group, peak.Scenario);
                    }
                }
            }
        }

        candidate.CheckedUpTo = archive.Newest;
    }

    private bool Matters(Criterion criterion, double value)
        => criterion.IsObjective ? !Goal.SeeksFeasibility || value == double.PositiveInfinity : Goal.Excess(criterion, value) > -0.05 * Goal.Spreads[criterion.Index];
}
