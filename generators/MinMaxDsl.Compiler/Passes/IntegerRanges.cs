using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, drops the wrapping of sums that cannot overflow and the checks of indices that cannot be out of range.</summary>
/// <remarks>An index that is put together from the results of tests is the usual case. What a loop carries counts as unknown.</remarks>
internal sealed class IntegerRanges : Rewriter
{
    private static readonly (double Least, double Most) Unknown = (int.MinValue, int.MaxValue);

    private static readonly Primitive Sum = new("small +", IrType.Integer, "{0} + {1}", "{0} + {1}", Integers.Add.Evaluate);
    private static readonly Primitive Difference = new("small -", IrType.Integer, "{0} - {1}", "{0} - {1}", Integers.Subtract.Evaluate);

    private readonly Dictionary<Value, (double Least, double Most)> _ranges = [];

    public static Function Use(Function main) => Run(main, _ => new IntegerRanges());

    protected override void Visit(Instruction instruction)
    {
        var (primitive, x) = (instruction.Primitive, instruction.Operands);
        if (instruction.Op == Op.Apply && instruction.Results is [{ Type.Kind: IrTypeKind.Integer } result] && Exact(primitive!, x) is var range && range.Least > int.MinValue && range.Most < int.MaxValue)
        {
            _ranges[result] = range;
            if (result.IsVarying && (primitive == Integers.Add || primitive == Integers.Subtract))
            {
                Bind(result, Build.Apply(primitive == Integers.Add ? Sum : Difference, Map(x)));
                return;
            }
        }

        if (primitive == Integers.InRange && Of(x[0]).Least >= 0 && Of(x[0]).Most < Of(x[1]).Least)
        {
            Bind(instruction.Result, Value.True);
            return;
        }

        base.Visit(instruction);
        for (int i = 0; instruction.Op == Op.If && i < instruction.Results.Length; i++)
        {
            _ranges[instruction.Results[i]] = Either(instruction.Blocks[0].Yields[i], instruction.Blocks[1].Yields[i]);
        }
    }

    private (double Least, double Most) Of(Value value) => value.Number is { } number ? (number, number) : _ranges.TryGetValue(value, out var range) ? range : Unknown;

    private (double, double) Either(Value first, Value second) => (Math.Min(Of(first).Least, Of(second).Least), Math.Max(Of(first).Most, Of(second).Most));

    // The range of the result, were it not to wrap around.
    private (double Least, double Most) Exact(Primitive primitive, Value[] x)
    {
        if (x.Length != 2)
        {
            return primitive == Arithmetic.Select ? Either(x[1], x[2]) : Unknown;
        }

        var (a, b) = (Of(x[0]), Of(x[1]));
        double[] products = [a.Least * b.Least, a.Least * b.Most, a.Most * b.Least, a.Most * b.Most];
        return primitive == Integers.Add ? (a.Least + b.Least, a.Most + b.Most)
            : primitive == Integers.Subtract ? (a.Least - b.Most, a.Most - b.Least)
            : primitive == Integers.Multiply ? (products.Min(), products.Max())
            : Unknown;
    }
}
