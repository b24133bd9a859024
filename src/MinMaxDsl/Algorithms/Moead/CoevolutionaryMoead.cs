using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Moead;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>C-RMOEA/D (Meneghini, Guimarães and Gaspar-Cunha 2016): each weight vector has a design that minimises its number, and a scenario that maximises it.</summary>
/// <remarks>A generation costs twice the subproblems times the neighbours, for each method of the problem.</remarks>
public sealed record CoevolutionaryMoead : IFrontSolver
{
    /// <summary>The most generations. By default it goes on until <c>MaxEvaluations</c>, or for 300 if that is not set.</summary>
    public int? Generations { get; init => field = Argument.Require(value, value is null or >= 1, "at least 1"); }

    /// <summary>The most weight vectors. They form an even lattice, so there may be fewer. The default is 210.</summary>
    public int Subproblems { get; init => field = Argument.Require(value, value >= 2, "at least 2"); } = 210;

    /// <summary>The subproblems that mate with each, and that its children may take over. The default is 20.</summary>
    public int Neighbors { get; init => field = Argument.Require(value, value >= 2, "at least 2"); } = 20;

    /// <summary>The scalarisation. The default is <see cref="Decomposition.Chebyshev"/>.</summary>
    public Decomposition Decomposition { get; init => field = Argument.Require(value, Enum.IsDefined(value), "one of the named values"); }

    /// <summary>The penalty θ of <see cref="Decomposition.BoundaryIntersection"/>. The default is 5.</summary>
    public double Penalty { get; init => field = Argument.Require(value, value > 0 && double.IsFinite(value), "positive and finite"); } = 5;

    /// <inheritdoc/>
    public string? Objection(ProblemInfo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Objections.ToConstraints(problem) ?? Objections.ToAssumptions(problem);
    }

    /// <inheritdoc/>
    public ISolverRun Start(FrontContext context) => new MoeadRun(this, context ?? throw new ArgumentNullException(nameof(context)));
}
