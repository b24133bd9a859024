using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Translates calls to the user's own methods, by inlining them or as functions.</summary>
internal sealed class Helpers(Lowerer lower, LoweringContext context, CallGraph graph, DataReads data, CallEffects effects)
{
    private Outliner Outliner => field ??= new(this, context, graph);

    public Operand Call(IMethodSymbol method, Place? receiver, Place[] arguments)
    {
        var body = context.Sources.BodyOf(method);
        CheckTranslatable(method, body);
        var owner = method.ContainingType;
        if (method.IsStatic || owner.IsValueType)
        {
            effects.CheckInitialiser(owner, readsField: false);
        }

        if (receiver is not null && !owner.IsExtension && !owner.IsValueType)
        {
            context.Build.Check(data.IsNotNull(receiver.Read().Value));
        }
        else if (receiver is { IsReadOnly: true })
        {
            // C#'s defensive copy.
            receiver = context.Temporary(receiver.Read(), null);
        }

        var outer = method.MethodKind == MethodKind.LocalFunction ? context.Frame : null;
        bool prefersInlining = context.Annotator is not null || graph.ShouldInline(method);
        if (!prefersInlining && Outliner.TryCall(method, receiver, arguments, outer) is { } result)
        {
            return result;
        }

        return Inline(method, body, receiver, arguments, outer);
    }

    /// <param name="method">The method.</param>
    /// <param name="body">Its code, which a constructor may lack.</param>
    /// <param name="receiver">Its object, if it has one of its own.</param>
    /// <param name="arguments">What its parameters stand for.</param>
    /// <param name="outer">For a local function or a lambda, the call whose variables it sees.</param>
    public Operand Inline(IMethodSymbol method, IOperation? body, Place? receiver, Place[] arguments, Frame? outer = null)
    {
        var self = method.IsReadOnly ? receiver?.AsReadOnly() : receiver;
        var frame = new Frame(method.BodyDefinition(), outer) { This = self ?? outer?.This };
        using var call = context.EnterCall(method, frame);
        context.Annotator?.EnterMethod(body);
        BindParameters(frame.Method, receiver, arguments);

        var constructor = body as IConstructorBodyOperation;
        if (method.IsConstructor())
        {
            lower.Structs.RunInitialisers(method, constructor);
        }

        var statements = constructor is null ? body : constructor.BlockBody ?? constructor.ExpressionBody;
        lower.Statements.WithTarget(null, () => lower.Statements.Lower(statements));
        context.Annotator?.LeaveMethod(frame);
        var result = context.Flow[frame.Result];
        foreach (var cell in frame.Cells)
        {
            context.Flow.Forget(cell);
        }

        return TypeMap.OrUndefined(result, method.ReturnType);
    }

    private static string? FindFlaw(IMethodSymbol method, IOperation? body) => method switch
    {
        _ when method.Arity > 0 || method.ContainingType.SelfAndContainers().Any(IsConstructed) => "is generic",
        { IsAsync: true } or { IsIterator: true } or { RefKind: not RefKind.None } => "is async, an iterator, or returns by reference",
        _ when body is null && !method.IsConstructor() => "has no body in this project",
        _ => null,
    };

    private static bool IsConstructed(INamedTypeSymbol type)
        => !type.TypeArguments.SequenceEqual<ITypeSymbol, ITypeSymbol>(type.TypeParameters, SymbolEqualityComparer.Default);

    private void CheckTranslatable(IMethodSymbol method, IOperation? body)
    {
        if (context.IsActive(method))
        {
            throw new UntranslatableException($"{method.Brief()} calls itself", "write it as a loop");
        }

        if (FindFlaw(method, body) is { } flaw)
        {
            throw new UntranslatableException($"{method.Brief()} {flaw}", "write it as a plain method of numbers");
        }
    }

    private void BindParameters(IMethodSymbol definition, Place? receiver, Place[] arguments)
    {
        if (receiver is not null && definition.ContainingType.ExtensionParameter is { } extended)
        {
            Bind(extended, receiver);
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            Bind(definition.Parameters[i], arguments[i]);
        }
    }

    private void Bind(IParameterSymbol parameter, Place argument)
    {
        var place = parameter.RefKind == RefKind.None ? context.Temporary(argument.Read(), parameter.Name) : argument;
        context.Frame.Bind(parameter, place);
    }
}
