using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>For <c>[FastMath]</c>: multiplies by a reciprocal wherever one division can then serve for several.</summary>
internal sealed class Reciprocals(Spreads spreads) : Rewriter
{
    private readonly ILookup<Value, Instruction> _divisions
        = spreads.Function.Body.Descendants().Where(instruction => instruction.Primitive == Arithmetic.Divide).ToLookup(division => division.Operands[1]);

    public static Function Share(Function main, Func<Instruction, bool> isSwept) => Run(main, function => new Reciprocals(Spreads.Of(function, isSwept)));

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Primitive == Arithmetic.Divide
            && instruction.Operands is [var dividend, var divisor]
            && spreads.Of(instruction) == Spread.Varying
            && (spreads.Of(divisor) != Spread.Varying || divisor.Depth <= Loop?.Blocks[0].Parameters.FirstOrDefault()?.Depth - 1 || _divisions[divisor].Skip(1).Any()))
        {
            Bind(instruction.Result, Build.Apply(Arithmetic.Multiply, Map(dividend), Build.Apply(Arithmetic.Divide, Value.Of(1.0), Map(divisor))));
        }
        else
        {
            base.Visit(instruction);
        }
    }
}
