using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Searches thoroughly for the incumbent's worst cases, and makes routine searches learn from what they had missed.</summary>
internal sealed class IncumbentVerifier(ExchangeContext context)
{
    private readonly WorstCaseVerifier verifier = new(context.Model, context.Oracle.Thorough, WorstCaseVerifier.BeyondTolerance);

    /// <summary>Returns whether the incumbent's rank stood.</summary>
    public bool Verify(double evaluations)
    {
        var incumbent = context.Pool.Incumbent;
        var claimed = context.Ranking.Rank(incumbent);
        double tolerance = context.Ranking.Tolerance(incumbent);
        context.Exchange.AddCuts(incumbent, verifier, evaluations);

        // A constraint that rises and still holds changes nothing.
        incumbent.IsVerified = !claimed.Beats(context.Ranking.Rank(incumbent), tolerance);
        if (incumbent.IsVerified)
        {
            return true;
        }

        context.Oracle.Strengthen();
        context.Tolerances.EstimateNoise(incumbent);
        context.MeasureTolerances(incumbent);
        foreach (var criterion in verifier.Missed)
        {
            context.Oracle.Remember(criterion, incumbent.Scenarios[criterion.Index], context.Pool.Candidates);
        }

        context.Pool.UpdateIncumbent();
        return false;
    }
}
