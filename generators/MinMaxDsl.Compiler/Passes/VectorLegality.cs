using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Finds what cannot differ by lane, and what is slow when it does.</summary>
internal static class VectorLegality
{
    /// <returns>
    /// The instructions that run lane by lane when every input varies, and whether each could be given a range: it can if it is pure
    /// and takes no real that varies.
    /// </returns>
    /// <exception cref="UntranslatableException">Lanes would need different arrays.</exception>
    public static List<(Instruction Call, bool TakesRanges)> Check(Function main)
    {
        var scalarised = new List<(Instruction, bool)>();
        var visited = new HashSet<UniformityAnalysis>();
        Visit(UniformityAnalysis.OfAllInputs(main));
        return scalarised;

        void Visit(UniformityAnalysis uniformity)
        {
            if (!visited.Add(uniformity))
            {
                return;
            }

            foreach (var instruction in uniformity.Function.Body.Descendants())
            {
                Check(instruction, uniformity);
                if (instruction.Op == Op.Call)
                {
                    Visit(uniformity.CalleeOf(instruction));
                }
                else if (instruction.Snippet is { IsRead: false } && uniformity.IsVarying(instruction))
                {
                    scalarised.Add((instruction, TakesRanges(instruction, uniformity)));
                }
            }
        }
    }

    private static bool TakesRanges(Instruction code, UniformityAnalysis uniformity)
    {
        var reals = code.Operands.Where(operand => operand.Type.Kind is IrTypeKind.Real or IrTypeKind.Array);
        return !code.IsUnknownCode && !reals.Any(uniformity.IsVarying);
    }

    private static void Check(Instruction instruction, UniformityAnalysis uniformity)
    {
        bool yieldsSpan = instruction.Results.Any(result => result.Type.Element is not null);
        if (PassesVaryingTable(instruction, uniformity) || (yieldsSpan && ChoosesByLane(instruction, uniformity)))
        {
            throw Refusal("which span or local array is meant depends on a variable", "copy the elements into one array instead");
        }

        if (instruction.Op == Op.Allocate && uniformity.IsVarying(instruction.Operands[0]))
        {
            throw Refusal("the length of a local array depends on a variable", "allocate the largest length, and use a part of it");
        }

        UntranslatableException Refusal(string reason, string remedy) => new(reason, remedy) { Site = instruction.Site };
    }

    private static bool ChoosesByLane(Instruction instruction, UniformityAnalysis uniformity)
    {
        if (instruction.Op == Op.Loop)
        {
            return uniformity.Diverges(instruction);
        }

        bool isChoice = instruction.Op == Op.If || instruction.Primitive == Arithmetic.Select;
        return isChoice && uniformity.IsVarying(instruction.Operands[0]);
    }

    // A table that differs by lane, such as a row of a jagged array, is looked up anew at each read, so it cannot be passed on.
    private static bool PassesVaryingTable(Instruction instruction, UniformityAnalysis uniformity)
    {
        if (instruction.Op == Op.Load || instruction.Snippet?.Purity == Purity.Total)
        {
            return false;
        }

        var passedIn = instruction.Op == Op.Call ? instruction.Operands : instruction.Blocks.SelectMany(block => block.Parameters);
        return instruction.Results.Concat(passedIn).Any(value => value.Type.Kind == IrTypeKind.Table && uniformity.IsVarying(value));
    }
}
