using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The designs that have been examined, and the best of them. Every archived scenario is held against all.</summary>
internal sealed class CandidatePool(Model model, WorstCaseOracle oracle, ScenarioArchive archive, DesignRanking ranking, Candidate first)
    : IAcceptanceRule, ISolverState
{
    // These are empirical. A maximum is archived if it exceeds what was known by this share of the tolerance.
    private const double MinRiseShare = 1e-3;
    private const int MinCapacity = 3, MaxCapacity = 32;

    // A candidate has a few scenarios for each criterion, and as much again as so many further variables would take.
    private const long MaxScenarioElements = 1 << 22;
    private const int OverheadInVariables = 8;

    // A constraint's maxima matter if they come within this share of its scale of the limit.
    private const double NearLimitShare = 0.05;

    private readonly List<Candidate> candidates = [];

    public Candidate Incumbent { get; private set; } = first;

    public IReadOnlyList<Candidate> Candidates => candidates;

    private long ElementsPerCandidate => (long)model.Criteria.Length * (model.Info.ScenarioCount + OverheadInVariables);

    private long Capacity => Math.Clamp(MaxScenarioElements / ElementsPerCandidate, MinCapacity, MaxCapacity);

    /// <summary>Whether a score beats the incumbent's by more than its tolerance.</summary>
    public bool IsPromising(Score score) => score.Beats(ranking.Rank(Incumbent), ranking.Tolerance(Incumbent));

    /// <summary>A candidate for a flat design, whose search will also start from the incumbent's local maxima.</summary>
    public Candidate CreateNearIncumbent(double[] design)
    {
        var candidate = oracle.CreateCandidate(design);
        foreach (var criterion in model.Criteria)
        {
            candidate.LocalMaxima[criterion.Index].AddRange(RelevantMaxima(Incumbent, criterion));
        }

        return candidate;
    }

    /// <summary>The local maxima that can decide an optimum: at most one more than there are design variables.</summary>
    public List<LocalMaximum> RelevantMaxima(Candidate candidate, Criterion criterion)
    {
        var mattering = candidate.LocalMaxima[criterion.Index].Where(maximum => Matters(criterion, maximum.Value));
        return [.. mattering.Take(model.Designs.Dimension + 1)];
    }

    /// <summary>The criteria whose maxima at a design are worth a cut: all, or of a wide method those nearest to their limits.</summary>
    public IEnumerable<Criterion> Leading(Candidate candidate)
    {
        double Excess(Criterion criterion) => candidate.Worst[criterion.Index] / ranking.OutputScales[criterion.Index];
        return LeadingCriteria.Select(model, model.Criteria, criterion => criterion, Excess);
    }

    /// <summary>Never, since the master has judged the design in the archive already.</summary>
    public bool IsRefuted(Candidate candidate, int searches) => false;

    /// <summary>The maxima that the archive did not already account for.</summary>
    public IEnumerable<Cut> SelectCuts(Candidate candidate, double[] known)
    {
        foreach (var criterion in Leading(candidate))
        {
            int index = criterion.Index;
            double level = known[index] + (MinRiseShare * candidate.Tolerances[index]);
            bool isFirstDesign = candidates.Count == 0;
            if (!(candidate.Worst[index] > level) || !(isFirstDesign || Matters(criterion, candidate.Worst[index])))
            {
                continue;
            }

            var group = oracle.Local.GroupOf(criterion);
            yield return new(group, candidate.Scenarios[index]);
            foreach (var maximum in RelevantMaxima(candidate, criterion))
            {
                if (maximum.Value > level && maximum != candidate.LocalMaxima[index][0])
                {
                    yield return new(group, maximum.Scenario);
                }
            }
        }
    }

    public void Record(Candidate candidate)
    {
        candidates.Add(candidate);
        UpdateIncumbent();
    }

    /// <summary>Makes the best candidate the incumbent, once it has met every archived scenario.</summary>
    public void UpdateIncumbent()
    {
        var best = FindBest();
        while (best.CheckedUpTo != archive.Newest)
        {
            archive.CrossCheck(best);
            best = FindBest();
        }

        Incumbent = best;
        if (candidates.Count > Capacity)
        {
            candidates.Remove(candidates.Where(candidate => candidate != Incumbent).Aggregate(Worse));
        }
    }

    /// <summary>Makes a candidate the incumbent, and drops those within a distance of it in the unit box.</summary>
    public void Replace(Candidate incumbent, double distance)
    {
        candidates.RemoveAll(other => other != incumbent && Vectors.MaxNormDistance(other.Point, incumbent.Point) < distance);
        Incumbent = incumbent;
    }

    /// <summary>Keeps only one candidate, at its place in a new working box.</summary>
    public void Restart(Candidate incumbent)
    {
        candidates.Clear();
        Incumbent = incumbent;
        Incumbent.Point = model.Designs.ToUnit(Incumbent.Design);
        Incumbent.IsVerified = false;
    }

    public void Transfer(StateCodec codec)
    {
        Incumbent = codec.Transfer(Incumbent);
        codec.TransferInPlace(candidates, codec.Transfer);
    }

    private Candidate FindBest()
    {
        var best = Incumbent;
        foreach (var candidate in candidates)
        {
            // A verification is costly, and is not thrown away for a difference that does not matter.
            double tolerance = best.IsVerified ? ranking.Tolerance(best) : 0;
            if (ranking.Rank(candidate).Beats(ranking.Rank(best), tolerance))
            {
                best = candidate;
            }
        }

        return best;
    }

    private Candidate Worse(Candidate first, Candidate second) => ranking.Rank(first).Beats(ranking.Rank(second)) ? second : first;

    private bool Matters(Criterion criterion, double value) => criterion.IsObjective
        ? !ranking.SeeksFeasibility || value == double.PositiveInfinity
        : ranking.Excess(criterion, value) > -NearLimitShare * ranking.OutputScales[criterion.Index];
}
