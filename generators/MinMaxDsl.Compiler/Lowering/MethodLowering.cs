using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Data;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The outcome of lowering one annotated method.</summary>
/// <param name="Main">Its function; null if it runs point by point.</param>
/// <param name="Obstacles">Why it does, or else what in it runs lane by lane.</param>
/// <param name="Sites">The source of each site.</param>
internal sealed record MethodLowering(Function? Main, IReadOnlyList<Obstacle> Obstacles, IReadOnlyList<IOperation> Sites)
{
    private bool HasGradient { get; init; }

    /// <summary>A loop that interval code cannot bound, if there is one.</summary>
    private Obstacle? Divergence { get; init; }

    /// <summary>The declaration's model, with a kernel for every method that has one, and the data that they read.</summary>
    public static ProblemModel? Complete(Declaration declaration, Sources sources, CancellationToken cancellation)
    {
        if (declaration.Model is not { IsUsable: true } model)
        {
            return declaration.Model;
        }

        var methods = model.Methods.Select((method, i) => Of(declaration, i, sources, cancellation).Complete(method, sources.Compilation));
        return model with { Methods = new(methods), Data = DataReader.Read(declaration, sources, cancellation) };
    }

    public static MethodLowering Of(Declaration declaration, int index, Sources sources, CancellationToken cancellation)
    {
        var symbol = declaration.Methods[index];
        Lowerer? lower = null;
        try
        {
            lower = new Lowerer(sources, declaration.Type, symbol, cancellation);
            var main = new Entry(lower, declaration.Model!, index).Lower(symbol);
            main = Rewriter.RemoveDeadCode(BoundsChecks.Remove(Rewriter.Run(main, _ => new Rewriter())));
            lower.CallOrder.Check(main);
            if (declaration.Methods.Count > 1)
            {
                lower.CallOrder.CheckIndependence(main, sources.EffectsOf(declaration, cancellation));
            }

            var obstacles = LaneLimits.Check(main).Select(slow => lower.ForeignCalls.Explain(slow.Call) with { TakesRanges = slow.TakesRanges });
            var distinct = obstacles.GroupBy(obstacle => obstacle.Syntax)
                .Select(same => same.OrderBy(obstacle => obstacle.TakesRanges).First());
            return new(main, [.. distinct], lower.Sites)
            {
                HasGradient = Differentiation.Applies(main) && !Staircases.AreIn(main, declaration.Model!),
                Divergence = Iteration.FindObstacle(main, declaration.Model!) is var (loop, reason)
                    ? new(lower.Sites[loop.Site].Syntax, reason, Remedy: "")
                    : null,
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Valid C# is never refused, so even a fault of ours only costs speed. The note keeps it from passing unseen.
            var failure = exception as UntranslatableException
                ?? (exception is InsufficientExecutionStackException ? Lowerer.TooLarge() : new UntranslatableException($"the translation failed with {exception.GetType().Name}", "please report this"));
            var syntax = lower is { Sites.Count: > 0 } ? lower.Sites[failure.Site ?? lower.Build.Site].Syntax : symbol.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
            return new(null, [new Obstacle(syntax, failure.Message, failure.Remedy)], []);
        }
    }

    private Method Complete(Method method, Compilation compilation) => method with
    {
        Kernel = Main is null ? null : new Kernel(Main, compilation.Options.CheckOverflow),
        HasGradient = HasGradient,
        IntervalObstacle = (Obstacles.FirstOrDefault(obstacle => !obstacle.TakesRanges) ?? Divergence) is { } barrier
            ? $"'{barrier.Quote()}' ({barrier.Line()}) has no interval form: {barrier.Reason}."
            : null,
        Slowdown = Slowdown(method.Name),
    };

    private string? Slowdown(string name)
    {
        if (Obstacles is not [var first, ..])
        {
            return null;
        }

        string others = Obstacles.Count > 1 ? $" and {Literals.Of(Obstacles.Count - 1)} more run" : " runs";
        return Main is null
            ? $"'{name}' runs point by point, which is several times slower, because of '{first.Quote()}': {first.Reason}."
            : $"In '{name}', '{first.Quote()}'{others} lane by lane, at scalar speed: {first.Reason}.";
    }
}
