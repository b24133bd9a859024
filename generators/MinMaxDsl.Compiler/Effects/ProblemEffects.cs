using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>The effects of all the annotated methods of a problem together, analysed when they are first needed.</summary>
internal sealed class ProblemEffects(Declaration problem, Sources sources, CancellationToken cancellation)
{
    public EffectSummary Summary => field ??= Analyse();

    private EffectSummary Analyse()
    {
        // Any operation can stand for the expression that makes the arguments.
        var site = sources.OperationOf(problem.OutputSources[0].Syntax!)!;
        return new EffectAnalysis(sources, problem.Type, cancellation).OfMethods(problem.Methods, site);
    }
}
