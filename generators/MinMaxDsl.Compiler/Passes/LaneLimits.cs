using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Finds what cannot differ by lane, and what is slow when it does.</summary>
internal static class LaneLimits
{
    /// <returns>The instructions that run lane by lane when every input varies, and whether each could be given a range: it can if it is pure and takes no real that varies.</returns>
    /// <exception cref="UntranslatableException">Lanes would need different arrays.</exception>
    public static List<(Instruction Call, bool TakesRanges)> Check(Function main)
    {
        var slow = new List<(Instruction, bool)>();
        var seen = new HashSet<Spreads>();
        Visit(Spreads.Of(main, _ => true));
        return slow;

        void Visit(Spreads spreads)
        {
            foreach (var instruction in seen.Add(spreads) ? spreads.Function.Body.Descendants() : [])
            {
                Check(instruction, spreads);
                if (instruction.Op == Op.Call)
                {
                    Visit(spreads.CalleeOf(instruction));
                }
                else if (instruction.Snippet is { IsRead: false } && spreads.Of(instruction) == Spread.Varying)
                {
                    bool takesReals = instruction.Operands.Any(operand => (operand.Type.Kind is IrTypeKind.Real or IrTypeKind.Array) && spreads.Of(operand) == Spread.Varying);
                    slow.Add((instruction, !takesReals && instruction.Snippet.Purity != Purity.Unknown));
                }
            }
        }
    }

    private static void Check(Instruction instruction, Spreads spreads)
    {
        bool choosesByLane = instruction.Op == Op.Loop ? spreads.Diverges(instruction) : (instruction.Op == Op.If || instruction.Primitive == Arithmetic.Select) && Varies(instruction.Operands[0]);

        // A table that differs by lane, such as a row of a jagged array, is looked up anew at each read, so it cannot travel.
        bool passesTable = instruction.Op != Op.Load && instruction.Snippet?.Purity != Purity.Total
            && instruction.Results.Concat(instruction.Op == Op.Call ? instruction.Operands : instruction.Blocks.SelectMany(block => block.Parameters))
                .Any(value => value.Type.Kind == IrTypeKind.Table && Varies(value));
        if (passesTable || (choosesByLane && instruction.Results.Any(result => result.Type.Element is not null)))
        {
            throw new UntranslatableException("which span or local array is meant depends on a variable", "copy the elements into one array instead") { Site = instruction.Site };
        }

        if (instruction.Op == Op.Allocate && Varies(instruction.Operands[0]))
        {
            throw new UntranslatableException("the length of a local array depends on a variable", "allocate the largest length, and use a part of it") { Site = instruction.Site };
        }

        bool Varies(Value value) => spreads.Of(value) == Spread.Varying;
    }
}
