using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Value range propagation over the integers of vectorised code.</summary>
/// <remarks>
/// It drops the wrapping of sums that cannot overflow and the checks of indices that cannot be out of range. An index that is put
/// together from the results of tests is the usual case. What a loop carries counts as unknown.
/// </remarks>
internal sealed class IntegerRanges : Rewriter
{
    private static readonly (double Min, double Max) Unknown = (int.MinValue, int.MaxValue);

    private static readonly Primitive AddNoWrap = new("small +", IrType.Integer, "{0} + {1}", "{0} + {1}", Integers.Add.Evaluate);
    private static readonly Primitive SubtractNoWrap = new("small -", IrType.Integer, "{0} - {1}", "{0} - {1}", Integers.Subtract.Evaluate);

    private readonly Dictionary<Value, (double Min, double Max)> ranges = [];

    public static Function Run(Function main) => Rewrite(main, _ => new IntegerRanges());

    protected override void Visit(Instruction instruction)
    {
        var primitive = instruction.Primitive;
        var operands = instruction.Operands;
        bool cannotWrap = TryRecordRange(instruction);
        if (cannotWrap && instruction.Result.IsVarying && (primitive == Integers.Add || primitive == Integers.Subtract))
        {
            Bind(instruction.Result, Build.Apply(primitive == Integers.Add ? AddNoWrap : SubtractNoWrap, Map(operands)));
        }
        else if (primitive == Integers.InRange && IsAlwaysInRange(operands[0], operands[1]))
        {
            Bind(instruction.Result, Value.True);
        }
        else
        {
            base.Visit(instruction);
        }
    }

    protected override void VisitIf(Instruction branch)
    {
        base.VisitIf(branch);
        for (int i = 0; i < branch.Results.Length; i++)
        {
            ranges[branch.Results[i]] = Hull(branch.Blocks[0].Yields[i], branch.Blocks[1].Yields[i]);
        }
    }

    private bool TryRecordRange(Instruction instruction)
    {
        if (instruction is not { Op: Op.Apply, Results: [{ Type.Kind: IrTypeKind.Integer }] })
        {
            return false;
        }

        var range = UnwrappedRange(instruction.Primitive!, instruction.Operands);
        bool fits = range.Min > int.MinValue && range.Max < int.MaxValue;
        if (fits)
        {
            ranges[instruction.Result] = range;
        }

        return fits;
    }

    private bool IsAlwaysInRange(Value index, Value length) => RangeOf(index).Min >= 0 && RangeOf(index).Max < RangeOf(length).Min;

    private (double Min, double Max) RangeOf(Value value)
    {
        if (value.Number is { } number)
        {
            return (number, number);
        }

        return ranges.TryGetValue(value, out var range) ? range : Unknown;
    }

    private (double Min, double Max) Hull(Value first, Value second)
        => (Math.Min(RangeOf(first).Min, RangeOf(second).Min), Math.Max(RangeOf(first).Max, RangeOf(second).Max));

    // The range of the result, were it not to wrap around.
    private (double Min, double Max) UnwrappedRange(Primitive primitive, Value[] operands)
    {
        if (operands.Length != 2)
        {
            return primitive == Arithmetic.Select ? Hull(operands[1], operands[2]) : Unknown;
        }

        var a = RangeOf(operands[0]);
        var b = RangeOf(operands[1]);
        if (primitive == Integers.Add)
        {
            return (a.Min + b.Min, a.Max + b.Max);
        }

        if (primitive == Integers.Subtract)
        {
            return (a.Min - b.Max, a.Max - b.Min);
        }

        if (primitive == Integers.Multiply)
        {
            double[] products = [a.Min * b.Min, a.Min * b.Max, a.Max * b.Min, a.Max * b.Max];
            return (products.Min(), products.Max());
        }

        return Unknown;
    }
}
