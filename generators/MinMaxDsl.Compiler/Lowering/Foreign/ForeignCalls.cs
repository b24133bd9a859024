using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Turns the calls and operators that have no vector form into snippets, which run lane by lane where operands vary.</summary>
internal sealed class ForeignCalls(LoweringContext context, DataReads data, Sequences sequences, CallEffects effects, LaneCauses causes)
{
    private GeneratedScope Scope => context.Scope;

    /// <param name="template">The operator, with its operands in order.</param>
    /// <param name="method">Its method, if it is not built in.</param>
    /// <param name="isChecked">Whether overflow throws.</param>
    /// <param name="type">The type of its result.</param>
    /// <param name="inputs">Its one or two operands.</param>
    public Operand Operator(string template, IMethodSymbol? method, bool isChecked, ITypeSymbol type, params TypedOperand[] inputs)
    {
        // Generated code has no using directive that would bring an extension operator into scope.
        if (method is not null && (method.ContainingType.IsExtension || method.IsForbidden()))
        {
            string reason = $"generated code cannot call the operator {method.Name}";
            throw new UntranslatableException(reason, "call it in a helper that takes numbers");
        }

        var operands = new SnippetOperands(context.Types, sequences);
        string code = Substitute(template, Array.ConvertAll(inputs, input => operands.Export(input.Content, input.Type)));
        var purity = method is null ? PurityOfBuiltIn(code, isChecked, type, inputs) : Admit(method, type, receiverType: null);
        var snippet = new Snippet(isChecked ? $"checked({code})" : code, purity) { IsOperator = true };
        return data.Evaluate(snippet, type, [.. operands.Values]);
    }

    /// <param name="method">A method, a getter or a struct's constructor.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="receiverType">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">What its parameters stand for.</param>
    /// <param name="cause">Why its body could not be translated, if it has one.</param>
    public Operand Call(
        IMethodSymbol method, Place? receiver, ITypeSymbol? receiverType, Place[] arguments, UntranslatableException? cause = null)
    {
        try
        {
            return CallByLane(method, receiver, receiverType, arguments, cause);
        }
        catch (UntranslatableException) when (cause is not null)
        {
            throw cause;
        }
    }

    // The inputs have placeholders of their own, so the second one's is set aside while the first is filled in.
    private static string Substitute(string template, string[] inputs)
        => template.Replace("{1}", "\0").Replace("{0}", inputs[0]).Replace("\0", inputs[^1]);

    private static Purity PurityOfBuiltIn(string code, bool isChecked, ITypeSymbol result, TypedOperand[] inputs)
    {
        bool divides = code.IndexOfAny(['/', '%']) >= 0;
        bool hasPlainResult = result.IsValueType && result.SpecialType != SpecialType.System_Decimal;
        return !isChecked && hasPlainResult && inputs.All(NeverThrows) ? Purity.Total : Purity.MayThrow;

        bool NeverThrows(TypedOperand input) => input.Type?.SpecialType switch
        {
            SpecialType.System_Single or SpecialType.System_Double => true,
            >= SpecialType.System_Boolean and <= SpecialType.System_UInt64 => !divides,
            _ => false,
        };
    }

    private static string ExportArguments(IMethodSymbol method, Place[] arguments, SnippetOperands operands, bool hasResult)
    {
        string?[] inputs = [.. method.Parameters.Select((parameter, i) => parameter.RefKind switch
        {
            RefKind.Out => null,
            RefKind.Ref => throw new UntranslatableException($"{method.Brief()} takes an argument by reference"),
            _ => operands.Export(arguments[i].Read(), parameter.Type),
        })];

        // The placeholders of the results follow those of all the operands.
        int nextOut = operands.Values.Count + (hasResult ? 1 : 0);
        return string.Join(", ", inputs.Select(input => input ?? "out " + Literals.Placeholder(nextOut++)));
    }

    private Operand CallByLane(
        IMethodSymbol method, Place? receiver, ITypeSymbol? receiverType, Place[] arguments, UntranslatableException? cause)
    {
        var resultType = method.IsConstructor() ? method.ContainingType : method.ReturnType;
        bool hasResult = resultType.SpecialType != SpecialType.System_Void;
        var outs = method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).ToList();
        var purity = Admit(method, resultType, receiverType, cause);
        if (purity == Purity.Unknown && !IsCalledForValues(hasResult, outs))
        {
            throw CallEffects.CalledForEffects(method);
        }

        var operands = new SnippetOperands(context.Types, sequences);
        string target = ExportTarget(method, receiver, receiverType, purity, operands);
        string list = ExportArguments(method, arguments, operands, hasResult);
        string template = method.AssociatedSymbol switch
        {
            IPropertySymbol { IsIndexer: true } => $"{target}[{list}]",
            IPropertySymbol => target,
            _ => $"{target}({list})",
        };
        bool isRead = method is { AssociatedSymbol: not null, Parameters.IsEmpty: true } && cause is null && purity != Purity.Unknown;
        var snippet = new Snippet(template, purity) { IsRead = isRead, OutCount = outs.Count };
        if (hasResult && outs.Count == 0)
        {
            return data.Evaluate(snippet, resultType, [.. operands.Values]);
        }

        var types = outs.ConvertAll(output => output.Type);
        if (hasResult)
        {
            types.Insert(0, resultType);
        }

        var values = context.Build.Add(new Instruction(Op.Code, snippet, [.. operands.Values]), [.. types.Select(context.Types.Exact)]);
        var results = new Queue<Operand>(values.Zip(types, data.Import));
        var result = hasResult ? results.Dequeue() : Operand.None;
        foreach (var output in outs)
        {
            arguments[output.Ordinal].Write(results.Dequeue());
        }

        return result;
    }

    private bool IsCalledForValues(bool hasResult, List<IParameterSymbol> outs)
    {
        if (outs.Count > 0)
        {
            return outs.TrueForAll(output => output.Type.IsUnmanagedType);
        }

        var user = context.CurrentOperation.Parent;
        return hasResult && user is not (IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation });
    }

    /// <summary>Checks that a call may run lane by lane, records why it does, and returns how freely it may be moved.</summary>
    private Purity Admit(IMethodSymbol method, ITypeSymbol resultType, ITypeSymbol? receiverType, UntranslatableException? cause = null)
    {
        var purity = effects.PurityOf(method, receiverType);

        // It might hand every lane the same buffer.
        bool isImmutable = resultType.IsUnmanagedType || resultType.SpecialType is SpecialType.System_String or SpecialType.System_Void;
        if (purity == Purity.Unknown && !isImmutable)
        {
            string reason = $"{method.Brief()} returns an object, which its next call might change";
            throw new UntranslatableException(reason, "wrap the call in a helper that returns numbers");
        }

        causes.Record(method, receiverType, cause);
        return purity;
    }

    /// <summary>The template that comes before the arguments.</summary>
    private string ExportTarget(IMethodSymbol method, Place? receiver, ITypeSymbol? receiverType, Purity purity, SnippetOperands operands)
    {
        if (method.IsConstructor() && Scope.CanName(method.ContainingType) && Scope.CanAccess(method))
        {
            return "new " + method.ContainingType.Code();
        }

        bool isOnMutableStruct = receiver is { IsReadOnly: false } && receiverType is { IsValueType: true, IsReadOnly: false };
        if (isOnMutableStruct && !method.IsReadOnly && purity == Purity.Unknown)
        {
            throw new UntranslatableException($"{method.Brief()} may change its struct");
        }

        string? qualifier = ExportQualifier(method, receiver, receiverType, operands);
        if (qualifier is null || !CanSpell(method, isBaseCall: receiver is not null && receiverType is null))
        {
            throw new UntranslatableException($"generated code cannot call {method.Brief()}", "make it internal");
        }

        var member = method.AssociatedSymbol ?? method;
        string typeArguments = method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeArguments.Select(Names.Code))}>";
        return member is IPropertySymbol { IsIndexer: true } ? qualifier : $"{qualifier}.{Names.Escape(member.Name)}{typeArguments}";
    }

    private string? ExportQualifier(IMethodSymbol method, Place? receiver, ITypeSymbol? receiverType, SnippetOperands operands)
    {
        string? self = receiver is null ? null : operands.Export(receiver.Read(), receiverType);
        if (self is null or "{0}")
        {
            var member = method.AssociatedSymbol ?? method;
            var instance = self is null ? null : operands.Values[0];
            return new MemberAccess(Scope).Qualifier(member, instance, receiverType ?? method.ContainingType);
        }

        return Scope.CanAccess(method) ? $"({self})" : null;
    }

    private bool CanSpell(IMethodSymbol method, bool isBaseCall)
    {
        bool isStaticVirtual = method.IsStatic && (method.IsAbstract || method.IsVirtual);
        bool bypassesOverride = isBaseCall && (method.IsVirtual || method.IsOverride);
        return method.TypeArguments.All(Scope.CanName) && method.RefKind != RefKind.Ref && !isStaticVirtual && !bypassesOverride;
    }
}
