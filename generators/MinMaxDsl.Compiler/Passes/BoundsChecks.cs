using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Drops the index checks that a counted loop has already made.</summary>
internal sealed class BoundsChecks : Rewriter
{
    private readonly Dictionary<Value, Value> _limits = [];

    public static Function Remove(Function main) => Run(main, _ => new BoundsChecks());

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Primitive == Integers.InRange
            && instruction.Operands is [var index, var length]
            && _limits.TryGetValue(index, out var limit)
            && (limit == length || limit.Number <= length.Number))
        {
            Bind(instruction.Result, Value.True);
            return;
        }

        if (instruction.Op == Op.Exit
            && instruction.Operands[0] is { Source.Operands: [{ Source.Operands: [var counter, var end] } goesOn] } leaves
            && leaves.Primitive == Arithmetic.Not
            && goesOn.Primitive == Integers.Less
            && CountsUp(counter))
        {
            _limits[counter] = end;
        }

        base.Visit(instruction);
    }

    // A step of one cannot overflow, since the counter was below its limit.
    private bool CountsUp(Value counter)
        => Array.IndexOf(Loop!.Blocks[0].Parameters, counter) is >= 0 and var i
            && Loop.Operands[i].Number >= 0
            && Loop.Blocks[0].Yields[i] is { Source.Operands: [var previous, { Number: 1 }] } next
            && next.Primitive == Integers.Add
            && previous == counter;
}
