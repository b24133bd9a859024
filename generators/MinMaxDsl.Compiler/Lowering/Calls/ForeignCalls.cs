using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Turns the calls and operators that have no vector form into snippets, which run lane by lane where their operands vary.</summary>
internal sealed class ForeignCalls(Lowerer lower)
{
    private readonly Dictionary<int, Obstacle> _causes = [];

    /// <summary>Why an instruction runs lane by lane.</summary>
    public Obstacle Explain(Instruction instruction)
        => _causes.TryGetValue(instruction.Site, out var cause) ? cause : new(lower.Sites[instruction.Site].Syntax, "only double, int, bool and int-based enums fit a lane", "compute in one of those types");

    /// <param name="template">The operator, with its operands in order.</param>
    /// <param name="method">Its method, if it is not built in.</param>
    /// <param name="isChecked">Whether overflow throws.</param>
    /// <param name="type">The type of its result.</param>
    /// <param name="inputs">Its operands.</param>
    public Operand Operator(string template, IMethodSymbol? method, bool isChecked, ITypeSymbol type, params (Operand Content, ITypeSymbol? Type)[] inputs)
    {
        // Generated code has no using directive that would bring an extension operator into scope.
        if (method is not null && (method.ContainingType.IsExtension || method.IsForbidden()))
        {
            string reason = $"generated code cannot call the operator {method.Name}";
            throw new UntranslatableException(reason, "call it in a helper that takes numbers");
        }

        var operands = new List<Value>();
        string[] parts = [.. inputs.Select(input => Export(input.Content, input.Type, operands))];
        template = template.Replace("{1}", "\0").Replace("{0}", parts[0]).Replace("\0", parts[^1]);
        var purity = method is not null ? Judge(method, type, null) : isChecked || !type.IsValueType || Array.Exists(inputs, input => MayThrow(input.Type)) ? Purity.MayThrow : Purity.Total;
        return lower.Data.Evaluate(new Snippet(isChecked ? $"checked({template})" : template, purity) { IsOperator = true }, type, [.. operands]);

        bool MayThrow(ITypeSymbol? input) => input?.SpecialType is not (SpecialType.System_Single or SpecialType.System_Double) && (template.IndexOfAny(['/', '%']) >= 0 || input?.SpecialType is not (>= SpecialType.System_Boolean and <= SpecialType.System_UInt64))
            || type.SpecialType == SpecialType.System_Decimal;
    }

    /// <param name="method">A method, a getter or a struct's constructor.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="type">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">What its parameters stand for.</param>
    /// <param name="cause">Why its body could not be translated, if it has one.</param>
    public Operand Call(IMethodSymbol method, Place? receiver, ITypeSymbol? type, Place[] arguments, UntranslatableException? cause = null)
    {
        try
        {
            return CallByLane(method, receiver, type, arguments, cause);
        }
        catch (UntranslatableException) when (cause is not null)
        {
            throw cause;
        }
    }

    /// <summary>How freely a call at the current site may be moved.</summary>
    /// <exception cref="UntranslatableException">It has side effects.</exception>
    public Purity PurityOf(IMethodSymbol method, ITypeSymbol? type)
    {
        var effects = lower.Effects.OfCall(method, type, lower.Sites[lower.Build.Site]);
        if (effects.HasSideEffects)
        {
            throw method.ReturnsVoid && !method.HasOutputs() ? CalledForEffects(method) : Place.SideEffect();
        }

        // An unknown call reads its own data afresh at each point.
        foreach (var path in effects.IsPure ? effects.Reads : [])
        {
            lower.CallOrder.Read(path);
        }

        return effects.IsPure ? Purity.MayThrow : Purity.Unknown;
    }

    /// <summary>
    /// Refuses the use of a type whose static constructor changes anything but that type, since a batch would skip or delay it.
    /// </summary>
    public void CheckInitialiser(INamedTypeSymbol type, bool readsField)
    {
        var effects = new EffectSummary();
        if (lower.Analysis is null)
        {
            lower.Effects.Initialise(type, effects, readsField);
        }

        if (!effects.IsPure)
        {
            string reason = $"the first use of {type.Brief()} changes state outside it";
            throw new UntranslatableException(reason, "set that state before solving") { IsFinal = true };
        }
    }

    private static UntranslatableException CalledForEffects(IMethodSymbol method)
        => new($"{method.Brief()} is called for its side effects", "remove the call, or use a method that returns its results");

    private static bool IsUsed(IOperation call) => call.Parent is not (IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation });

    private Operand CallByLane(IMethodSymbol method, Place? receiver, ITypeSymbol? type, Place[] arguments, UntranslatableException? cause)
    {
        var result = method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType;
        var purity = Judge(method, result, type, cause);
        var outs = method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).ToList();
        if (purity == Purity.Unknown && (outs.Count == 0 ? !IsUsed(lower.Sites[lower.Build.Site]) || method.ReturnsVoid && method.MethodKind != MethodKind.Constructor : !outs.TrueForAll(output => output.Type.IsUnmanagedType)))
        {
            throw CalledForEffects(method);
        }

        var operands = new List<Value>();
        string target = Target(method, receiver, type, purity, operands);
        string?[] inputs = [.. method.Parameters.Select((parameter, i) => parameter.RefKind switch
        {
            RefKind.Out => null,
            RefKind.Ref => throw new UntranslatableException($"{method.Brief()} takes an argument by reference"),
            _ => Export(arguments[i].Read(), parameter.Type, operands),
        })];
        bool hasValue = result.SpecialType != SpecialType.System_Void;
        int next = operands.Count + (hasValue ? 1 : 0);
        string list = string.Join(", ", Array.ConvertAll(inputs, input => input ?? $"out {{{Literals.Of(next++)}}}"));
        string template = method.AssociatedSymbol is IPropertySymbol property ? property.IsIndexer ? $"{target}[{list}]" : target : $"{target}({list})";
        bool isRead = method is { AssociatedSymbol: not null, Parameters.IsEmpty: true } && cause is null && purity != Purity.Unknown;
        var snippet = new Snippet(template, purity) { IsRead = isRead, OutCount = outs.Count };
        if (hasValue && outs.Count == 0)
        {
            return lower.Data.Evaluate(snippet, result, [.. operands]);
        }

        ITypeSymbol[] types = [.. hasValue ? [result] : Array.Empty<ITypeSymbol>(), .. outs.Select(output => output.Type)];
        var results = new Queue<Operand>(lower.Build.Add(new Instruction(Op.Code, snippet, [.. operands]), Array.ConvertAll(types, lower.Types.Exact)).Zip(types, lower.Data.Adopt));
        var value = hasValue ? results.Dequeue() : Operand.None;
        outs.ForEach(output => arguments[output.Ordinal].Write(results.Dequeue()));
        return value;
    }

    private Purity Judge(IMethodSymbol method, ITypeSymbol result, ITypeSymbol? type, UntranslatableException? cause = null)
    {
        var exact = ClassHierarchy.Devirtualise(method, type);
        var purity = PurityOf(method, type);

        // It might hand every lane the same buffer.
        if (purity == Purity.Unknown && !result.IsUnmanagedType && result.SpecialType is not (SpecialType.System_String or SpecialType.System_Void))
        {
            throw new UntranslatableException($"{method.Brief()} returns an object, which its next call might change", "wrap the call in a helper that returns numbers");
        }

        var syntax = lower.Sites[cause?.Site ?? lower.Build.Site].Syntax;
        _causes[lower.Build.Site] = cause is not null ? new(syntax, cause.Message, cause.Remedy == UntranslatableException.DefaultRemedy ? "rewrite it with numbers, spans and structs" : cause.Remedy)
            : method.MethodKind == MethodKind.DelegateInvoke ? new(syntax, "it invokes a delegate", "call a method directly")
            : exact is null ? new(syntax, $"{method.Brief()} is virtual", "call it on a sealed class or a struct")
            : new(syntax, $"{method.Brief()} has no body in this project", "write it as a helper in this project");
        return purity;
    }

    private string Target(IMethodSymbol method, Place? receiver, ITypeSymbol? type, Purity purity, List<Value> operands)
    {
        var (member, types) = (method.AssociatedSymbol ?? method, lower.Types);
        if (method.MethodKind == MethodKind.Constructor && types.CanName(method.ContainingType) && types.CanReach(method))
        {
            return "new " + method.ContainingType.Code();
        }

        if (receiver is { IsReadOnly: false } && type is { IsValueType: true, IsReadOnly: false } && !method.IsReadOnly && purity == Purity.Unknown)
        {
            throw new UntranslatableException($"{method.Brief()} may change its struct");
        }

        string? self = receiver is null ? null : Export(receiver.Read(), type, operands);
        string? owner = self is null or "{0}" ? lower.Data.Access(member, operands.FirstOrDefault(), type ?? method.ContainingType) : types.CanReach(method) ? $"({self})" : null;
        if (owner is null || !method.TypeArguments.All(types.CanName) || method.RefKind == RefKind.Ref || (method.IsStatic && (method.IsAbstract || method.IsVirtual))
            || (receiver is not null && type is null && (method.IsVirtual || method.IsOverride)))
        {
            throw new UntranslatableException($"generated code cannot call {method.Brief()}", "make it internal");
        }

        string typeArguments = method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeArguments.Select(Names.Code))}>";
        return member is IPropertySymbol { IsIndexer: true } ? owner : $"{owner}.{Names.Escape(member.Name)}{typeArguments}";
    }

    // Returns an expression of exactly the C# type, so that the same overload is picked.
    private string Export(Operand content, ITypeSymbol? type, List<Value> operands)
    {
        switch (content)
        {
            case Scalar:
                return type?.TypeKind == TypeKind.Enum ? $"(({lower.Types.Exact(type).Code}){Use(content.Value)})" : Use(content.Value);
            case Composite { Origin: { } origin }:
                return Use(origin);
            case Composite complex when TypeMap.IsComplex(type):
                return $"new {type!.Code()}({string.Join(", ", Array.ConvertAll(complex.Leaves, Use))})";
            case Composite { Fields.Length: > 1 } tuple when type is INamedTypeSymbol { IsTupleType: true } elements:
                return $"({string.Join(", ", tuple.Fields.Select((part, i) => Export(part, elements.TupleElements[i].Type, operands)).ToList())})";
            case Sequence { Buffers: [{ Type.Kind: IrTypeKind.Table } table] } data when type?.Name == "ReadOnlySpan":
                return $"(({type.Code()}){Use(table)}.Slice({Use(data.Offset)}, {Use(data.Length)}))";
            case Sequence vector when type?.Name == "ReadOnlySpan" && type.SpanElement()?.SpecialType == SpecialType.System_Double:
                return $"(({type.Code()}){Use(lower.Sequences.Copy(vector).Buffers[0])})";
            default:
                throw new UntranslatableException((content as Unusable)?.Reason ?? $"a local {type?.Brief()} cannot be passed to code that runs lane by lane", "pass numbers or a ReadOnlySpan<double>");
        }

        string Use(Value value)
        {
            operands.Add(value);
            return $"{{{Literals.Of(operands.Count - 1)}}}";
        }
    }
}
