using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Copies the part of a function that runs for each vector of points, turning every decision that differs by lane into a mask.</summary>
/// <remarks>Whatever could throw or loop is reached only while some lane is active, so it needs no mask if it is uniform.</remarks>
internal sealed class Predication(Division division, Builder? build = null) : Rewriter(division.Swept, build)
{
    // Below this cost, running an arm that no lane takes is cheaper than a mispredicted branch. Over a box, no arm is that cheap.
    private const int WorthSkipping = 24;

    // What the lanes that have left the innermost diverging loop took with them.
    private Value[] _finished = [];

    /// <summary>The active lanes; null for all.</summary>
    public Value? Mask { get; set; }

    protected override bool IsVarying(Value original) => division.Spreads.Of(original) == Spread.Varying;

    protected override Value? MaskOf(Instruction instruction)
        => instruction.Op == Op.Check || (instruction.Op is Op.Store or Op.Code && !instruction.IsTotal && division.Spreads.Of(instruction) == Spread.Varying) ? Mask : null;

    protected override void Passed(Instruction instruction)
    {
        foreach (var result in instruction.Results.Where(division.IsTaped))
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
        else if (instruction.Op == Op.Exit && division.Spreads.Diverges(Loop!))
        {
            VisitExit(instruction);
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

        var whenTrue = MaskedArm(branch, branch.Blocks[0], condition);
        var whenFalse = MaskedArm(branch, branch.Blocks[1], Build.Not(condition));
        Bind(Live(branch.Results), [.. whenTrue.Zip(whenFalse, (first, second) => Build.Select(condition, first, second))]);
    }

    protected override void VisitLoop(Instruction loop)
    {
        if (!division.Spreads.Diverges(loop))
        {
            base.VisitLoop(loop);
            return;
        }

        var (body, results) = (loop.Blocks[0], Live(loop.Results));
        var outer = (Loop, Mask, _finished);
        var copy = Build.Nested(() =>
        {
            Loop = loop;
            Mask = Build.Parameter(IrType.Boolean, "active", isVarying: true);
            _finished = Array.ConvertAll(results, result => Build.Parameter(result.Type, result.Name is null ? null : result.Name + "AtExit", isVarying: true));
            Build.Current.Parameters = [.. Parameters(Live(body.Parameters)), Mask, .. _finished];
            Visit(body);
            return [.. Map(Live(body.Parameters, body.Yields)), Mask, .. _finished];
        });
        (Loop, Mask, _finished) = outer;
        Value[] initial = [.. Map(Live(body.Parameters, loop.Operands)), Mask ?? Value.True, .. results.Select(result => Value.Undefined(result.Type))];
        Bind(results, Build.Loop(initial, copy, Array.ConvertAll(results, result => result.Type)));
    }

    private static bool MayRunIdle(Instruction instruction) => instruction.IsTotal || instruction.Op is Op.Load or Op.Check or Op.If;

    private Value[] MaskedArm(Instruction branch, Block arm, Value taken)
    {
        var outer = Mask;
        Mask = outer is null ? taken : Build.And(outer, taken);
        var work = arm.Descendants().FindAll(division.Swept.Has);
        Value[] yields;
        if (work.TrueForAll(MayRunIdle) && work.Where(instruction => instruction.Op != Op.If).Sum(instruction => instruction.Cost) < (division.HasPrelude ? WorthSkipping : 1))
        {
            yields = Arm(branch, arm);
        }
        else
        {
            var anyLane = Build.Apply(Arithmetic.Any, Mask);
            var guarded = Build.Nested(() => Arm(branch, arm));
            yields = Build.If(anyLane, guarded, Build.Nested(() => Array.ConvertAll(guarded.Yields, value => Value.Undefined(value.Type))));
        }

        Mask = outer;
        return yields;
    }

    // Lanes that stay take the values too, which a later exit overwrites: that keeps the condition off their path.
    private void VisitExit(Instruction exit)
    {
        var leaves = Map(exit.Operands[0]);
        Value[] finished = [.. Map(Live(Loop!.Results, exit.Operands.Skip(1))).Select((value, i) => Build.Select(Mask!, value, _finished[i]))];
        if (leaves.IsVarying)
        {
            (_finished, Mask) = (finished, Build.And(Mask!, Build.Not(leaves)));
            leaves = Build.Not(Build.Apply(Arithmetic.Any, Mask));
        }

        Build.Exit(leaves, finished);
    }

    private void VisitCall(Instruction call)
    {
        var callee = division.CalleeOf(call);
        if (!callee.Halves.TryGetValue((false, Mask is not null), out var half))
        {
            var (body, inner) = (call.Callee!.Body, new Predication(callee));
            if (Mask is not null)
            {
                inner.Build.Current.Parameters = [inner.Mask = inner.Build.Parameter(IrType.Boolean, "active", isVarying: true)];
            }

            half = inner.Copy(call.Callee.Name, body, callee.Arguments(body.Parameters, early: false), callee.Results(body.Yields, early: false));
            callee.Halves[(false, Mask is not null)] = half;
        }

        var arguments = Map(callee.Arguments(call.Operands, early: false));
        Add(new Instruction(Op.Call, half, Mask is null ? arguments : [Mask, .. arguments]), callee.Results(call.Results, early: false));
    }
}
