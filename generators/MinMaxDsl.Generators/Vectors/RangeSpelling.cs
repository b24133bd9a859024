using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>Spells a function of a box. A number that varies is a range, a mask is a truth that may be undecided, and anything else must be decided.</summary>
internal sealed class RangeSpelling(KernelEmitter kernel, Function function, NameScope names) : Spelling(kernel, function, names, "Box", _ => false)
{
    // The members of Box that need no tape. The others are called on the instance.
    private static readonly Dictionary<Primitive, string> Static = new()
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

    private static readonly Dictionary<Primitive, string> Renamed = new()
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

    private readonly HashSet<Value> _loopTests = [.. function.Body.Descendants().Where(exit => exit.Op == Op.Exit).SelectMany(exit => exit.Operands[0].Source?.Operands ?? [])];

    private string Bounded => Kernel.File.Type("Bounded");

    public override string TypeOf(Value value)
        => !value.IsVarying ? value.Type.Code : value.Type.IsNumber ? Bounded : value.Type.Kind == IrTypeKind.Array ? $"global::System.Span<{Bounded}>" : value.Type.Code;

    // A plain number converts by itself.
    public override Expression Vector(Value value, int part) => value is { IsUndefined: true, Type.IsNumber: true } ? $"{Bounded}.None" : value.IsUndefined ? "default" : Of(value, part);

    public override Expression Compute(Instruction instruction, int part, params Expression[] outs)
    {
        var x = instruction.Operands;
        return instruction.Op switch
        {
            Op.Input => Call(Sweep, instruction.Side.ToString(), [x[0]]),
            Op.Allocate => $"{Sweep}.Scalars<{(instruction.Result.IsVarying ? Bounded : instruction.Result.Type.Element!.Code)}>({Of(x[0], 0)})",
            Op.Code => Snippet(instruction, Decided, outs),
            _ when !Array.Exists(x, operand => operand.IsVarying) => base.Compute(instruction, part, outs),
            Op.Load when x[0] is { IsVarying: true, Type.Kind: IrTypeKind.Array } || instruction.Result.Type.Kind == IrTypeKind.Real => Call(Sweep, "Load", x),
            Op.Load => Kernel.Dialect.Format("$S.At({0}, {1})", Of(x[0], 0), Decided(x[1])),
            _ when instruction.Primitive == Contraction.Contract => $"{Sweep}.Contract({List(x.Take(3))}, [{List(x.Skip(3))}])",
            _ when instruction.Primitive == Contraction.HasSettled => $"{Sweep}.HasSettled([{List(x)}])",
            _ when !instruction.Result.Type.IsNumber => Expression.Format(Arithmetic.Select.Scalar, Decided(x[0]), Of(x[1], 0), Of(x[2], 0)),
            _ when instruction.Primitive == Arithmetic.Any && _loopTests.Contains(instruction.Result) => Call(Sweep, "GoesOn", x),
            _ => Static.TryGetValue(instruction.Primitive!, out string? name) ? Call(Kernel.File.Type("Box"), name, x)
                : Call(Sweep, Renamed.TryGetValue(instruction.Primitive!, out name) ? name : instruction.Primitive!.Name, x),
        };
    }

    public override Expression Perform(Instruction instruction, int part)
        => Call(Sweep, instruction.Op == Op.Output ? "Put" : instruction.Op.ToString(), instruction.Op == Op.Output ? instruction.Operands : [.. instruction.Operands, instruction.Mask ?? Value.True]);

    private Expression Call(string target, string method, Value[] operands) => $"{target}.{method}({List(operands)})";

    private string List(IEnumerable<Value> operands) => string.Join(", ", operands.Select(operand => Vector(operand, 0).Text));

    private Expression Decided(Value value)
        => !value.IsVarying || !value.Type.IsNumber ? Of(value, 0) : Expression.Format(value.Type.Kind == IrTypeKind.Boolean ? "{0} != 0" : "{0}", Call(Sweep, "Decide", [value]));
}
