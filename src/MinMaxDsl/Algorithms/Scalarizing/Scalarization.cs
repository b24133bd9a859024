namespace MinMaxDsl.Solvers;

/// <summary>How <see cref="ScalarizedMinMax"/> turns two objectives, each scaled from 0 at the ideal to 1 at the nadir, into one.</summary>
public enum Scalarization
{
    /// <summary>The larger weighted objective while evolving, and the Pascoletti-Serafini problem in local searches.</summary>
    Chebyshev,

    /// <summary>The weighted sum, which cannot reach the concave parts of a front.</summary>
    WeightedSum,

    /// <summary>The first objective, with the second held at or below the first's share of the weights.</summary>
    EpsilonConstraint,
}
