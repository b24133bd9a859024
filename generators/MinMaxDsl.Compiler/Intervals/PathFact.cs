using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>What is known of a condition on some path.</summary>
/// <param name="Condition">The condition.</param>
/// <param name="Holds">Its value there.</param>
/// <param name="MaxDepth">The greatest depth of the values in scope there, since those computed inside a short-circuit are not.</param>
internal readonly record struct PathFact(Value Condition, bool Holds, int MaxDepth)
{
    /// <summary>The facts that follow from the value of a condition, that one included.</summary>
    public static IEnumerable<PathFact> ImpliedBy(Value condition, bool holds, int maxDepth = int.MaxValue)
    {
        if (condition.Source is not { } source)
        {
            return [];
        }

        var fact = new PathFact(condition, holds, maxDepth);
        return fact.Consequences(source).Prepend(fact);
    }

    private IEnumerable<PathFact> Consequences(Instruction source)
    {
        if (source.Primitive == Arithmetic.Not)
        {
            return ImpliedBy(source.Operands[0], !Holds, MaxDepth);
        }

        if (source.Primitive == (Holds ? Arithmetic.And : Arithmetic.Or))
        {
            return ImpliedBy(source.Operands[0], Holds, MaxDepth).Concat(ImpliedBy(source.Operands[1], Holds, MaxDepth));
        }

        if (source.Op != Op.If)
        {
            return [];
        }

        // A short-circuit: where one arm yields the opposite constant, the other arm was taken.
        var arms = source.Incoming(Condition).ToList();
        int excluded = arms.IndexOf(Value.Of(!Holds));
        if (excluded < 0)
        {
            return [];
        }

        int taken = 1 - excluded;
        var ofBranch = ImpliedBy(source.Operands[0], holds: taken == 0, MaxDepth);
        return ofBranch.Concat(ImpliedBy(arms[taken], Holds, Math.Min(MaxDepth, Condition.Depth)));
    }
}
