using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Relates the inputs of a function to the problem's variables.</summary>
internal static class Inputs
{
    /// <returns>Null if its place depends on a length that is known only at run time.</returns>
    public static Variable? VariableOf(this ProblemModel problem, Instruction input)
    {
        double? place = input.Operands[input.Operands.Length > 1 ? 1 : 0].Number;
        foreach (var variable in place is null ? [] : problem.VariablesOf(input.Side!.Value))
        {
            place -= variable.Length?.Value ?? 1;
            if (place < 0 || variable.Length?.From is not null)
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>The inputs that may take any value in an interval.</summary>
    public static IEnumerable<Value> Continuous(this ProblemModel problem, Dependence graph)
    {
        return graph.Instructions.Where(input => input.Op == Op.Input && IsContinuous(input)).Select(input => input.Result);

        bool IsContinuous(Instruction input) => problem.VariableOf(input) is { } variable
            ? variable.Element.Kind == ElementKind.Real && variable.Intervals.Any(interval => interval.Lower != interval.Upper)
            : !graph.UsersOf(input.Result).All(user => user.Primitive == Functions.Round);
    }
}
