namespace MinMaxDsl.NLopt;

/// <summary>The NLopt methods that serve as sub-optimisers.</summary>
public enum NLoptAlgorithm
{
    /// <summary>Sequential quadratic programming (Kraft 1988): local, with gradients and constraints.</summary>
    Slsqp,

    /// <summary>Linear approximations in a trust region (Powell 1994): local, with constraints and no gradients.</summary>
    Cobyla,

    /// <summary>Dividing rectangles (Jones, Perttunen and Stuckman 1993): global, and without randomness.</summary>
    Direct,

    /// <summary>Controlled random search with local mutation (Kaelo and Ali 2006): global.</summary>
    Crs,

    /// <summary>An evolution strategy with stochastic ranking (Runarsson and Yao 2005): global, with constraints.</summary>
    Isres,
}
