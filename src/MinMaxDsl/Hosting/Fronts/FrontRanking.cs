using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>How the designs of a front are compared: by their violation, and then by Pareto dominance.</summary>
internal sealed class FrontRanking(Model model) : ISolverState
{
    // A loss this small, as a share of the gains in other objectives, is the error of a search and no trade-off (Ikeda and others 2001).
    private const double NegligibleLoss = 1e-4;

    // A span counts as at least this share of the objective's size, and that as at least a share of its scale (empirical).
    private const double MinSpanShare = 1e-4;
    private const double MinSizeShare = 1e-3;

    // Stands in for minus infinity in sums.
    private const double Lowest = -1e300;

    private readonly int objectiveCount = model.Info.ObjectiveCount;

    [Transient]
    private double[] outputScales = Array.ConvertAll(model.Criteria, _ => 1.0);

    [Transient]
    private double[] excessScales = Array.ConvertAll(model.Criteria, _ => 1.0);

    /// <summary>How far the limits have been moved, as a multiple of each constraint's <see cref="ExcessScale"/>.</summary>
    public double Relaxation { get; set; }

    /// <summary>Takes in how much each criterion varies over the designs. Until then, all scales are 1.</summary>
    public void SetScales(double[] scales)
    {
        outputScales = scales;
        excessScales = OutputScales.SharedByUnit(model, scales);
    }

    public double[] Objectives(Candidate candidate) => candidate.Worst[..objectiveCount];

    /// <summary>What makes excesses comparable.</summary>
    public double ExcessScale(Criterion constraint) => excessScales[constraint.Index];

    /// <summary>How far a constraint's known worst case lies beyond its limit, as moved.</summary>
    public double Excess(Candidate candidate, Criterion constraint)
        => candidate.Worst[constraint.Index] - (Relaxation * ExcessScale(constraint));

    /// <summary>The largest scaled excess that is not tolerated; 0 if there is none, and infinite for an unusable design.</summary>
    public double Violation(Candidate candidate)
    {
        double violation = candidate.IsUsable ? 0 : double.PositiveInfinity;
        foreach (var constraint in model.Criteria.AsSpan(objectiveCount))
        {
            double excess = Excess(candidate, constraint);
            if (excess > candidate.ToleratedExcess(constraint))
            {
                violation = Math.Max(violation, excess / ExcessScale(constraint));
            }
        }

        return violation;
    }

    public bool IsFeasible(Candidate candidate) => Violation(candidate) == 0;

    /// <summary>The span of each objective over some designs, kept from vanishing where they all but agree.</summary>
    public double[] Spans(IReadOnlyList<Candidate> candidates) => [.. Enumerable.Range(0, objectiveCount).Select(l => Span(candidates, l))];

    /// <summary>The feasible designs that no other dominates, as far as is known. If none is feasible, the least infeasible.</summary>
    public List<Candidate> NonDominated(IReadOnlyList<Candidate> candidates)
    {
        var front = Pareto.NonDominated(candidates.Where(IsFeasible), Objectives);
        if (front.Count == 0 && candidates.Count > 0)
        {
            return [candidates.MinBy(Violation)!];
        }

        if (front.Count < 2)
        {
            return front;
        }

        // α-dominance: each objective also bears a small share of the others.
        double[] spans = Spans(front);
        return Pareto.NonDominated(front, candidate =>
        {
            double[] scaled = [.. spans.Select((span, l) => Math.Max(candidate.Worst[l] / span, Lowest))];
            double sum = scaled.Sum();
            return Array.ConvertAll(scaled, value => value + (NegligibleLoss * sum));
        });
    }

    public void Transfer(StateCodec codec) => Relaxation = codec.Transfer(Relaxation);

    private double Span(IReadOnlyList<Candidate> candidates, int l)
    {
        var (min, max) = Pareto.Range(candidates.Select(candidate => candidate.Worst), l);
        double scale = outputScales[l];
        if (!(max > min))
        {
            return scale;
        }

        double size = Math.Clamp(Math.Abs(min), MinSizeShare * scale, scale);
        return Math.Max(max - min, MinSpanShare * size);
    }
}
