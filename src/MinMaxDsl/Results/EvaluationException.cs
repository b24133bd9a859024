using MinMaxDsl.Modeling;
using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>The problem's own code threw. The inner exception is what it threw, and this says at which point.</summary>
public sealed class EvaluationException : Exception
{
    internal EvaluationException(ProblemInfo info, OutputInfo output, double[] design, double[] scenario, Exception inner)
        : base(Describe(info, output, design, scenario, inner), inner)
    {
        DesignVector = design;
        ScenarioVector = scenario;
    }

    /// <summary>The design, as a flat vector.</summary>
    public double[] DesignVector { get; }

    /// <summary>The scenario, as a flat vector.</summary>
    public double[] ScenarioVector { get; }

    private static string Describe(ProblemInfo info, OutputInfo output, double[] design, double[] scenario, Exception inner)
    {
        string type = (inner as RemoteFailureException)?.Name ?? inner.GetType().Name;
        return $"{info.Name}.{output.Name} threw {type} at {PointText.Exact(info, design, scenario, output.Reads)}: {inner.Message}";
    }
}
