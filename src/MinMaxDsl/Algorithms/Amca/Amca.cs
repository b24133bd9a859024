using MinMaxDsl.Algorithms.Coevolution;

namespace MinMaxDsl.Solvers;

/// <summary>The adversarial multicriteria coevolutionary algorithm (Benford and others 2024), for a worst case against an objective with no uncertainty.</summary>
/// <remarks>Every child design meets every child scenario, so a generation costs c₁μ²λ² + c₂μλ, where c₁ and c₂ are the costs of the two objectives.</remarks>
public sealed record Amca : AmcaSettings
{
    /// <summary>Starts from 30 parents with 5 children each.</summary>
    public Amca() => (Parents, Children) = (30, 5);

    /// <inheritdoc/>
    public override ISolverRun Start(FrontContext context) => new AmcaRun(this, context ?? throw new ArgumentNullException(nameof(context)));
}
