using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The designs that have been attacked, and which of them leads. What an attack on one finds is archived and held against all.</summary>
internal sealed class CandidatePool(Model model, WorstCaseOracle adversary, ScenarioArchive archive, ToleranceEstimator gauge, Candidate first)
{
    private const int MostCandidates = 32;

    // About what a local search resolves of a variable's range, without exact gradients.
    private const double RoundingFraction = 1e-7;

    private readonly List<Candidate> candidates = [];
    private int attackStrength = 1;

    public Candidate Best { get; private set; } = first;

    /// <summary>What ranks the candidates; null until a pilot sample has given it scales.</summary>
    public DesignRanking Goal { get; set; } = null!;

    /// <summary>A candidate at a point of the unit box, whose attack will also start from the leader's peaks if asked to.</summary>
    public Candidate Enter(double[] point, bool inheritsPeaks)
    {
        var candidate = new Candidate(model, model.Designs.ToFlat(point), adversary.Set.InteriorPoint);
        foreach (var criterion in inheritsPeaks ? model.Criteria : [])
        {
            candidate.LocalMaxima[criterion.Index].AddRange(Relevant(Best, criterion));
        }

        return candidate;
    }

    /// <summary>Attacks a candidate quickly, and elects the leader anew.</summary>
    public Candidate Examine(Candidate candidate, double evaluations)
    {
        archive.CrossCheck(candidate);
        double[] known = [.. candidate.Worst];
        adversary.Maximize(candidate, attackStrength, evaluations);
        gauge.Measure(candidate, Goal.OutputScales);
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
        adversary.MaximizeThoroughly(leader, evaluations);
        Learn(leader, known);
        leader.IsVerified = !before.Beats(Goal.Rank(leader), tolerance);
        if (leader.IsVerified)
        {
            return true;
        }

        attackStrength = Math.Min(2 * attackStrength, 64);
        gauge.EstimateNoise(leader);
        gauge.Measure(leader, Goal.OutputScales);
        foreach (var criterion in Array.FindAll(model.Criteria, criterion => leader.Worst[criterion.Index] > known[criterion.Index] + leader.Tolerances[criterion.Index]))
        {
            adversary.Remember(criterion, leader.Scenarios[criterion.Index], candidates);
        }

        Elect();
        return false;
    }

    /// <summary>Makes the leader's twin with its tiniest variables at zero the leader, if that removes a residue.</summary>
    /// <remarks>Where all the terms of an output vanish at the optimum, no tolerance is left for what rounding leaves of them.</remarks>
    public void RoundLeaderToZero(double evaluations)
    {
        var leader = Best;
        double[] tried = leader.Design;
        foreach (double fraction in (ReadOnlySpan<double>)[DesignScaling.TinyFraction, RoundingFraction])
        {
            double[] design = DesignScaling.RoundToZero(model, leader.Design, fraction);
            if (design.SequenceEqual(tried) || design.SequenceEqual(leader.Design))
            {
                continue;
            }

            tried = design;
            var rounded = new Candidate(model, design, adversary.Set.InteriorPoint);
            rounded.BorrowTolerances(leader);
            archive.CrossCheck(rounded);
            if (!IsCleaner(rounded, leader))
            {
                continue;
            }

            Examine(rounded, evaluations);
            if (rounded.IsAccepted(model) && IsCleaner(rounded, leader))
            {
                candidates.RemoveAll(other => other != rounded && Vectors.MaxNormDistance(other.Point, rounded.Point) < fraction);
                Best = rounded;
                return;
            }
        }
    }

    /// <summary>Keeps only the leader, at its place in a new working box.</summary>
    public void Rescale()
    {
        candidates.Clear();
        Best.Point = model.Designs.ToUnit(Best.Design);
        Best.IsVerified = false;
    }

    /// <summary>The peaks that can decide an optimum: at most one more than there are design variables.</summary>
    public List<LocalMaximum> Relevant(Candidate candidate, Criterion criterion)
    {
        var peaks = candidate.LocalMaxima[criterion.Index].FindAll(peak => Matters(criterion, peak.Value));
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

    public void Transfer(StateCodec state)
    {
        (Best, attackStrength) = (state.Transfer(Best), state.Transfer(attackStrength));
        state.TransferInPlace(candidates, state.Transfer);
    }

    // Either it does as well as a leader that rounding keeps outside a limit, or it does away with most of the objective.
    private bool IsCleaner(Candidate rounded, Candidate leader) => leader.IsAccepted(model)
        ? Goal.Rank(rounded).Beats(Goal.Rank(leader), Math.Abs(leader.Worst[0]) / 2)
        : !Goal.Rank(leader).Beats(Goal.Rank(rounded), Goal.Tolerance(leader));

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
                    if (peak.Value > level && peak != candidate.LocalMaxima[index][0])
                    {
                        archive.Add(group, peak.Scenario);
                    }
                }
            }
        }

        candidate.CheckedUpTo = archive.Newest;
    }

    private bool Matters(Criterion criterion, double value)
        => criterion.IsObjective ? !Goal.SeeksFeasibility || value == double.PositiveInfinity : Goal.Excess(criterion, value) > -0.05 * Goal.OutputScales[criterion.Index];
}
