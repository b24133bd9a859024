using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>Bounds each step of an iterative method by its mean-value form, and ends the loop once its ranges stop growing.</summary>
/// <remarks>
/// For the step x ← g(x) and the centre c of the range X, g(X) ⊆ g(c) + g′(X)(X − c). Near a solution g′ is small, so the range
/// shrinks as the iterate's own error does. This is the operator of Krawczyk, applied to the user's own iteration.
/// </remarks>
internal sealed class Contraction(UniformityAnalysis uniformity, DependenceGraph graph) : Rewriter
{
    /// <summary>x, as a variable to differentiate a step by.</summary>
    public static readonly Primitive Track = IntervalPrimitive.Define("Track");

    public static readonly Primitive Centre = IntervalPrimitive.Define("Centre");

    /// <summary>x, as a constant of a step: its jumps in the box are none of that step's.</summary>
    public static readonly Primitive Steady = IntervalPrimitive.Define("Steady");

    /// <summary>(next, g(X), g(c), then each iterate and its tracked copy): next, narrowed by the mean-value form.</summary>
    public static readonly Primitive Contract = new("Contract", IrType.Real, "{0}", "", x => x[0]) { IsExact = false };

    /// <summary>(after, before): a range after a step, joined with the one before if the two differ little.</summary>
    public static readonly Primitive Widen = IntervalPrimitive.Define("Widen");

    /// <summary>(each carried value before and after a step): whether the step has kept within all the ranges.</summary>
    public static readonly Primitive HasSettled = new("HasSettled", IrType.Boolean, "false", "", _ => 0) { IsExact = false };

    /// <summary>(condition, x): x, or no value at all if the condition fails.</summary>
    public static readonly Primitive OnlyIf = IntervalPrimitive.Define("OnlyIf", "{1}");

    public static Function Run(Function main)
    {
        if (!main.ReachableInstructions().Any(instruction => instruction.Op == Op.Loop))
        {
            return main;
        }

        var graph = new DependenceGraph(main);
        return Rewrite(main, function => new Contraction(UniformityAnalysis.OfAllInputs(function), graph));
    }

    protected override Value[] CopyLoopBody(Instruction loop)
    {
        var method = new IterativeLoop(new LoopAnalysis(loop, graph), graph);
        Value[] state = method.CanStopAtFixedPoint ? [.. method.State] : [];

        // Copies from before the exits, which narrow the parameters themselves.
        var before = Array.ConvertAll(state, carried => Build.Apply(Steady, Map(carried)));
        var next = base.CopyLoopBody(loop);
        if (method.UsesMeanValueForm)
        {
            ApplyMeanValueForm(method, next);
        }

        if (state.Length > 0)
        {
            ExitAtFixedPoint(method, state, before, next);
        }

        return next;
    }

    private void ApplyMeanValueForm(IterativeLoop method, Value[] next)
    {
        var body = method.Loop.Body;
        var iterates = method.Iterates;
        var tracked = Array.ConvertAll(iterates, iterate => Build.Apply(Track, Map(iterate)));
        var overRange = CopyStep(method, iterates, tracked);
        var centres = Array.ConvertAll(iterates, iterate => Build.Apply(Centre, Map(iterate)));
        var atCentre = CopyStep(method, iterates, centres);
        Value[] pairs = [.. iterates.SelectMany((iterate, i) => new[] { Map(iterate), tracked[i] })];
        for (int i = 0; i < iterates.Length; i++)
        {
            int index = body.IndexOfParameter(iterates[i]);
            next[index] = Build.Apply(Contract, [next[index], overRange[i], atCentre[i], .. pairs]);
        }

        // A count that rises only while the error is large is sure to have risen wherever the loop goes on.
        foreach (var count in method.State.Where(carried => carried.Type.Kind == IrTypeKind.Integer))
        {
            next[body.IndexOfParameter(count)] = CopyStep(method, [count], Map(iterates))[0];
        }
    }

    private void ExitAtFixedPoint(IterativeLoop method, Value[] state, Value[] before, Value[] next)
    {
        var body = method.Loop.Body;
        foreach (var iterate in method.Iterates)
        {
            int index = body.IndexOfParameter(iterate);
            next[index] = Build.Apply(Widen, next[index], before[Array.IndexOf(state, iterate)]);
        }

        // Leaving now stands for all later steps, the last one included. What their other exits would take has been taken already.
        var hasSettled = Build.Apply(HasSettled, [.. state.SelectMany((carried, i) => new[] { before[i], After(carried) })]);
        var lastResults = method.CountedExit?.Operands.Skip(1)
            ?? method.Loop.Instruction.Results.Select(result => Value.Undefined(result.Type));
        var results = lastResults.Select(result => result.IsUndefined ? result : Build.Apply(OnlyIf, hasSettled, After(result)));
        Build.Exit(hasSettled, [.. results]);

        Value After(Value value) => body.IndexOfParameter(value) is >= 0 and var index ? next[index] : Map(value);
    }

    // A further copy of what computes the next values of some parameters from given iterates, on the path that takes no exit.
    private Value[] CopyStep(IterativeLoop method, Value[] parameters, Value[] iterates)
    {
        var loop = method.Loop;
        var facts = FactsWithoutExit(loop);
        Value[] results = [.. parameters.Select(loop.Next)];
        var slice = new Liveness(loop.Body, isRoot: _ => false, results, IsLiveIn);
        var copy = new SliceCopy(slice, Build, CopyCallee);
        foreach (var value in slice.LiveIn)
        {
            copy.Bind(value, Substitute(value));
        }

        copy.Visit(loop.Body);
        return Array.ConvertAll(results, copy.Map);

        bool IsLiveIn(Value value) => facts.ContainsKey(value) || loop.IsCarried(value) || value.Depth < loop.Body.Parameters[0].Depth;

        Value Substitute(Value value)
        {
            int index = Array.IndexOf(method.Iterates, value);
            if (index >= 0)
            {
                return iterates[index];
            }

            if (facts.TryGetValue(value, out var truth))
            {
                return truth;
            }

            bool isRange = value.Type.Kind == IrTypeKind.Real && uniformity.IsVarying(value);
            return isRange ? Build.Apply(Steady, Map(value)) : Map(value);
        }
    }

    private static Dictionary<Value, Value> FactsWithoutExit(LoopAnalysis loop)
    {
        var facts = new Dictionary<Value, Value>();
        foreach (var fact in loop.Instruction.Conditions.SelectMany(condition => PathFact.ImpliedBy(condition, holds: false)))
        {
            facts[fact.Condition] = Value.Of(fact.Holds);
        }

        return facts;
    }

    private sealed class SliceCopy(Liveness slice, Builder build, Func<Function, Function> copyCallee) : Rewriter(slice, build)
    {
        protected override Function CopyCallee(Function callee) => copyCallee(callee);
    }
}
