using MinMaxDsl.Algorithms.Coevolution;

namespace MinMaxDsl.Solvers;

/// <summary>C-AMCA (Benford and others 2024): <see cref="Amca"/> with each design paired with its worst known scenario.</summary>
/// <remarks>A generation costs (2c₁ + c₂)μλ + 2c₁μ², where c₁ and c₂ are the costs of the two objectives.</remarks>
public sealed record CheapAmca : AmcaSettings
{
    /// <summary>Starts from 50 parents with 50 children each.</summary>
    public CheapAmca() => (Parents, Children) = (50, 50);

    /// <inheritdoc/>
    public override ISolverRun Start(FrontContext context) => new CheapAmcaRun(this, context ?? throw new ArgumentNullException(nameof(context)));
}
