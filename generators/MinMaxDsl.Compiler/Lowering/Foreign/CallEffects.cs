using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Asks the effect analysis about code that is run without being translated, and refuses side effects.</summary>
internal sealed class CallEffects(LoweringContext context, EffectAnalysis analysis, CallOrder callOrder)
{
    public static UntranslatableException CalledForEffects(IMethodSymbol method)
        => new($"{method.Brief()} is called for its side effects", "remove the call, or use a method that returns its results");

    /// <summary>How freely a call at the current site may be moved.</summary>
    /// <exception cref="UntranslatableException">It has side effects.</exception>
    public Purity PurityOf(IMethodSymbol method, ITypeSymbol? receiverType)
    {
        var effects = analysis.OfCall(method, receiverType, context.CurrentOperation);
        if (effects.HasSideEffects)
        {
            throw method.ReturnsVoid && !method.HasOutputs() ? CalledForEffects(method) : Place.SideEffect();
        }

        // An unknown call reads its own data afresh at each point.
        if (!effects.IsPure)
        {
            return Purity.Unknown;
        }

        foreach (var path in effects.Reads)
        {
            callOrder.RecordRead(path);
        }

        return Purity.MayThrow;
    }

    /// <summary>
    /// Refuses the use of a type whose static constructor changes anything but that type, since a batch would skip or delay it.
    /// </summary>
    public void CheckInitialiser(INamedTypeSymbol type, bool readsField)
    {
        if (context.Annotator is not null)
        {
            return;
        }

        var effects = new EffectSummary();
        analysis.Initialise(type, effects, readsField);
        if (!effects.IsPure)
        {
            string reason = $"the first use of {type.Brief()} changes state outside it";
            throw new UntranslatableException(reason, "set that state before solving") { IsFinal = true };
        }
    }
}
