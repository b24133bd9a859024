using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Decides what becomes of a call: a primitive, a translated helper, or a call lane by lane.</summary>
internal sealed class Calls(Lowerer lower, LoweringContext context, ForeignCalls foreign)
{
    private readonly Dictionary<IMethodSymbol, UntranslatableException> failures = new(SymbolEqualityComparer.Default);

    /// <summary>Lowers an expression for its effects alone.</summary>
    public void LowerDiscarded(IOperation expression)
    {
        if (expression is IInvocationOperation call && ConditionalMethods.SymbolsOf(call.TargetMethod) is { Count: > 0 } symbols)
        {
            if (!symbols.Exists(symbol => ConditionalMethods.IsDefined(symbol, call.Syntax.SyntaxTree)))
            {
                return;
            }

            if (call.TargetMethod is { Name: "Assert", ContainingType.ContainingNamespace.Name: "Diagnostics" })
            {
                var condition = call.Arguments.First(argument => argument.Parameter?.Ordinal == 0).Value;
                context.Build.Check(lower.ValueOf(condition));
                return;
            }
        }

        lower.Lower(expression);
    }

    public Operand Invoke(IInvocationOperation call)
    {
        if (lower.SequenceMembers.TryCall(call) is { } result)
        {
            return result;
        }

        var receiver = Receiver(call.Instance);
        var arguments = Arguments(call.Arguments);
        return call.TargetMethod.IsDelegateInvoke() && receiver!.Read() is Closure closure
            ? closure.Invoke(arguments)
            : Call(call.TargetMethod, receiver, call.Instance.DispatchType(), arguments);
    }

    /// <summary>A struct is passed as the place that holds it, and anything else as its value.</summary>
    public Place? Receiver(IOperation? instance) => instance switch
    {
        null => null,
        { Type.IsValueType: true } => lower.Places.Of(instance),
        _ => Place.Of(lower.Lower(instance)),
    };

    /// <summary>Evaluates arguments as they are written, and lists them as the parameters are.</summary>
    public Place[] Arguments(IReadOnlyList<IArgumentOperation> arguments)
    {
        var places = new Place[arguments.Count];
        foreach (var argument in arguments)
        {
            var parameter = argument.Parameter ?? throw new UntranslatableException("this kind of argument has no vector form");
            places[parameter.Ordinal] = parameter.RefKind switch
            {
                RefKind.None => PassByValue(argument.Value, parameter),
                RefKind.Ref or RefKind.Out => lower.Places.Of(argument.Value),
                _ => lower.Places.Of(argument.Value).AsReadOnly(),
            };
        }

        return places;
    }

    /// <returns>Null if the operator must run lane by lane.</returns>
    public Operand? TryOperator(IMethodSymbol method, params Operand[] operands)
    {
        if (method.ContainingType.IsComplex())
        {
            return new ComplexNumbers(context, method.ContainingType).TryCall(method, operands);
        }

        return HasBody(method) ? TryHelper(method, null, Array.ConvertAll(operands, Place.Of), out _) : null;
    }

    /// <param name="method">The method as the call names it.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="receiverType">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">What its parameters stand for.</param>
    public Operand Call(IMethodSymbol method, Place? receiver, ITypeSymbol? receiverType, Place[] arguments)
    {
        if (TryIntrinsic(method, receiver, arguments) is { } intrinsic)
        {
            return intrinsic;
        }

        if (method.MethodKind == MethodKind.LocalFunction)
        {
            return lower.Helpers.Call(method, null, arguments);
        }

        if (ClassHierarchy.Devirtualise(method, receiverType) is not { } helper || !HasBody(helper))
        {
            return foreign.Call(method, receiver, receiverType, arguments);
        }

        return TryHelper(helper, receiver, arguments, out var failure) ?? foreign.Call(method, receiver, receiverType, arguments, failure);
    }

    private bool HasBody(IMethodSymbol method) => context.Sources.BodyOf(method) is not null;

    private Place PassByValue(IOperation argument, IParameterSymbol parameter)
    {
        var content = lower.Lower(argument);
        return Place.Of(context.Annotator?.Claim(content, parameter, argument.Syntax) ?? content);
    }

    private Operand? TryIntrinsic(IMethodSymbol method, Place? receiver, Place[] arguments)
    {
        if (!method.ContainingType.IsComplex())
        {
            return new MathCalls(context).TryCall(method, arguments);
        }

        Place[] inputs = receiver is null ? arguments : [receiver, .. arguments];
        return new ComplexNumbers(context, method.ContainingType).TryCall(method, Array.ConvertAll(inputs, input => input.Read()));
    }

    /// <returns>Null, with nothing lowered, if the helper's body has no translation.</returns>
    private Operand? TryHelper(IMethodSymbol method, Place? receiver, Place[] arguments, out UntranslatableException? failure)
    {
        if (failures.TryGetValue(method, out failure))
        {
            return null;
        }

        var undo = context.Flow.Checkpoint();
        bool isRecursive = context.IsActive(method);
        try
        {
            return lower.Helpers.Call(method, receiver, arguments);
        }
        catch (UntranslatableException exception) when (!exception.IsFinal)
        {
            failure = exception;
            failure.Site ??= context.Site;
            if (!isRecursive)
            {
                failures[method] = failure;
            }

            undo();
            return null;
        }
    }
}
