using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Copies the sweep of a function, turning every decision that differs by lane into a mask (if-conversion).</summary>
/// <remarks>Whatever could throw or loop is reached only while some lane is active, so it needs no mask if it is uniform.</remarks>
internal sealed class Predication(StageSplit split, Builder? build = null) : Rewriter(split.Sweep, build)
{
    // Empirical. Below this cost, running an arm that no lane takes is cheaper than a mispredicted branch.
    private const int MinSkippedCost = 24;

    // Over a box, no work is that cheap.
    private const int MinSkippedCostOverBox = 1;

    // The results of the lanes that have left the innermost diverging loop.
    private Value[] exitValues = [];

    /// <summary>The active lanes; null for all.</summary>
    private Value? mask;

    /// <summary>Confines what follows to the lanes that hold a point and not padding.</summary>
    public void MaskPadding()
    {
        mask = Build.Add(new Instruction(Op.Occupied, null), IrType.Boolean)[0];
        mask.Name = "occupied";
        mask.IsVarying = true;
    }

    protected override bool IsVarying(Value original) => split.Analysis.IsVarying(original);

    protected override Value? MaskOf(Instruction instruction) => NeedsMask(instruction) ? mask : null;

    protected override void AfterVisit(Instruction instruction)
    {
        foreach (var result in instruction.Results.Where(split.IsTaped))
        {
            Add(new Instruction(Op.Replay, null), [result]);
        }
    }

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Op == Op.Call)
        {
            VisitCall(instruction);
        }
        else if (instruction.Op == Op.Exit && split.Analysis.Diverges(Loop!))
        {
            VisitDivergentExit(instruction);
        }
        else
        {
            base.Visit(instruction);
        }
    }

    protected override void VisitIf(Instruction branch)
    {
        var condition = Map(branch.Operands[0]);
        if (!condition.IsVarying)
        {
            base.VisitIf(branch);
            return;
        }

        var whenTrue = CopyMaskedArm(branch, branch.Blocks[0], condition);
        var whenFalse = CopyMaskedArm(branch, branch.Blocks[1], Build.Not(condition));
        Bind(Live(branch.Results), [.. whenTrue.Zip(whenFalse, (first, second) => Build.Select(condition, first, second))]);
    }

    // A diverging loop also carries its mask and the exit values.
    protected override void VisitLoop(Instruction loop)
    {
        if (!split.Analysis.Diverges(loop))
        {
            base.VisitLoop(loop);
            return;
        }

        var body = loop.Blocks[0];
        var results = Live(loop.Results);
        var outer = (Loop, mask, exitValues);
        var copy = Build.Nested(() =>
        {
            Loop = loop;
            mask = MaskParameter();
            exitValues = Array.ConvertAll(results, ExitValueParameter);
            Build.Current.Parameters = [.. CopyParameters(Live(body.Parameters)), mask, .. exitValues];
            Visit(body);
            return [.. Map(Live(body.Parameters, body.Yields)), mask, .. exitValues];
        });
        (Loop, mask, exitValues) = outer;

        Value[] initial = [.. Map(Live(body.Parameters, loop.Operands)), mask ?? Value.True, .. UndefinedLike(results)];
        Bind(results, Build.Loop(initial, copy, Value.TypesOf(results)));
    }

    private static bool IsSpeculatable(Instruction instruction) => instruction.IsTotal || instruction.Op is Op.Load or Op.Check or Op.If;

    private static Value[] UndefinedLike(Value[] values) => Array.ConvertAll(values, value => Value.Undefined(value.Type));

    private bool NeedsMask(Instruction instruction) => instruction.Op switch
    {
        Op.Check => true,
        Op.Store or Op.Code => !instruction.IsTotal && split.Analysis.IsVarying(instruction),
        _ => false,
    };

    private Value MaskParameter() => Build.Parameter(IrType.Boolean, "active", isVarying: true);

    private Value ExitValueParameter(Value result)
        => Build.Parameter(result.Type, result.Name is null ? null : result.Name + "AtExit", isVarying: true);

    private Value[] CopyMaskedArm(Instruction branch, Block arm, Value isTaken)
    {
        var outer = mask;
        mask = outer is null ? isTaken : Build.And(outer, isTaken);
        var yields = ShouldSpeculate(arm) ? CopyArm(branch, arm) : CopyArmIfAnyLane(branch, arm);
        mask = outer;
        return yields;
    }

    private bool ShouldSpeculate(Block arm)
    {
        var work = arm.Descendants().FindAll(split.Sweep.Contains);
        if (!work.TrueForAll(IsSpeculatable))
        {
            return false;
        }

        int cost = work.Where(instruction => instruction.Op != Op.If).Sum(instruction => instruction.Cost);
        return cost < (split.HasPrelude ? MinSkippedCost : MinSkippedCostOverBox);
    }

    private Value[] CopyArmIfAnyLane(Instruction branch, Block arm)
    {
        var anyLane = Build.Apply(Arithmetic.Any, mask!);
        var taken = Build.Nested(() => CopyArm(branch, arm));
        var skipped = Build.Nested(() => UndefinedLike(taken.Yields));
        return Build.If(anyLane, taken, skipped);
    }

    // Lanes that stay take the values too, which a later exit overwrites: that keeps the condition off their path.
    private void VisitDivergentExit(Instruction exit)
    {
        var leaves = Map(exit.Operands[0]);
        var values = Map(Live(Loop!.Results, exit.Operands.Skip(1)));
        Value[] merged = [.. values.Select((value, i) => Build.Select(mask!, value, exitValues[i]))];
        if (leaves.IsVarying)
        {
            exitValues = merged;
            mask = Build.And(mask!, Build.Not(leaves));
            leaves = Build.Not(Build.Apply(Arithmetic.Any, mask));
        }

        Build.Exit(leaves, merged);
    }

    private void VisitCall(Instruction call)
    {
        var callee = split.CalleeOf(call);
        bool isMasked = mask is not null;
        if (!callee.Built.TryGetValue((Stage.Sweep, isMasked), out var sweep))
        {
            sweep = new Predication(callee).CopyHelper(call.Callee!, isMasked);
            callee.Built[(Stage.Sweep, isMasked)] = sweep;
        }

        var arguments = Map(callee.Arguments(call.Operands, Stage.Sweep));
        Add(new Instruction(Op.Call, sweep, mask is null ? arguments : [mask, .. arguments]), callee.Results(call.Results, Stage.Sweep));
    }

    private Function CopyHelper(Function helper, bool isMasked)
    {
        if (isMasked)
        {
            mask = MaskParameter();
            Build.Current.Parameters = [mask];
        }

        var body = helper.Body;
        return Copy(helper.Name, body, split.Arguments(body.Parameters, Stage.Sweep), split.Results(body.Yields, Stage.Sweep));
    }
}
