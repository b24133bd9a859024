using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Decides what becomes of a call: a primitive, a translated helper, or a call lane by lane.</summary>
internal sealed class Calls(Lowerer lower)
{
    private readonly Dictionary<IMethodSymbol, UntranslatableException> _untranslatable = new(SymbolEqualityComparer.Default);

    /// <summary>Lowers an expression for its effects alone.</summary>
    public void Discarding(IOperation expression)
    {
        if (expression is IInvocationOperation call && Conditions(call.TargetMethod) is { Count: > 0 } conditions)
        {
            if (!conditions.Exists(symbol => IsDefined(symbol, call.Syntax.SyntaxTree)))
            {
                return;
            }

            if (call.TargetMethod is { Name: "Assert", ContainingType.ContainingNamespace.Name: "Diagnostics" })
            {
                lower.Build.Check(lower.ValueOf(call.Arguments.First(argument => argument.Parameter?.Ordinal == 0).Value));
                return;
            }
        }

        lower.Lower(expression);
    }

    public Operand Invoke(IInvocationOperation call)
    {
        if (new SequenceMembers(lower).Call(call) is { } result)
        {
            return result;
        }

        var receiver = Receiver(call.Instance);
        var arguments = Arguments(call.Arguments);
        return call.TargetMethod.MethodKind == MethodKind.DelegateInvoke && receiver!.Read() is Closure closure
            ? closure.Invoke(arguments)
            : Call(call.TargetMethod, receiver, call.Instance?.Syntax is BaseExpressionSyntax ? null : call.Instance?.Type, arguments);
    }

    public Closure Closure(IDelegateCreationOperation creation)
    {
        var frame = lower.Frame;
        if (creation.Target is IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda)
        {
            return Capture(lambda.Symbol, (scope, arguments) => lower.Helpers.Inline(lambda.Symbol, lambda.Body, null, arguments, scope));
        }

        var group = creation.Target as IMethodReferenceOperation ?? throw new UntranslatableException("this kind of delegate has no vector form");
        if (group.Method.MethodKind == MethodKind.LocalFunction)
        {
            return Capture(group.Method, (scope, arguments) =>
            {
                var caller = lower.Frame;
                lower.Frame = scope;
                var result = lower.Helpers.Call(group.Method, null, arguments);
                lower.Frame = caller;
                return result;
            });
        }

        // The delegate holds a boxed copy, which keeps its changes from one call to the next.
        if (group is { Instance.Type: { IsValueType: true, IsReadOnly: false }, Method.IsReadOnly: false })
        {
            throw new UntranslatableException($"{group.Method.Brief()} may change the struct that its delegate holds", "call it directly");
        }

        var type = group.IsVirtual || group.Instance?.Syntax is not BaseExpressionSyntax ? group.Instance?.Type : null;
        var target = group.Instance is null ? null : lower.Lower(group.Instance);
        return new Closure(lower.Sites.Count, target, (receiver, arguments) => group.Method.IsExtensionMethod && receiver is not null
            ? Call(group.Method.ReducedFrom ?? group.Method, null, null, [receiver, .. arguments])
            : Call(group.Method, receiver, type, arguments));

        Closure Capture(IMethodSymbol function, Func<Frame, Place[], Operand> invoke)
        {
            foreach (var cell in lower.Helpers.Captures(function, frame).Select(place => place.Root).OfType<Cell>())
            {
                cell.IsCaptured = true;
            }

            // C# lets no closure see a struct's own fields.
            var self = frame.Method.ContainingType.IsValueType ? null : frame.This?.Read();
            return new Closure(lower.Sites.Count, self, (bound, arguments) => invoke(frame.Seeing(bound), arguments));
        }
    }

    /// <summary>A struct is passed as the place that holds it, and anything else as its value.</summary>
    public Place? Receiver(IOperation? instance) => instance is null ? null : instance.Type?.IsValueType == true ? lower.Places.Of(instance) : Place.Of(lower.Lower(instance));

    /// <summary>Evaluates arguments as they are written, and lists them as the parameters are.</summary>
    public Place[] Arguments(IReadOnlyList<IArgumentOperation> arguments)
    {
        var places = new Place[arguments.Count];
        foreach (var argument in arguments)
        {
            var parameter = argument.Parameter ?? throw new UntranslatableException("this kind of argument has no vector form");
            places[parameter.Ordinal] = parameter.RefKind switch
            {
                RefKind.None when lower.Analysis is { } analysis => Place.Of(analysis.Claim(lower.Lower(argument.Value), parameter, argument.Value.Syntax)),
                RefKind.None => Place.Of(lower.Lower(argument.Value)),
                RefKind.Ref or RefKind.Out => lower.Places.Of(argument.Value),
                _ => lower.Places.Of(argument.Value) with { IsReadOnly = true },
            };
        }

        return places;
    }

    /// <returns>Null if the operator must run lane by lane.</returns>
    public Operand? TryOperator(IMethodSymbol method, params Operand[] operands)
        => TypeMap.IsComplex(method.ContainingType) ? new ComplexNumbers(lower, method.ContainingType).Call(method, operands)
            : lower.Sources.BodyOf(method) is null ? null
            : TryHelper(method, null, Array.ConvertAll(operands, Place.Of), out _);

    /// <param name="method">The method as the call names it.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="type">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">What its parameters stand for.</param>
    public Operand Call(IMethodSymbol method, Place? receiver, ITypeSymbol? type, Place[] arguments)
    {
        var known = TypeMap.IsComplex(method.ContainingType)
            ? new ComplexNumbers(lower, method.ContainingType).Call(method, [.. new[] { receiver }.Concat(arguments).OfType<Place>().Select(place => place.Read())])
            : new MathCalls(lower).Call(method, arguments);
        if (known is not null)
        {
            return known;
        }

        if (method.MethodKind == MethodKind.LocalFunction)
        {
            return lower.Helpers.Call(method, null, arguments);
        }

        UntranslatableException? obstacle = null;
        var helper = ClassHierarchy.Devirtualise(method, type) is { } exact && lower.Sources.BodyOf(exact) is not null ? exact : null;
        return (helper is null ? null : TryHelper(helper, receiver, arguments, out obstacle))
            ?? lower.ForeignCalls.Call(method, receiver, type, arguments, obstacle);
    }

    private static List<string> Conditions(IMethodSymbol method)
        => [.. method.GetAttributes().Where(attribute => attribute.AttributeClass?.Name == "ConditionalAttribute").Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value).OfType<string>()];

    private static bool IsDefined(string symbol, SyntaxTree tree)
        => tree.GetCompilationUnitRoot().GetLeadingTrivia().Select(trivia => trivia.GetStructure()).Aggregate(tree.Options.PreprocessorSymbolNames.Contains(symbol), (isDefined, directive) => directive switch
        {
            DefineDirectiveTriviaSyntax { IsActive: true } define when define.Name.ValueText == symbol => true,
            UndefDirectiveTriviaSyntax { IsActive: true } undefine when undefine.Name.ValueText == symbol => false,
            _ => isDefined,
        });

    private Operand? TryHelper(IMethodSymbol method, Place? receiver, Place[] arguments, out UntranslatableException? obstacle)
    {
        if (_untranslatable.TryGetValue(method, out obstacle))
        {
            return null;
        }

        var (undo, active) = (lower.Checkpoint(), lower.Helpers.Active.Count);
        bool isRecursive = lower.Helpers.Active.Contains(method.OriginalDefinition, SymbolEqualityComparer.Default);
        try
        {
            return lower.Helpers.Call(method, receiver, arguments);
        }
        catch (UntranslatableException failure) when (!failure.IsFinal)
        {
            failure.Site ??= lower.Build.Site;
            obstacle = failure;
            if (!isRecursive)
            {
                _untranslatable[method] = obstacle;
            }

            undo();
            lower.Helpers.Active.RemoveRange(active, lower.Helpers.Active.Count - active);
            return null;
        }
    }
}
