using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, pairs the sine and cosine of one angle, prepares the tables that lanes index and, for <c>[FastMath]</c>, fuses products into sums.</summary>
internal sealed class Fusion(Function function, bool fastMath) : Rewriter
{
    private static readonly Snippet Prepare = new("$W.Prepare({0})", Purity.Total);

    // (index, prepared table).
    private static readonly Primitive Gather = new("gather", IrType.Real, "", "", _ => double.NaN) { VectorByScalar = "$L.Gather({1}, {0})", Cost = 5, IsExact = false };

    private readonly bool _isMain = function.Body.Instructions.Exists(instruction => instruction.Op == Op.Sweep);

    private readonly UseCounts _uses = new(function);

    private readonly ILookup<Value, Instruction> _waves = function.Body.Descendants()
        .Where(instruction => instruction.Primitive == Functions.Sin || instruction.Primitive == Functions.Cos)
        .ToLookup(wave => wave.Operands[0]);

    public static Function Fuse(Function main, bool fastMath) => Run(main, function => new Fusion(function, fastMath));

    protected override void Visit(Instruction instruction)
    {
        if (instruction is { Op: Op.Apply, Result.IsVarying: true } && (Paired(instruction) ?? Fused(instruction)) is { } result)
        {
            Bind(instruction.Result, result);
        }
        else if (_isMain && instruction is { Op: Op.Load, Result.Type.Sort: Sort.Real, Operands: [{ Depth: 0, Type.Sort: Sort.Table } table, { IsVarying: true } index] })
        {
            Build.Ceiling = 0;
            var prepared = Build.Code(Prepare, new IrType(Sort.Foreign, "Lookup"), Map(table));
            Build.Ceiling = int.MaxValue;
            prepared.Name ??= "lookup";
            Bind(instruction.Result, Build.Apply(Gather, Map(index), prepared));
        }
        else
        {
            base.Visit(instruction);
        }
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
