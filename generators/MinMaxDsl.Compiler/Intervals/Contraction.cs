using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>Bounds each round of an iterative method by its mean-value form, and ends the loop once its ranges stop growing.</summary>
/// <remarks>
/// For the round x ← g(x) and the centre c of the range X, g(X) ⊆ g(c) + g′(X)(X − c). Near a solution g′ is small, so the range
/// shrinks as the iterate's own error does. This is the operator of Krawczyk, applied to the user's own iteration.
/// </remarks>
internal sealed class Contraction(Spreads spreads, Dependence graph) : Rewriter
{
    /// <summary>x, as a variable to differentiate a round by.</summary>
    public static readonly Primitive Track = Narrowing.Define("Track");

    public static readonly Primitive Centre = Narrowing.Define("Centre");

    /// <summary>x, as a constant of a round: its jumps in the box are none of that round's.</summary>
    public static readonly Primitive Steady = Narrowing.Define("Steady");

    /// <summary>(next, g(X), g(c), then each iterate and its tracked copy): next, narrowed by the mean-value form.</summary>
    public static readonly Primitive Contract = new("Contract", IrType.Real, "{0}", "", x => x[0]) { IsExact = false };

    /// <summary>(after, before): a range after a round, joined with the one before if the two differ little.</summary>
    public static readonly Primitive Widen = Narrowing.Define("Widen");

    /// <summary>(each carried value before and after a round): whether the round has kept within all the ranges.</summary>
    public static readonly Primitive HasSettled = new("HasSettled", IrType.Boolean, "false", "", _ => 0) { IsExact = false };

    /// <summary>(condition, x): x, or no value at all if the condition fails.</summary>
    public static readonly Primitive OnlyIf = Narrowing.Define("OnlyIf", "{1}");

    public static Function Apply(Function main)
    {
        var graph = main.ReachableInstructions().Any(instruction => instruction.Op == Op.Loop) ? new Dependence(main) : null;
        return graph is null ? main : Run(main, function => new Contraction(Spreads.Of(function, _ => true), graph));
    }

    protected override Value[] Round(Instruction loop)
    {
        var (iteration, body) = (new Iteration(new Recurrence(loop, graph), graph), loop.Blocks[0]);
        Value[] state = iteration.Settles ? [.. body.Parameters.Except(iteration.Counters)] : [];

        // Copies from before the exits, which narrow the parameters themselves.
        var before = Array.ConvertAll(state, carried => Build.Apply(Steady, Map(carried)));
        var next = base.Round(loop);
        if (iteration.Contracts)
        {
            Tighten(iteration, next);
        }

        if (state.Length > 0)
        {
            foreach (var iterate in iteration.Iterates)
            {
                int index = Array.IndexOf(body.Parameters, iterate);
                next[index] = Build.Apply(Widen, next[index], before[Array.IndexOf(state, iterate)]);
            }

            // Leaving now stands for all later rounds, the last one included. What their other exits would take has been taken already.
            var hasSettled = Build.Apply(HasSettled, [.. state.SelectMany((carried, i) => new[] { before[i], After(carried) })]);
            var last = iteration.CountedExit?.Operands.Skip(1) ?? loop.Results.Select(result => Value.Undefined(result.Type));
            var results = last.Select(result => result.IsUndefined ? result : Build.Apply(OnlyIf, hasSettled, After(result)));
            Build.Exit(hasSettled, [.. results]);
        }

        return next;

        Value After(Value value) => Array.IndexOf(body.Parameters, value) is >= 0 and var index ? next[index] : Map(value);
    }

    private void Tighten(Iteration iteration, Value[] next)
    {
        var (iterates, parameters) = (iteration.Iterates, iteration.Loop.Body.Parameters);
        var tracked = Array.ConvertAll(iterates, iterate => Build.Apply(Track, Map(iterate)));
        var overRange = Update(iteration, iterates, tracked);
        var atCentre = Update(iteration, iterates, Array.ConvertAll(iterates, iterate => Build.Apply(Centre, Map(iterate))));
        Value[] pairs = [.. iterates.SelectMany((iterate, i) => new[] { Map(iterate), tracked[i] })];
        for (int i = 0; i < iterates.Length; i++)
        {
            int index = Array.IndexOf(parameters, iterates[i]);
            next[index] = Build.Apply(Contract, [next[index], overRange[i], atCentre[i], .. pairs]);
        }

        // A count that rises only while the error is large is sure to have risen wherever the loop goes on.
        foreach (var count in parameters.Except(iteration.Counters).Where(carried => carried.Type.Kind == IrTypeKind.Integer))
        {
            next[Array.IndexOf(parameters, count)] = Update(iteration, [count], Map(iterates))[0];
        }
    }

    // A further copy of what computes the next values of some parameters from given iterates, on the path that takes no exit.
    private Value[] Update(Iteration iteration, Value[] carried, Value[] iterates)
    {
        var (loop, body) = (iteration.Loop, iteration.Loop.Body);
        var known = new Dictionary<Value, Value>();
        foreach (var exit in body.Exits)
        {
            foreach (var (test, holds, _) in Narrowing.Implied(exit.Operands[0], holds: false))
            {
                known[test] = Value.Of(holds);
            }
        }

        Value[] results = [.. carried.Select(loop.Next)];
        var slice = new Liveness(body, _ => false, results, value
            => known.ContainsKey(value) || loop.IsCarried(value) || value.Depth < body.Parameters[0].Depth);
        var copy = new SliceCopy(slice, Build, CopyOf);
        foreach (var given in slice.Given)
        {
            int index = Array.IndexOf(iteration.Iterates, given);
            bool isRange = given.Type.Kind == IrTypeKind.Real && spreads.Of(given) == Spread.Varying;
            var substitute = index >= 0 ? iterates[index]
                : known.TryGetValue(given, out var truth) ? truth
                : isRange ? Build.Apply(Steady, Map(given))
                : Map(given);
            copy.Bind(given, substitute);
        }

        copy.Visit(body);
        return Array.ConvertAll(results, copy.Map);
    }

    private sealed class SliceCopy(Liveness slice, Builder build, Func<Function, Function> callee) : Rewriter(slice, build)
    {
        protected override Function CopyOf(Function original) => callee(original);
    }
}
