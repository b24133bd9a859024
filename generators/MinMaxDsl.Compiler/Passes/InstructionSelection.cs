using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, replaces patterns of instructions with quicker ones.</summary>
/// <remarks>
/// It pairs the sine and cosine of one angle, prepares the tables that lanes index, compares with constant limits directly and,
/// for <c>[FastMath]</c>, fuses products into sums.
/// </remarks>
internal sealed class InstructionSelection(Function function, Func<Instruction, bool> isSwept, bool fastMath) : Rewriter
{
    /// <summary>Lanes choose within a vector up to this long in registers: two vectors of 512 bits hold as many numbers.</summary>
    public const int MaxShortVectorLength = 16;

    private static readonly IrType Lookup = IrType.Foreign("Lookup");

    // (table).
    private static readonly Snippet Prepare = new("$W.Prepare({0})", Purity.Total);

    // (first place, length).
    private static readonly Snippet PrepareFixed = new("$W.Prepare($W.Fixed.Slice({0}, {1}))", Purity.Total);

    // (index, prepared table). The costs are empirical.
    private static readonly Primitive Gather = TableRead("gather", "$L.Gather({1}, {0})", cost: 5);
    private static readonly Primitive Among = TableRead("among", "$L.Among({1}, {0})", cost: 2);

    private readonly bool isMain = function.Body.Instructions.Exists(instruction => instruction.Op == Op.Sweep);

    private readonly UseCounts uses = new(function);

    private readonly ILookup<Value, Instruction> sinesAndCosinesByAngle = function.Body.Descendants()
        .Where(instruction => instruction.Primitive == Functions.Sin || instruction.Primitive == Functions.Cos)
        .ToLookup(instruction => instruction.Operands[0]);

    public static Function Run(Function main, Func<Instruction, bool> isSwept, bool fastMath)
        => Rewrite(main, function => new InstructionSelection(function, isSwept, fastMath));

    protected override void Visit(Instruction instruction)
    {
        if (Replace(instruction) is { } replacement)
        {
            Bind(instruction.Result, replacement);
        }
        else if (instruction is { Op: Op.Input, Operands.Length: 4 })
        {
            VisitIndexedInput(instruction);
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private static Primitive TableRead(string name, string template, int cost)
        => new(name, IrType.Real, "", "", _ => double.NaN) { VectorByScalar = template, Cost = cost, IsExact = false };

    private Value? Replace(Instruction instruction) => instruction switch
    {
        { Op: Op.Apply, Result.IsVarying: true } => TrySinCos(instruction) ?? TryMultiplyAdd(instruction) ?? TryConstantLimit(instruction),
        { Op: Op.Load, Result.Type.Kind: IrTypeKind.Real } when isMain => TryGather(instruction),
        _ => null,
    };

    private Value? TryGather(Instruction load)
        => load.Operands is [{ Depth: 0, Type.Kind: IrTypeKind.Table } table, { IsVarying: true } index]
            ? LookUp(Gather, index, Prepare, table)
            : null;

    private void VisitIndexedInput(Instruction input)
    {
        var place = input.Operands[0];
        var first = input.Operands[1];
        var index = input.Operands[2];
        var length = input.Operands[3];
        bool isShort = index.IsVarying && first.Number >= 0 && length.Number is > 0 and <= MaxShortVectorLength;
        if (isShort && isMain && !isSwept(input))
        {
            Bind(input.Result, LookUp(Among, index, PrepareFixed, first, length));
        }
        else
        {
            Add(new Instruction(Op.Input, input.Detail, Map(isShort ? input.Operands : [place])), input.Results);
        }
    }

    private Value LookUp(Primitive read, Value index, Snippet prepare, params Value[] table)
    {
        Value prepared;
        using (Build.HoistTo(0))
        {
            prepared = Build.Code(prepare, Lookup, Map(table));
        }

        prepared.Name ??= "lookup";
        return Build.Apply(read, Map(index), prepared);
    }

    // Min and Max take several steps to order NaN and the two zeros. Against a constant, one comparison does that too.
    private Value? TryConstantLimit(Instruction instruction)
    {
        bool isMax = instruction.Primitive == Functions.Max;
        if (!isMax && instruction.Primitive != Functions.Min)
        {
            return null;
        }

        int position = Array.FindIndex(instruction.Operands, operand => operand.Number is { } number && !double.IsNaN(number));
        if (position < 0)
        {
            return null;
        }

        var limit = instruction.Operands[position];
        var x = Map(instruction.Operands[1 - position]);
        bool isPositive = BitConverter.DoubleToInt64Bits(limit.Number!.Value) >= 0;
        var comparison = isMax == isPositive ? Arithmetic.LessOrEqual : Arithmetic.Less;
        var takesLimit = isMax ? Build.Apply(comparison, x, limit) : Build.Apply(comparison, limit, x);
        return Build.Select(takesLimit, limit, x);
    }

    // Value numbering gives the second of the pair the first one's results.
    private Value? TrySinCos(Instruction instruction)
    {
        var ofSameAngle = sinesAndCosinesByAngle[instruction.Operands[0]];
        if (!ofSameAngle.Contains(instruction) || !ofSameAngle.Any(IsPartner))
        {
            return null;
        }

        var pair = Build.Add(new Instruction(Op.Apply, Functions.SinCos, Map(instruction.Operands)), IrType.Real, IrType.Real);
        return instruction.Primitive == Functions.Sin ? pair[0] : pair[1];

        bool IsPartner(Instruction other) => other.Primitive != instruction.Primitive && other.Result.Depth == instruction.Result.Depth;
    }

    private Value? TryMultiplyAdd(Instruction sum)
    {
        bool subtracts = sum.Primitive == Arithmetic.Subtract;
        if (!fastMath || !(subtracts || sum.Primitive == Arithmetic.Add))
        {
            return null;
        }

        var left = sum.Operands[0];
        var right = sum.Operands[1];
        if (FusibleFactors(right) is [var a, var b])
        {
            return Build.Apply(Functions.MultiplyAddEstimate, Signed(a), b, Map(left));
        }

        return FusibleFactors(left) is [var c, var d] ? Build.Apply(Functions.MultiplyAddEstimate, c, d, Signed(Map(right))) : null;

        Value Signed(Value value) => subtracts ? Build.Apply(Arithmetic.Negate, value) : value;
    }

    private Value[]? FusibleFactors(Value value)
    {
        bool isFusible = value.IsVarying && value.Primitive == Arithmetic.Multiply && uses.IsUsedOnceNearby(value);
        return isFusible ? Map(value.Source!.Operands) : null;
    }
}
