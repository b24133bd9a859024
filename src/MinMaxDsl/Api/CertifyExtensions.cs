using MinMaxDsl.Certification;

namespace MinMaxDsl;

/// <summary>Proves what search can only estimate.</summary>
public static class CertifyExtensions
{
    /// <summary>Proves the worst cases of a solution, an assessed design or a point of a front, and a bound on how well any design can do.</summary>
    /// <exception cref="ArgumentException">The design is not one of this problem's, or an option is unusable.</exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    public static Certificate Certify(this IProblem problem, Assessment design, CertifyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(design);
        return new Prover(problem, options ?? new()).Certify(design, adoptsBetterDesign: false);
    }
}
