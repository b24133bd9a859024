using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Remembers why the call at each site runs lane by lane.</summary>
internal sealed class LaneCauses(LoweringContext context)
{
    private readonly Dictionary<int, Obstacle> causes = [];

    /// <summary>Records the cause for the call at the current site.</summary>
    /// <param name="method">The method as the call names it.</param>
    /// <param name="receiverType">The static type of its object; null for <c>base</c>, or if it has none.</param>
    /// <param name="failure">Why its body could not be translated, if it has one.</param>
    public void Record(IMethodSymbol method, ITypeSymbol? receiverType, UntranslatableException? failure)
    {
        var (reason, remedy) = failure switch
        {
            { Remedy: UntranslatableException.DefaultRemedy } => (failure.Message, "rewrite it with numbers, spans and structs"),
            not null => (failure.Message, failure.Remedy),
            _ when method.IsDelegateInvoke() => ("it invokes a delegate", "call a method directly"),
            _ when ClassHierarchy.Devirtualise(method, receiverType) is null
                => ($"{method.Brief()} is virtual", "call it on a sealed class or a struct"),
            _ => ($"{method.Brief()} has no body in this project", "write it as a helper in this project"),
        };
        causes[context.Site] = new(context.Sites[failure?.Site ?? context.Site].Syntax, reason, remedy);
    }

    /// <summary>Why an instruction runs lane by lane.</summary>
    public Obstacle Explain(Instruction instruction)
    {
        if (causes.TryGetValue(instruction.Site, out var cause))
        {
            return cause;
        }

        var syntax = context.Sites[instruction.Site].Syntax;
        return new(syntax, "only double, int, bool and int-based enums fit a lane", "compute in one of those types");
    }
}
