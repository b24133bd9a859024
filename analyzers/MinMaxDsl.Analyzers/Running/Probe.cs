using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>Runs one method, but only at points that the assumptions are certain to allow.</summary>
/// <param name="problem">The problem.</param>
/// <param name="method">The method.</param>
/// <param name="assumptions">The methods that hold the assumptions on its variables, by index; null for one that cannot be run.</param>
/// <param name="budget">What all the runs may cost.</param>
internal sealed class Probe(ProblemModel problem, PointRun method, List<(int Index, PointRun? Run)> assumptions, Budget budget)
{
    public PointRun Method { get; } = method;

    public bool IsSpent => budget.IsSpent;

    public IReadOnlyDictionary<ISymbol, int>? Sizes { get; set; }

    /// <returns>Null if the point may be excluded.</returns>
    public PointRun? At(double[] point)
    {
        if (!budget.Spend(point.Length) || !assumptions.TrueForAll(assumption => assumption.Run is { } run && Allows(assumption.Index, run, point)))
        {
            return null;
        }

        Method.Sizes = Sizes;
        Method.Run(point);
        return Method;
    }

    private bool Allows(int index, PointRun run, double[] point)
    {
        run.Sizes = Sizes;
        run.Run(point);
        return problem.Outputs.Select((output, i) => output.Method != index || output.Role != Role.Assumption
            || (run.Outputs.TryGetValue(i, out var result) && result.Items?.All(item => item.IsKnown && item.Value >= output.AtLeast && item.Value <= output.AtMost) == true)).All(holds => holds);
    }
}
