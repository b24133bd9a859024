namespace MinMaxDsl.Certification;

/// <summary>What is proven about one design. All figures are criteria, which are worse when larger.</summary>
/// <param name="Assessment">Its worst known cases.</param>
/// <param name="Worst">The first objective's worst known value.</param>
/// <param name="Bounds">An upper bound on each criterion.</param>
/// <param name="Gaps">For each criterion, the least difference that matters.</param>
/// <param name="IsFeasible">Whether the bounds show it to be feasible.</param>
/// <param name="IsComplete">Whether they are as tight as asked.</param>
/// <param name="Obstacles">Where no box was small enough, as sentences.</param>
internal sealed record DesignProof(
    Assessment Assessment, double Worst, double[] Bounds, double[] Gaps, bool IsFeasible, bool IsComplete, IReadOnlyList<string> Obstacles)
{
    /// <summary>The upper bound that it gives on the optimum.</summary>
    public double Pessimistic => IsFeasible ? Bounds[0] : double.PositiveInfinity;
}
