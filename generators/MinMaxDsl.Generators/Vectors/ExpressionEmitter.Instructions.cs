using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

// Instruction selection: the code that each kind of instruction becomes.
internal partial class ExpressionEmitter
{
    /// <summary>What an instruction computes, for whole vectors or for none.</summary>
    public virtual Expression Compute(Instruction instruction, int part, params Expression[] outs) => instruction.Op switch
    {
        Op.Apply when instruction.Primitive == Arithmetic.Any => AnyLane(instruction.Operands[0]),
        Op.Apply when instruction.Primitive == Integers.Shortest => MinLane(instruction.Operands[0]),
        Op.Apply => Apply(instruction, part, outs),
        Op.Code => Snippet(instruction, operand => Of(operand, part), outs),
        Op.Input => Input(instruction, part),
        Op.Load => Load(instruction, part),
        Op.Allocate => Allocate(instruction.Result, Of(instruction.Operands[0], part)),
        Op.Replay => Replay(instruction.Result.Type),
        _ => Target.Format("$L.Occupied({0})", Sweep),
    };

    /// <summary>The call that makes a check, an output or a store that varies.</summary>
    public virtual Expression Perform(Instruction instruction, int part) => instruction.Op switch
    {
        Op.Check => Check(instruction, part),
        Op.Output => Output(instruction.Operands[0], instruction.Operands[1], part),
        _ => Store(instruction, part),
    };

    /// <summary>What an instruction computes in the current lane.</summary>
    public Expression ComputeLane(Instruction instruction, int part, params Expression[] outs)
    {
        if (instruction.Op == Op.Code)
        {
            return Snippet(instruction, operand => Lane(operand, part), outs);
        }

        string template = instruction.Primitive?.Scalar ?? "$S.At({0}, {1})";
        return Target.Format(template, Array.ConvertAll(instruction.Operands, operand => Lane(operand, part)));
    }

    protected Expression Snippet(Instruction instruction, Func<Value, Expression> expressionOf, Expression[] outs)
    {
        var snippet = instruction.Snippet!;
        string template = snippet.Accessor is { } accessor
            ? snippet.Template.Replace("$A", Kernel.NameOf(accessor))
            : snippet.Template.Replace("$W", Sweep);
        return Target.Format(template, [.. instruction.Operands.Select(Operand), .. outs]);

        Expression Operand(Value operand)
        {
            bool hidesConstant = snippet.IsOperator && operand is { IsConstant: true, Text: not "null" };
            return hidesConstant ? Target.Format("$S.Opaque({0})", expressionOf(operand)) : expressionOf(operand);
        }
    }

    /// <summary>The lanes of a varying array that belong to one part.</summary>
    private Expression Column(Expression column, int part)
        => part == 0 ? column : $"{column}.From({Literals.Of(part)} * {Target.LaneCount})";

    private Expression AnyLane(Value mask)
    {
        var parts = Enumerable.Range(0, Parts(mask)).Select(part => Of(mask, part));
        return Target.Format(Arithmetic.Any.Vector, parts.Aggregate((left, right) => Expression.Format("{0} | {1}", left, right)));
    }

    private Expression MinLane(Value integers)
    {
        var parts = Enumerable.Range(0, Parts(integers)).Select(part => Vector(integers, part));
        return Target.Format(Integers.Shortest.Vector, parts.Aggregate((left, right) => Target.Format(Integers.Min.Vector, left, right)));
    }

    private Expression Apply(Instruction instruction, int part, Expression[] outs)
    {
        var primitive = instruction.Primitive!;
        var operands = instruction.Operands;
        if (!instruction.Result.IsVarying)
        {
            return Target.Format(primitive.Scalar, Array.ConvertAll(operands, operand => Of(operand, part)));
        }

        if (primitive == Arithmetic.Select)
        {
            return Select(operands[0], operands[1], operands[2], part);
        }

        if (primitive.VectorByScalar is { } byScalar && HasScalarOperand(primitive, operands))
        {
            return Target.Format(byScalar, Of(operands[0], part), Of(operands[1], part));
        }

        return Target.Format(primitive.Vector, [.. operands.Select(operand => Vector(operand, part)), .. outs]);
    }

    private bool HasScalarOperand(Primitive primitive, Value[] operands)
        => primitive == Arithmetic.Multiply
            ? Array.Exists(operands, factor => factor.IsConstant || (!factor.IsVarying && !broadcasts.ContainsKey(factor)))
            : !operands[1].IsVarying;

    private Expression Select(Value condition, Value whenTrue, Value whenFalse, int part)
    {
        string template = whenTrue.Type.Kind switch
        {
            _ when !condition.IsVarying => Arithmetic.Select.Scalar,
            IrTypeKind.Integer => "$V.ConditionalSelect<long>($V.As<double, long>({0}), {1}, {2})",
            _ => Arithmetic.Select.Vector,
        };
        return Target.Format(template, Of(condition, part), Vector(whenTrue, part), Vector(whenFalse, part));
    }

    private Expression Input(Instruction input, int part)
    {
        var place = input.Operands[0];
        if (Differentiation.IsSeed(input))
        {
            return Target.Format("$L.Seed({0}, {1})", Sweep, Vector(place, part));
        }

        if (input.Side != Kernel.Swept)
        {
            string source = Kernel.Swept is null && input.Side == Side.Scenario ? "Scenario" : "Fixed";
            return Read($"{Sweep}.{source}", place, part);
        }

        if (place.Number >= 0 && place.Number < Kernel.File.Layout.MinCount(input.Side!.Value))
        {
            return Target.Format(part == 0 ? "$L.Input({0}, {1})" : "$L.Input({0}, {1}, {2})", Sweep, Of(place, part), Literals.Of(part));
        }

        var inputs = Column($"{Sweep}.Inputs", part);
        return input.Operands is [_, var first, { IsVarying: true } index, var count]
            ? Target.Format("$L.Among({0}, {1}, {2}, {3})", inputs, Of(first, part), Of(count, part), Of(index, part))
            : Target.Format("$L.Load<double>({0}, {1})", inputs, Of(place, part));
    }

    private Expression Load(Instruction load, int part)
    {
        var buffer = load.Operands[0];
        var index = load.Operands[1];
        if (rows.TryGetValue(buffer, out string[]? names))
        {
            return Target.Format("$L.Gather({0}, {1})", names[part], Of(index, part));
        }

        if (!buffer.IsVarying)
        {
            return Read(Of(buffer, part), index, part);
        }

        var column = Column(Of(buffer, part), part);
        if (index.IsVarying
            && load.Result.Type.Kind == IrTypeKind.Real
            && buffer.Source is { Op: Op.Allocate, Operands: [{ Number: > 0 and <= InstructionSelection.MaxShortVectorLength } length] })
        {
            return Target.Format("$L.Among({0}, 0, {1}, {2})", column, Of(length, part), Of(index, part));
        }

        return Target.Format($"$L.Load<{VectorTarget.LaneType(load.Result.Type)}>({{0}}, {{1}})", column, Of(index, part));
    }

    private Expression Read(Expression table, Value index, int part)
        => Target.Format(index.IsVarying ? "$L.Gather({0}, {1})" : "$S.At({0}, {1})", table, Of(index, part));

    private Expression Allocate(Value array, Expression length)
        => array.IsVarying ? $"{Sweep}.Column({length}, {Kernel.Step})" : $"{Sweep}.Scalars<{array.Type.Element!.Code}>({length})";

    private Expression Replay(IrType type)
    {
        string conversion = type.Kind switch
        {
            IrTypeKind.Real => "{0}",
            IrTypeKind.Integer => "(int){0}",
            _ => "{0} != 0",
        };
        return Expression.Format(conversion, $"{Sweep}.Replay()");
    }

    private Expression Check(Instruction check, int part)
    {
        string template = check.Mask is null ? "$L.Check({0})" : "$L.Check({0}, {1})";
        return Target.Format(template, Array.ConvertAll(check.Uses, use => Vector(use, part)));
    }

    private Expression Output(Value place, Value value, int part)
    {
        string template = part == 0 ? "$L.Put({0}, {1}, {2})" : "$L.Put({0}, {1}, {2}, {3})";
        return Target.Format(template, Sweep, Of(place, 0), Vector(value, part), Literals.Of(part));
    }

    private Expression Store(Instruction store, int part)
    {
        var column = Column(Of(store.Operands[0], part), part);
        var index = store.Operands[1];
        string template = store.Mask is null && !index.IsVarying ? "$L.Store({0}, {1}, {2})" : "$L.Store({0}, {1}, {2}, {3})";
        return Target.Format(template, column, Of(index, part), Vector(store.Operands[2], part), Vector(store.Mask ?? Value.True, part));
    }
}
