using MinMaxDsl.Modeling;
using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>The problem's own code threw. The inner exception is what it threw, and this says at which point.</summary>
public sealed class EvaluationException : Exception
{
    internal EvaluationException(ProblemInfo info, OutputInfo output, double[] design, double[] scenario, Exception inner)
        : base($"{info.Name}.{output.Name} threw {(inner as RemoteFailureException)?.Name ?? inner.GetType().Name} at {PointText.Exact(info, design, scenario, output.Reads)}: {inner.Message}", inner)
        => (DesignVector, ScenarioVector) = (design, scenario);

    /// <summary>The design, as a flat vector.</summary>
    public double[] DesignVector { get; }

    /// <summary>The scenario, as a flat vector.</summary>
    public double[] ScenarioVector { get; }
}
