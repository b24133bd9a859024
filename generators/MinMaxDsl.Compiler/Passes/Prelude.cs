using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Copies the part of a function that runs once for the batch.</summary>
internal sealed class Prelude(Division division, Builder? build = null) : Rewriter(division.Prelude, build)
{
    protected override void Visit(Instruction instruction)
    {
        if (instruction.Op != Op.Call)
        {
            base.Visit(instruction);
            return;
        }

        var callee = division.CalleeOf(instruction);
        if (!callee.Halves.TryGetValue((true, false), out var half))
        {
            var body = instruction.Callee!.Body;
            half = new Prelude(callee).Copy(instruction.Callee.Name + "Prelude", body, callee.Arguments(body.Parameters, early: true), callee.Results(body.Yields, early: true));
            callee.Halves[(true, false)] = half;
        }

        Add(new Instruction(Op.Call, half, Map(callee.Arguments(instruction.Operands, early: true))), callee.Results(instruction.Results, early: true));
    }

    protected override void Passed(Instruction instruction)
    {
        foreach (var result in instruction.Results.Where(division.IsTaped))
        {
            Build.Add(new Instruction(Op.Record, null, Map(result)));
        }
    }
}
