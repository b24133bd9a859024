using MinMaxDsl.NLopt;

namespace MinMaxDsl.Interop.Tests;

/// <summary>A test that is reported as skipped where NLopt is missing.</summary>
public sealed class NLoptFactAttribute : FactAttribute
{
    public NLoptFactAttribute() => Skip = NLoptLibrary.IsAvailable ? null : "NLopt is not installed; see docs/other-solvers.md.";
}

/// <inheritdoc cref="NLoptFactAttribute"/>
public sealed class NLoptTheoryAttribute : TheoryAttribute
{
    public NLoptTheoryAttribute() => Skip = new NLoptFactAttribute().Skip;
}
