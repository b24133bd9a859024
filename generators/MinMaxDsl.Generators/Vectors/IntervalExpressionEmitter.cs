using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>The expressions of a function's interval extension.</summary>
/// <remarks>A number that varies is a range, a mask is a condition that may be undecided, and anything else must be decided.</remarks>
internal sealed class IntervalExpressionEmitter(KernelEmitter kernel, Function function, NameScope names)
    : ExpressionEmitter(kernel, function, names, "Box")
{
    // The members of Box that need no tape. The others are called on the instance.
    private static readonly Dictionary<Primitive, string> StaticMethods = new()
    {
        [Arithmetic.Less] = "Less",
        [Arithmetic.LessOrEqual] = "LessOrEqual",
        [Arithmetic.Equal] = "Equal",
        [Arithmetic.IsNaN] = "IsNaN",
        [Arithmetic.Not] = "Not",
        [Arithmetic.And] = "And",
        [Arithmetic.Or] = "Or",
        [Arithmetic.Differ] = "Differ",
        [Integers.Less] = "Less",
        [Integers.LessOrEqual] = "LessOrEqual",
        [Integers.Equal] = "Equal",
        [Integers.InRange] = "InRange",
        [Integers.ToReal] = "ToDouble",
        [Integers.FromReal] = "ToInt32",
        [Integers.Add] = "IntegerAdd",
        [Integers.Subtract] = "IntegerSubtract",
        [Integers.Multiply] = "IntegerMultiply",
        [Integers.Divide] = "IntegerDivide",
        [Integers.Remainder] = "IntegerRemainder",
        [Integers.And] = "IntegerAnd",
        [Integers.Or] = "IntegerOr",
        [Integers.Xor] = "IntegerXor",
        [Integers.ShiftLeft] = "IntegerShiftLeft",
        [Integers.ShiftRight] = "IntegerShiftRight",
        [Integers.ShiftRightUnsigned] = "IntegerShiftRightUnsigned",
        [Functions.Floor] = "Floor",
        [Functions.Ceiling] = "Ceiling",
        [Functions.Truncate] = "Truncate",
        [Functions.Round] = "Round",
        [Functions.RoundAwayFromZero] = "RoundAwayFromZero",
        [Functions.ILogB] = "ILogB",
        [Narrowing.AtMost] = "AtMost",
        [Narrowing.AtLeast] = "AtLeast",
        [Narrowing.Defined] = "Defined",
        [Contraction.Centre] = "Centre",
        [Contraction.Steady] = "Steady",
        [Contraction.OnlyIf] = "OnlyIf",
    };

    private static readonly Dictionary<Primitive, string> RenamedMethods = new()
    {
        [Arithmetic.Add] = "Add",
        [Arithmetic.Subtract] = "Subtract",
        [Arithmetic.Multiply] = "Multiply",
        [Arithmetic.Divide] = "Divide",
        [Arithmetic.Remainder] = "Remainder",
        [Arithmetic.Negate] = "Negate",
        [Arithmetic.Select] = "Select",
        [Arithmetic.Any] = "Any",
        [Integers.Min] = "Min",
        [Integers.Max] = "Max",
        [Functions.MinNative] = "MinNumber",
        [Functions.MaxNative] = "MaxNumber",
        [Functions.MinMagnitudeNumber] = "MinMagnitude",
        [Functions.MaxMagnitudeNumber] = "MaxMagnitude",
        [Functions.MultiplyAddEstimate] = "FusedMultiplyAdd",
        [Functions.LogBase] = "LogBase",
    };

    private readonly HashSet<Value> loopTests =
    [
        .. function.Body.Descendants().Where(exit => exit.Op == Op.Exit).SelectMany(exit => exit.Operands[0].Source?.Operands ?? []),
    ];

    private string Bounded => Kernel.File.Type("Bounded");

    public override string TypeOf(Value value) => value switch
    {
        { IsVarying: true, Type.IsNumber: true } => Bounded,
        { IsVarying: true, Type.Kind: IrTypeKind.Array } => $"global::System.Span<{Bounded}>",
        _ => value.Type.Code,
    };

    // A plain number converts by itself.
    public override Expression Vector(Value value, int part) => value switch
    {
        { IsUndefined: true, Type.IsNumber: true } => $"{Bounded}.None",
        { IsUndefined: true } => "default",
        _ => Of(value, part),
    };

    public override Expression Compute(Instruction instruction, int part, params Expression[] outs) => instruction.Op switch
    {
        Op.Input => Call(Sweep, instruction.Side.ToString(), [instruction.Operands[0]]),
        Op.Allocate => $"{Sweep}.Scalars<{ElementType(instruction.Result)}>({Of(instruction.Operands[0], 0)})",
        Op.Code => Snippet(instruction, Decided, outs),
        _ when !Array.Exists(instruction.Operands, operand => operand.IsVarying) => base.Compute(instruction, part, outs),
        Op.Load => Load(instruction),
        _ => Apply(instruction.Primitive!, instruction.Operands, instruction.Result),
    };

    public override Expression Perform(Instruction instruction, int part)
        => instruction.Op == Op.Output
            ? Call(Sweep, "Put", instruction.Operands)
            : Call(Sweep, instruction.Op.ToString(), [.. instruction.Operands, instruction.Mask ?? Value.True]);

    private string ElementType(Value array) => array.IsVarying ? Bounded : array.Type.Element!.Code;

    private Expression Load(Instruction load)
    {
        var buffer = load.Operands[0];
        bool takesHull = buffer is { IsVarying: true, Type.Kind: IrTypeKind.Array } || load.Result.Type.Kind == IrTypeKind.Real;
        return takesHull ? Call(Sweep, "Load", load.Operands) : Target.Format("$S.At({0}, {1})", Of(buffer, 0), Decided(load.Operands[1]));
    }

    private Expression Apply(Primitive primitive, Value[] operands, Value result)
    {
        if (primitive == Contraction.Contract)
        {
            // The next iterate and the two images of the round come first, and then the iterates.
            const int Leading = 3;
            return $"{Sweep}.Contract({List(operands.Take(Leading))}, [{List(operands.Skip(Leading))}])";
        }

        if (primitive == Contraction.HasSettled)
        {
            return $"{Sweep}.HasSettled([{List(operands)}])";
        }

        if (!result.Type.IsNumber)
        {
            return Expression.Format(Arithmetic.Select.Scalar, Decided(operands[0]), Of(operands[1], 0), Of(operands[2], 0));
        }

        if (primitive == Arithmetic.Any && loopTests.Contains(result))
        {
            return Call(Sweep, "GoesOn", operands);
        }

        if (StaticMethods.TryGetValue(primitive, out string? method))
        {
            return Call(Kernel.File.Type("Box"), method, operands);
        }

        return Call(Sweep, RenamedMethods.TryGetValue(primitive, out string? renamed) ? renamed : primitive.Name, operands);
    }

    private Expression Call(string target, string method, Value[] operands) => $"{target}.{method}({List(operands)})";

    private string List(IEnumerable<Value> operands) => string.Join(", ", operands.Select(operand => Vector(operand, 0).Text));

    private Expression Decided(Value value)
    {
        if (!value.IsVarying || !value.Type.IsNumber)
        {
            return Of(value, 0);
        }

        return Expression.Format(value.Type.Kind == IrTypeKind.Boolean ? "{0} != 0" : "{0}", Call(Sweep, "Decide", [value]));
    }
}
