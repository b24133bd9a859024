using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Modeling;

/// <summary>Calls that work on any problem, whichever of the optional interfaces it has.</summary>
internal static class ProblemCalls
{
    // The name under which a problem that the generator did not see lists all its data, with no hash.
    private const string WholeModel = "the model";

    /// <summary>The problem that all the deriving began with; the problem itself if it is not derived.</summary>
    public static IProblem RootOf(IProblem problem) => (problem as ICompoundProblem)?.Root ?? problem;

    /// <summary>The evaluations that an output's method takes at one point.</summary>
    public static int CostOf(IProblem problem, int output) => (problem as ICompoundProblem)?.CostOf(output) ?? 1;

    /// <summary>For each member whose data the problem reads, its hash, or null if it has none.</summary>
    public static IReadOnlyDictionary<string, string?> HashData(IProblem problem)
        => (problem as IReadsData)?.HashData() ?? new Dictionary<string, string?> { [WholeModel] = null };

    /// <summary>Makes a call of any kind. In a batch, the design or the scenario holds all the points.</summary>
    public static void Invoke(
        IProblem problem,
        CallKind kind,
        Range outputs,
        ReadOnlySpan<double> design,
        ReadOnlySpan<double> scenario,
        Span<double> values,
        Span<double> gradients)
    {
        switch (kind)
        {
            case CallKind.Point:
                problem.Evaluate(outputs, design, scenario, values);
                break;
            case CallKind.Scenarios:
                problem.EvaluateScenarios(outputs, design, scenario, values);
                break;
            case CallKind.Designs:
                problem.EvaluateDesigns(outputs, design, scenario, values);
                break;
            case CallKind.DesignGradient when problem is IDifferentiableProblem differentiable:
                differentiable.EvaluateDesignGradient(outputs, design, scenario, values, gradients);
                break;
            case CallKind.ScenarioGradient when problem is IDifferentiableProblem differentiable:
                differentiable.EvaluateScenarioGradient(outputs, design, scenario, values, gradients);
                break;
            default:
                throw new NotSupportedException($"{problem.Info.Name} has no gradients.");
        }
    }
}
