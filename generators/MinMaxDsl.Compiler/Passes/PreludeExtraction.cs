using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Copies the part of a function that runs once for the batch, and records the values that the sweep replays.</summary>
internal sealed class PreludeExtraction(StageSplit split, Builder? build = null) : Rewriter(split.Prelude, build)
{
    protected override void Visit(Instruction instruction)
    {
        if (instruction.Op == Op.Call)
        {
            VisitCall(instruction);
        }
        else
        {
            base.Visit(instruction);
        }
    }

    protected override void AfterVisit(Instruction instruction)
    {
        foreach (var result in instruction.Results.Where(split.IsTaped))
        {
            Build.Add(new Instruction(Op.Record, null, Map(result)));
        }
    }

    private void VisitCall(Instruction call)
    {
        var callee = split.CalleeOf(call);
        var key = (Stage.Prelude, IsMasked: false);
        if (!callee.Built.TryGetValue(key, out var prelude))
        {
            prelude = new PreludeExtraction(callee).CopyHelper(call.Callee!);
            callee.Built[key] = prelude;
        }

        var arguments = Map(callee.Arguments(call.Operands, Stage.Prelude));
        Add(new Instruction(Op.Call, prelude, arguments), callee.Results(call.Results, Stage.Prelude));
    }

    private Function CopyHelper(Function helper)
    {
        var parameters = split.Arguments(helper.Body.Parameters, Stage.Prelude);
        var yields = split.Results(helper.Body.Yields, Stage.Prelude);
        return Copy(helper.Name + "Prelude", helper.Body, parameters, yields);
    }
}
