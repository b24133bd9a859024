using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers lambdas and method groups to closures, which are inlined where they are invoked.</summary>
internal sealed class Closures(Lowerer lower, LoweringContext context, CallGraph graph)
{
    public Closure Create(IDelegateCreationOperation creation) => creation.Target switch
    {
        IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda
            => Capture(lambda.Symbol, (scope, arguments) => lower.Helpers.Inline(lambda.Symbol, lambda.Body, null, arguments, scope)),
        IMethodReferenceOperation { Method: { MethodKind: MethodKind.LocalFunction } function }
            => Capture(function, (scope, arguments) => CallLocalFunction(function, scope, arguments)),
        IMethodReferenceOperation group => Bind(group),
        _ => throw new UntranslatableException("this kind of delegate has no vector form"),
    };

    private Closure Capture(IMethodSymbol function, Func<Frame, Place[], Operand> invoke)
    {
        var frame = context.Frame;
        foreach (var variable in graph.Captures(function))
        {
            context.Captured(variable, frame).Root?.Capture();
        }

        // C# lets no closure see a struct's own fields.
        var self = frame.Method.ContainingType.IsValueType ? null : frame.This?.Read();
        return new Closure(context.Sites.Count, self, (bound, arguments) => invoke(frame.WithThis(bound), arguments));
    }

    private Operand CallLocalFunction(IMethodSymbol function, Frame scope, Place[] arguments)
    {
        using (context.EnterFrame(scope))
        {
            return lower.Helpers.Call(function, null, arguments);
        }
    }

    private Closure Bind(IMethodReferenceOperation group)
    {
        // The delegate holds a boxed copy, which keeps its changes from one call to the next.
        var method = group.Method;
        if (group.Instance is { Type: { IsValueType: true, IsReadOnly: false } } && !method.IsReadOnly)
        {
            throw new UntranslatableException($"{method.Brief()} may change the struct that its delegate holds", "call it directly");
        }

        var receiverType = group.IsVirtual ? group.Instance?.Type : group.Instance.DispatchType();
        var target = group.Instance is null ? null : lower.Lower(group.Instance);
        return new Closure(context.Sites.Count, target, Invoke);

        Operand Invoke(Place? receiver, Place[] arguments)
            => method.IsExtensionMethod && receiver is not null
                ? lower.Calls.Call(method.ReducedFrom ?? method, null, null, [receiver, .. arguments])
                : lower.Calls.Call(method, receiver, receiverType, arguments);
    }
}
