using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Runs one method, but only at points that the assumptions are certain to allow.</summary>
/// <param name="problem">The problem.</param>
/// <param name="method">The method.</param>
/// <param name="assumptions">The methods that hold the assumptions on its variables, by index; null for one that cannot be run.</param>
/// <param name="budget">What all the runs may cost.</param>
internal sealed class Probe(
    ProblemModel problem, PointInterpreter method, List<(int Method, PointInterpreter? Interpreter)> assumptions, StepBudget budget)
{
    public bool IsSpent => budget.IsSpent;

    /// <returns>The method after its run; null if the point may be excluded.</returns>
    public PointInterpreter? RunAt(double[] point, IReadOnlyDictionary<ISymbol, int>? lengths)
    {
        if (!budget.Spend(point.Length))
        {
            return null;
        }

        foreach (var (index, assumption) in assumptions)
        {
            if (assumption is null)
            {
                return null;
            }

            assumption.Lengths = lengths;
            assumption.Run(point);
            if (!AssumptionsHold(index, assumption))
            {
                return null;
            }
        }

        method.Lengths = lengths;
        method.Run(point);
        return method;
    }

    private static bool IsWithinLimits(PointValue item, Output output)
        => item.IsKnown && item.Value >= output.AtLeast && item.Value <= output.AtMost;

    private bool AssumptionsHold(int methodIndex, PointInterpreter run)
    {
        for (int i = 0; i < problem.Outputs.Count; i++)
        {
            var output = problem.Outputs[i];
            if (output.Method != methodIndex || output.Role != Role.Assumption)
            {
                continue;
            }

            var items = run.Outputs.TryGetValue(i, out var result) ? result.Items : null;
            if (items is null || !items.All(item => IsWithinLimits(item, output)))
            {
                return false;
            }
        }

        return true;
    }
}
