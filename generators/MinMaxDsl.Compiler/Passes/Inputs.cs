using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Relates the inputs of a function to the problem's variables.</summary>
internal static class Inputs
{
    /// <returns>Null if its place depends on a length that is known only at run time.</returns>
    public static Variable? VariableOf(this ProblemModel problem, Instruction input)
    {
        // An element of a vector may name the vector's first place too.
        var place = input.Operands.Length > 1 ? input.Operands[1] : input.Operands[0];
        if (place.Number is not { } remaining)
        {
            return null;
        }

        foreach (var variable in problem.VariablesOf(input.Side!.Value))
        {
            remaining -= variable.Length?.Value ?? 1;
            if (remaining < 0 || variable.Length?.From is not null)
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>The inputs that may take any value in an interval.</summary>
    public static IEnumerable<Value> ContinuousInputs(this ProblemModel problem, DependenceGraph graph)
    {
        return graph.Instructions.Where(input => input.Op == Op.Input && IsContinuous(input)).Select(input => input.Result);

        bool IsContinuous(Instruction input) => problem.VariableOf(input) is { } variable
            ? variable.Element.Kind == ElementKind.Real && variable.Intervals.Any(interval => interval.Lower != interval.Upper)
            : !graph.UsersOf(input.Result).All(user => user.Primitive == Functions.Round);
    }
}
