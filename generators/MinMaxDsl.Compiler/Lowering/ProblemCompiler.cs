using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Data;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Intervals;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The compiler's driver: lowers the methods of one problem, and finds out which forms each of them can have.</summary>
internal sealed class ProblemCompiler(Declaration declaration, Sources sources, CancellationToken cancellation)
{
    private readonly ProblemEffects effects = new(declaration, sources, cancellation);

    /// <summary>The declaration's model, with a kernel for every method that has one, and the data that they read.</summary>
    public ProblemModel? Compile()
    {
        if (declaration.Model is not { IsUsable: true } model)
        {
            return declaration.Model;
        }

        bool checksOverflow = sources.Compilation.Options.CheckOverflow;
        var methods = model.Methods.Select((method, i) => CompileMethod(i).Complete(method, checksOverflow));
        return model with { Methods = new(methods), Data = DataReader.Read(declaration, sources, effects) };
    }

    public MethodLowering CompileMethod(int index)
    {
        var symbol = declaration.Methods[index];
        var model = declaration.Model!;
        Lowerer? lowerer = null;
        try
        {
            lowerer = new Lowerer(sources, declaration.Type, symbol, cancellation);
            var main = Simplify(lowerer.LowerMethod(model, index));
            lowerer.CallOrder.Check(main);
            if (declaration.Methods.Count > 1)
            {
                lowerer.CallOrder.CheckIndependence(main, effects.Summary);
            }

            return new(main, FindLaneObstacles(main, lowerer))
            {
                HasGradient = Differentiation.Applies(main) && !Staircases.AreIn(main, model),
                Divergence = IterativeLoop.FindObstacle(main, model) is var (loop, reason)
                    ? new(lowerer.Context.Sites[loop.Site].Syntax, reason, Remedy: "")
                    : null,
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var failure = AsUntranslatable(exception);
            var syntax = lowerer?.Context is { Sites.Count: > 0 } context
                ? context.Sites[failure.Site ?? context.Site].Syntax
                : symbol.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
            return new(null, [new Obstacle(syntax, failure.Message, failure.Remedy)]);
        }
    }

    private static Function Simplify(Function main)
    {
        var folded = Rewriter.Rewrite(main, _ => new Rewriter());
        return Rewriter.RemoveDeadCode(BoundsCheckElimination.Run(folded));
    }

    // One obstacle for each expression: the one without an interval form, if there is such a one.
    private static List<Obstacle> FindLaneObstacles(Function main, Lowerer lowerer)
        => VectorLegality.Check(main)
            .Select(slow => lowerer.LaneCauses.Explain(slow.Call) with { TakesRanges = slow.TakesRanges })
            .GroupBy(obstacle => obstacle.Syntax)
            .Select(same => same.OrderBy(obstacle => obstacle.TakesRanges).First())
            .ToList();

    // Valid C# is never refused, so even a fault of ours only costs speed. The note keeps it from passing unseen.
    private static UntranslatableException AsUntranslatable(Exception exception) => exception switch
    {
        UntranslatableException failure => failure,
        InsufficientExecutionStackException => LoweringContext.TooLarge(),
        _ => new($"the translation failed with {exception.GetType().Name}", "please report this"),
    };
}
