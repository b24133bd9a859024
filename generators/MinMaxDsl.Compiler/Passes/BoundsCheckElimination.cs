using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Drops the index checks that a counted loop has already made.</summary>
internal sealed class BoundsCheckElimination : Rewriter
{
    // The exclusive upper limit of each induction variable, from its loop's exit test onwards.
    private readonly Dictionary<Value, Value> limits = [];

    public static Function Run(Function main) => Rewrite(main, _ => new BoundsCheckElimination());

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Primitive == Integers.InRange && instruction.Operands is [var index, var length] && IsWithin(index, length))
        {
            Bind(instruction.Result, Value.True);
            return;
        }

        if (instruction.Op == Op.Exit)
        {
            RecordLimit(instruction.Operands[0]);
        }

        base.Visit(instruction);
    }

    private bool IsWithin(Value index, Value length)
        => limits.TryGetValue(index, out var limit) && (limit == length || limit.Number <= length.Number);

    // Matches the exit condition !(counter < limit).
    private void RecordLimit(Value exitCondition)
    {
        if (exitCondition.Primitive == Arithmetic.Not
            && exitCondition.Source!.Operands is [{ Source.Operands: [var counter, var limit] } comparison]
            && comparison.Primitive == Integers.Less
            && CountsUp(counter))
        {
            limits[counter] = limit;
        }
    }

    // A step of one cannot overflow, since the counter was below its limit.
    private bool CountsUp(Value counter)
    {
        var body = Loop!.Blocks[0];
        int index = body.IndexOfParameter(counter);
        bool startsNonNegative = index >= 0 && Loop.Operands[index].Number >= 0;
        if (!startsNonNegative)
        {
            return false;
        }

        var next = body.Yields[index];
        return next.Primitive == Integers.Add && next.Source!.Operands is [var previous, { Number: 1 }] && previous == counter;
    }
}
