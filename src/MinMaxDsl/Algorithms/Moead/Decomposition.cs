namespace MinMaxDsl.Solvers;

/// <summary>How <see cref="CoevolutionaryMoead"/> turns the objectives into one number for each weight vector.</summary>
public enum Decomposition
{
    /// <summary>The largest weighted distance from the ideal point. Only with this does one shared scenario lead to the right designs.</summary>
    Chebyshev,

    /// <summary>The weighted sum, which cannot reach the concave parts of a front.</summary>
    WeightedSum,

    /// <summary>The distance from the ideal point along the weight vector, plus a penalty times the distance from that line.</summary>
    BoundaryIntersection,
}
