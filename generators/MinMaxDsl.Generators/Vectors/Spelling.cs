using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>The expression for each value of one vectorised function. What the user did not name, and is used once, is written where it is used.</summary>
/// <remarks>With several vectors in flight, a varying value has one part for each.</remarks>
internal class Spelling
{
    private const int LargestExpression = 12;

    private readonly Dictionary<Value, string[]> _locals = [];
    private readonly Dictionary<Value, string> _broadcasts = [];
    private readonly Dictionary<Value, int> _inlined = [];
    private readonly Dictionary<Value, string[]> _rows = [];

    public Spelling(KernelEmitter kernel, Function function, NameScope names, string state, Func<Instruction, bool> isByLane)
    {
        (Kernel, Names, StateType) = (kernel, names, kernel.File.Type(state));
        IsByLane = instruction => isByLane(instruction) && !(instruction.Op == Op.Load && HasRows(instruction.Operands[0]));
        (Sweep, LaneIndex) = (names.Fresh(state.ToLowerInvariant()), names.Fresh("lane"));
        var (uses, all) = (new UseCounts(function), function.Body.Descendants());
        foreach (var load in all.Where(load => !kernel.IsOverBox && load is { Op: Op.Load, Result.Type.Kind: IrTypeKind.Real, Operands: [{ IsVarying: true, Type.Kind: IrTypeKind.Table } table, _] } && load.Result.Depth > table.Depth))
        {
            _rows[load.Operands[0]] = [];
        }

        var repeated = new HashSet<Value>(all.Where(instruction => instruction.Op == Op.Code || IsByLane(instruction)).SelectMany(instruction => instruction.Uses));

        // What a block only yields is written straight into a variable of the same name.
        var yielded = new HashSet<Value>(all.SelectMany(instruction => instruction.Blocks).SelectMany(block => block.Yields));
        foreach (var instruction in all.Where(instruction => instruction is { IsTotal: true, Results: [var result] } && (result.Name is null || yielded.Contains(result)) && !IsByLane(instruction)))
        {
            int size = 1 + instruction.Operands.Sum(operand => _inlined.TryGetValue(operand, out int inner) ? inner : 0);
            if (uses.IsUsedOnceNearby(instruction.Result) && !repeated.Contains(instruction.Result) && size <= LargestExpression)
            {
                _inlined[instruction.Result] = size;
            }
        }
    }

    public NameScope Names { get; }

    /// <summary>The parameter that holds the inputs and outputs.</summary>
    public string Sweep { get; }

    public string StateType { get; }

    public Func<Instruction, bool> IsByLane { get; }

    public string LaneIndex { get; }

    protected KernelEmitter Kernel { get; }

    private Dialect Dialect => Kernel.Dialect;

    public static bool HasNoVectorForm(Instruction instruction) => instruction.Op switch
    {
        Op.Code => instruction.Snippet!.Purity == Purity.Unknown || Array.Exists(instruction.Operands, operand => operand.IsVarying),
        Op.Load when instruction.Operands[0] is var buffer => buffer.IsVarying
            ? buffer.Type.Kind == IrTypeKind.Table
            : instruction.Result is { IsVarying: true, Type.Kind: not (IrTypeKind.Real or IrTypeKind.Integer) },
        Op.Apply => instruction.Result is { IsVarying: true, Type.Kind: IrTypeKind.Foreign },
        _ => false,
    };

    /// <summary>Whether a value has no statement of its own. A table that differs by lane is looked up anew wherever it is read.</summary>
    public bool IsInlined(Value value) => _inlined.ContainsKey(value) || (value is { IsVarying: true, Type.Kind: IrTypeKind.Table } && !Kernel.IsOverBox);

    /// <summary>Whether a table that differs by lane is read in an inner block, and so is worth preparing.</summary>
    public bool HasRows(Value table) => _rows.ContainsKey(table);

    public string[] DeclareRows(Value table) => _rows[table] = [.. Enumerable.Range(0, Kernel.Parts).Select(part => Names.Fresh((table.Name ?? "rows") + (Kernel.Parts == 1 ? "" : (char)('A' + part))))];

    /// <summary>Whether a value's expression reads a variable.</summary>
    public bool Mentions(Value value, Value variable) => value == variable || (IsInlined(value) && Array.Exists(value.Source!.Operands, operand => Mentions(operand, variable)));

    /// <summary>How many variables hold a value. The parts of an array lie side by side in one.</summary>
    public int Parts(Value value) => value.IsVarying && value.Type.Kind != IrTypeKind.Array ? Kernel.Parts : 1;

    public virtual string TypeOf(Value value) => Dialect.Type(value.Type, value.IsVarying);

    /// <summary>Gives a value its variables.</summary>
    public string[] Declare(Value value)
    {
        string wish = value.Name ?? (value.Type.Kind == IrTypeKind.Boolean ? value.IsVarying ? "mask" : "holds" : "t");
        return _locals[value] = [.. Enumerable.Range(0, Parts(value)).Select(part => Names.Fresh(Parts(value) == 1 ? wish : wish + (char)('A' + part)))];
    }

    /// <summary>Lets a value live on in the variables of another.</summary>
    public void Share(Value value, Value holder) => _locals[value] = _locals[holder];

    public Expression Negation(Value truth) => truth.Primitive == Arithmetic.Not && IsInlined(truth) ? Of(truth.Source!.Operands[0], 0) : Expression.Format("!{0}", Of(truth, 0));

    public Expression Of(Value value, int part)
        => value.IsConstant ? Dialect.Constant(value)
            : _locals.TryGetValue(value, out string[]? names) ? names[names.Length == 1 ? 0 : part]
            : Compute(value.Source!, part);

    public virtual Expression Vector(Value value, int part)
        => value.IsVarying ? Of(value, part) : _broadcasts.TryGetValue(value, out string? name) ? name : Dialect.Broadcast(value, Of(value, part));

    /// <summary>Gives a uniform value a vector variable too.</summary>
    public string DeclareBroadcast(Value value) => _broadcasts[value] = Names.Fresh(value.Number is null ? Of(value, 0).Text.TrimStart('@') + "Lanes" : NameOf(value));

    /// <summary>A value as a variable that holds <paramref name="target"/> takes it.</summary>
    public Expression For(Value target, Value value, int part) => target.IsVarying ? Vector(value, part) : Of(value, part);

    /// <summary>The lanes of a varying array that belong to one part.</summary>
    public Expression Column(Expression column, int part) => part == 0 ? column : $"{column}.From({Literals.Of(part)} * {Dialect.LaneCount})";

    /// <summary>What an instruction computes, for whole vectors or for none.</summary>
    public virtual Expression Compute(Instruction instruction, int part, params Expression[] outs)
    {
        var x = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.Apply when instruction.Primitive == Arithmetic.Any:
                var union = Enumerable.Range(0, Parts(x[0])).Select(each => Of(x[0], each)).Aggregate((left, right) => Expression.Format("{0} | {1}", left, right));
                return Dialect.Format(Arithmetic.Any.Vector, union);
            case Op.Apply when instruction.Primitive == Integers.Shortest:
                var least = Enumerable.Range(0, Parts(x[0])).Select(each => Vector(x[0], each)).Aggregate((left, right) => Dialect.Format(Integers.Min.Vector, left, right));
                return Dialect.Format(Integers.Shortest.Vector, least);
            case Op.Apply:
                return Apply(instruction, part, outs);
            case Op.Code:
                return Snippet(instruction, operand => Of(operand, part), outs);
            case Op.Input when Differentiation.IsSeed(instruction):
                return Dialect.Format("$L.Seed({0}, {1})", Sweep, Vector(x[0], part));
            case Op.Input when instruction.Side == Kernel.Swept && x[0].Number >= 0 && x[0].Number < Kernel.File.Layout.LeastCount(instruction.Side!.Value):
                return Dialect.Format(part == 0 ? "$L.Input({0}, {1})" : "$L.Input({0}, {1}, {2})", Sweep, Of(x[0], part), Literals.Of(part));
            case Op.Input when instruction.Side == Kernel.Swept && x is [_, var first, { IsVarying: true } index, var count]:
                return Dialect.Format("$L.Among({0}, {1}, {2}, {3})", Column($"{Sweep}.Inputs", part), Of(first, part), Of(count, part), Of(index, part));
            case Op.Input when instruction.Side == Kernel.Swept:
                return Dialect.Format("$L.Load<double>({0}, {1})", Column($"{Sweep}.Inputs", part), Of(x[0], part));
            case Op.Input:
                return Read($"{Sweep}.{(Kernel.Swept is null && instruction.Side == Side.Scenario ? "Scenario" : "Fixed")}", x[0], part);
            case Op.Load when _rows.TryGetValue(x[0], out string[]? rows):
                return Dialect.Format("$L.Gather({0}, {1})", rows[part], Of(x[1], part));
            case Op.Load when x is [{ IsVarying: true, Source: { Op: Op.Allocate, Operands: [{ Number: > 0 and <= Fusion.ShortVector } length] } }, { IsVarying: true }] && instruction.Result.Type.Kind == IrTypeKind.Real:
                return Dialect.Format("$L.Among({0}, 0, {1}, {2})", Column(Of(x[0], part), part), Of(length, part), Of(x[1], part));
            case Op.Load:
                return x[0].IsVarying
                    ? Dialect.Format($"$L.Load<{Dialect.LaneType(instruction.Result.Type)}>({{0}}, {{1}})", Column(Of(x[0], part), part), Of(x[1], part))
                    : Read(Of(x[0], part), x[1], part);
            case Op.Allocate:
                return instruction.Result.IsVarying ? $"{Sweep}.Column({Of(x[0], part)}, {Kernel.Step})" : $"{Sweep}.Scalars<{instruction.Result.Type.Element!.Code}>({Of(x[0], part)})";
            case Op.Replay:
                return Expression.Format(instruction.Result.Type.Kind switch { IrTypeKind.Real => "{0}", IrTypeKind.Integer => "(int){0}", _ => "{0} != 0" }, $"{Sweep}.Replay()");
            default:
                return Dialect.Format("$L.Occupied({0})", Sweep);
        }
    }

    /// <summary>The call that makes a check, an output or a store that varies.</summary>
    public virtual Expression Perform(Instruction instruction, int part)
    {
        var x = instruction.Operands;
        return instruction.Op switch
        {
            Op.Check => Dialect.Format(instruction.Mask is null ? "$L.Check({0})" : "$L.Check({0}, {1})", Array.ConvertAll(instruction.Uses, use => Vector(use, part))),
            Op.Output => Dialect.Format(part == 0 ? "$L.Put({0}, {1}, {2})" : "$L.Put({0}, {1}, {2}, {3})", Sweep, Of(x[0], 0), Vector(x[1], part), Literals.Of(part)),
            _ => Dialect.Format(
                instruction.Mask is null && !x[1].IsVarying ? "$L.Store({0}, {1}, {2})" : "$L.Store({0}, {1}, {2}, {3})",
                Column(Of(x[0], part), part),
                Of(x[1], part),
                Vector(x[2], part),
                Vector(instruction.Mask ?? Value.True, part)),
        };
    }

    /// <summary>What an instruction computes in the current lane.</summary>
    public Expression ComputeLane(Instruction instruction, int part, params Expression[] outs)
        => instruction.Op == Op.Code
            ? Snippet(instruction, operand => Lane(operand, part), outs)
            : Dialect.Format(instruction.Primitive?.Scalar ?? "$S.At({0}, {1})", Array.ConvertAll(instruction.Operands, operand => Lane(operand, part)));

    public Expression Lane(Value value, int part) => value switch
    {
        { IsVarying: false } => Of(value, part),
        { Type.Kind: IrTypeKind.Table } => ComputeLane(value.Source!, part),
        { Type.Kind: IrTypeKind.Array } => $"{Sweep}.CopyLane({Column(Of(value, part), part)}, {LaneIndex})",
        _ => Dialect.Lane(value.Type, Of(value, part), LaneIndex),
    };

    private static string NameOf(Value constant)
        => (constant.Type.Kind == IrTypeKind.Real ? "c" : "n") + Dialect.Constant(constant).Text.Replace("double.", "").Replace('.', '_').Replace("-", "Minus").Replace("+", "");

    private Expression Read(Expression table, Value index, int part) => Dialect.Format(index.IsVarying ? "$L.Gather({0}, {1})" : "$S.At({0}, {1})", table, Of(index, part));

    private Expression Apply(Instruction instruction, int part, Expression[] outs)
    {
        var (primitive, x) = (instruction.Primitive!, instruction.Operands);
        if (!instruction.Result.IsVarying)
        {
            return Dialect.Format(primitive.Scalar, Array.ConvertAll(x, operand => Of(operand, part)));
        }

        if (primitive == Arithmetic.Select)
        {
            string template = !x[0].IsVarying ? primitive.Scalar : x[1].Type.Kind == IrTypeKind.Integer ? "$V.ConditionalSelect<long>($V.As<double, long>({0}), {1}, {2})" : primitive.Vector;
            return Dialect.Format(template, Of(x[0], part), Vector(x[1], part), Vector(x[2], part));
        }

        return primitive.VectorByScalar is { } byScalar && (primitive == Arithmetic.Multiply ? Array.Exists(x, factor => factor.IsConstant || (!factor.IsVarying && !_broadcasts.ContainsKey(factor))) : !x[1].IsVarying)
            ? Dialect.Format(byScalar, Of(x[0], part), Of(x[1], part))
            : Dialect.Format(primitive.Vector, [.. x.Select(operand => Vector(operand, part)), .. outs]);
    }

    protected Expression Snippet(Instruction instruction, Func<Value, Expression> spell, Expression[] outs)
    {
        var snippet = instruction.Snippet!;
        var operands = instruction.Operands.Select(operand => snippet.IsOperator && operand is { IsConstant: true, Text: not "null" } ? Dialect.Format("$S.Opaque({0})", spell(operand)) : spell(operand));
        string template = snippet.Accessor is { } accessor ? snippet.Template.Replace("$A", Kernel.NameOf(accessor)) : snippet.Template.Replace("$W", Sweep);
        return Dialect.Format(template, [.. operands, .. outs]);
    }
}
