using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, pairs the sine and cosine of one angle, prepares the tables that lanes index, compares with constant limits directly and, for <c>[FastMath]</c>, fuses products into sums.</summary>
internal sealed class Fusion(Function function, Func<Instruction, bool> isSwept, bool fastMath) : Rewriter
{
    /// <summary>Lanes choose within a vector up to this long in registers.</summary>
    public const int ShortVector = 16;

    private static readonly Snippet Prepare = new("$W.Prepare({0})", Purity.Total);

    // (first place, length).
    private static readonly Snippet PrepareFixed = new("$W.Prepare($W.Fixed.Slice({0}, {1}))", Purity.Total);

    // (index, prepared table).
    private static readonly Primitive Gather = new("gather", IrType.Real, "", "", _ => double.NaN) { VectorByScalar = "$L.Gather({1}, {0})", Cost = 5, IsExact = false };
    private static readonly Primitive Among = new("among", IrType.Real, "", "", _ => double.NaN) { VectorByScalar = "$L.Among({1}, {0})", Cost = 2, IsExact = false };

    private readonly bool _isMain = function.Body.Instructions.Exists(instruction => instruction.Op == Op.Sweep);

    private readonly UseCounts _uses = new(function);

    private readonly ILookup<Value, Instruction> _waves = function.Body.Descendants()
        .Where(instruction => instruction.Primitive == Functions.Sin || instruction.Primitive == Functions.Cos)
        .ToLookup(wave => wave.Operands[0]);

    public static Function Fuse(Function main, Func<Instruction, bool> isSwept, bool fastMath) => Run(main, function => new Fusion(function, isSwept, fastMath));

    protected override void Visit(Instruction instruction)
    {
        if (instruction is { Op: Op.Apply, Result.IsVarying: true } && (Paired(instruction) ?? Fused(instruction) ?? Limited(instruction)) is { } result)
        {
            Bind(instruction.Result, result);
        }
        else if (_isMain && instruction is { Op: Op.Load, Result.Type.Kind: IrTypeKind.Real, Operands: [{ Depth: 0, Type.Kind: IrTypeKind.Table } table, { IsVarying: true } index] })
        {
            Bind(instruction.Result, LookUp(Gather, index, Prepare, table));
        }
        else if (instruction is { Op: Op.Input, Operands: [var place, var first, var choice, var length] })
        {
            bool isShort = choice.IsVarying && first.Number >= 0 && length.Number is > 0 and <= ShortVector;
            if (isShort && _isMain && !isSwept(instruction))
            {
                Bind(instruction.Result, LookUp(Among, choice, PrepareFixed, first, length));
            }
            else
            {
                Add(new Instruction(Op.Input, instruction.Detail, Map(isShort ? instruction.Operands : [place])), instruction.Results);
            }
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private Value LookUp(Primitive read, Value index, Snippet prepare, params Value[] table)
    {
        Value prepared;
        using (Build.HoistTo(0))
        {
            prepared = Build.Code(prepare, IrType.Foreign("Lookup"), Map(table));
        }

        prepared.Name ??= "lookup";
        return Build.Apply(read, Map(index), prepared);
    }

    // Min and Max take several steps to order NaN and the two zeros. Against a constant, one comparison does that too.
    private Value? Limited(Instruction limit)
    {
        bool isMax = limit.Primitive == Functions.Max;
        if (!(isMax || limit.Primitive == Functions.Min) || Array.FindIndex(limit.Operands, operand => operand.Number is { } number && !double.IsNaN(number)) is not (>= 0 and var at))
        {
            return null;
        }

        var (constant, x) = (limit.Operands[at], Map(limit.Operands[1 - at]));
        bool isPositive = BitConverter.DoubleToInt64Bits(constant.Number!.Value) >= 0;
        var comparison = isMax == isPositive ? Arithmetic.LessOrEqual : Arithmetic.Less;
        return Build.Select(isMax ? Build.Apply(comparison, x, constant) : Build.Apply(comparison, constant, x), constant, x);
    }

    // The builder gives the second of the pair the first one's results.
    private Value? Paired(Instruction wave)
        => _waves[wave.Operands[0]].Contains(wave) && _waves[wave.Operands[0]].Any(other => other.Primitive != wave.Primitive && other.Result.Depth == wave.Result.Depth)
            ? Build.Add(new Instruction(Op.Apply, Functions.SinCos, Map(wave.Operands)), IrType.Real, IrType.Real)[wave.Primitive == Functions.Sin ? 0 : 1]
            : null;

    private Value? Fused(Instruction sum)
    {
        bool subtracts = sum.Primitive == Arithmetic.Subtract;
        if (!fastMath || !(subtracts || sum.Primitive == Arithmetic.Add))
        {
            return null;
        }

        var (left, right) = (sum.Operands[0], sum.Operands[1]);
        return Factors(right) is [var a, var b] ? Build.Apply(Functions.MultiplyAddEstimate, Signed(a), b, Map(left))
            : Factors(left) is [var c, var d] ? Build.Apply(Functions.MultiplyAddEstimate, c, d, Signed(Map(right)))
            : null;

        Value Signed(Value value) => subtracts ? Build.Apply(Arithmetic.Negate, value) : value;
    }

    private Value[]? Factors(Value value) => value.IsVarying && value.Primitive == Arithmetic.Multiply && _uses.IsUsedOnceNearby(value) ? Map(value.Source!.Operands) : null;
}
