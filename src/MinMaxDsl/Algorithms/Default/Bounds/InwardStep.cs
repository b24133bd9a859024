using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Moves an incumbent that only rounding keeps outside a limit to the inside.</summary>
/// <remarks>A constraint such as max(0, g) is flat inside, so descent ends on its edge and no slope earns it a tolerance.</remarks>
internal static class InwardStep
{
    // Steps in the unit box, and the distance within which the designs left behind count as the same (empirical).
    private const double SameDesignDistance = 1e-6;
    private static readonly double[] Lengths = [1e-14, -1e-14, 1e-12, -1e-12, 1e-10, -1e-10];

    /// <summary>Returns whether the incumbent has been replaced.</summary>
    public static bool TryApply(ExchangeContext context)
    {
        var incumbent = context.Pool.Incumbent;
        if (incumbent.IsAccepted(context.Model) || !incumbent.IsTolerated(context.Model))
        {
            return false;
        }

        if (Neighbors(context, incumbent).FirstOrDefault(neighbor => IsInside(context, neighbor, incumbent)) is not { } inside)
        {
            return false;
        }

        context.Pool.Replace(inside, SameDesignDistance);
        return true;
    }

    private static IEnumerable<Candidate> Neighbors(ExchangeContext context, Candidate incumbent)
    {
        var designs = context.Model.Designs;
        foreach (double length in Lengths)
        {
            foreach (int j in Enumerable.Range(0, designs.Dimension).Where(j => !designs.Axes[j].IsDiscrete))
            {
                double[] direction = new double[designs.Dimension];
                direction[j] = 1;
                yield return context.Oracle.CreateCandidate(designs.ToFlat(Cliff.Move(designs, incumbent.Point, direction, length)));
            }
        }
    }

    private static bool IsInside(ExchangeContext context, Candidate neighbor, Candidate incumbent)
    {
        neighbor.BorrowTolerances(incumbent);
        context.Archive.CrossCheck(neighbor);
        if (!neighbor.IsAccepted(context.Model) || neighbor.Worst[0] > incumbent.Worst[0] + incumbent.Tolerances[0])
        {
            return false;
        }

        context.Exchange.Examine(neighbor, context.EvaluationsPerSearch);
        return neighbor.IsAccepted(context.Model);
    }
}
