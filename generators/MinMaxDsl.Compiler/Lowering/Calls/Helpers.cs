using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Translates calls to the user's own methods, by inlining them or as functions.</summary>
internal sealed class Helpers(Lowerer lower, CallGraph graph)
{
    private readonly Dictionary<IMethodSymbol, Dictionary<string, Outlined>> _functions = new(SymbolEqualityComparer.Default);

    /// <summary>The methods whose bodies are being lowered.</summary>
    public List<IMethodSymbol> Active { get; } = [];

    public Operand Call(IMethodSymbol method, Place? receiver, Place[] arguments)
    {
        var body = lower.Sources.BodyOf(method);
        string? flaw = Active.Contains(method.OriginalDefinition, SymbolEqualityComparer.Default) ? "calls itself"
            : method.Arity > 0 || method.ContainingType.SelfAndContainers().Any(IsConstructed) ? "is generic"
            : method.IsAsync || method.IsIterator || method.RefKind != RefKind.None ? "is async, an iterator, or returns by reference"
            : body is null && method.MethodKind != MethodKind.Constructor ? "has no body in this project"
            : null;
        if (flaw is not null)
        {
            throw new UntranslatableException($"{method.Brief()} {flaw}", flaw == "calls itself" ? "write it as a loop" : "write it as a plain method of numbers");
        }

        if (method.IsStatic || method.ContainingType.IsValueType)
        {
            lower.ForeignCalls.CheckInitialiser(method.ContainingType, readsField: false);
        }

        if (receiver is not null && !method.ContainingType.IsExtension && !method.ContainingType.IsValueType)
        {
            lower.Build.Check(lower.Data.IsPresent(receiver.Read().Value));
        }
        else if (receiver is { IsReadOnly: true })
        {
            receiver = lower.Places.Temporary(receiver.Read(), null);
        }

        var outer = method.MethodKind == MethodKind.LocalFunction ? lower.Frame : null;
        return (lower.Analysis is not null || graph.Inlines(method) ? null : Outline(method, body, receiver, arguments, outer)) ?? Inline(method, body, receiver, arguments, outer);
    }

    public Operand Inline(IMethodSymbol method, IOperation? body, Place? receiver, Place[] arguments, Frame? outer = null)
    {
        var (caller, definition) = (lower.Frame, method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition);
        var frame = lower.Frame = new Frame(definition, outer) { This = method.IsReadOnly && receiver is not null ? receiver with { IsReadOnly = true } : receiver ?? outer?.This };
        Active.Add(method.OriginalDefinition);
        lower.Analysis?.Require(body);
        if (receiver is not null && definition.ContainingType.ExtensionParameter is { } extended)
        {
            Bind(extended, receiver);
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            Bind(definition.Parameters[i], arguments[i]);
        }

        if (method.MethodKind == MethodKind.Constructor)
        {
            lower.Structs.Prepare(method, body as IConstructorBodyOperation);
        }

        lower.Statements.Until(null, () => lower.Statements.Lower(body is IConstructorBodyOperation constructor ? constructor.BlockBody ?? constructor.ExpressionBody : body));
        lower.Analysis?.Leave(frame);
        var result = lower.Flow[frame.Result];
        frame.Cells.Append(frame.Result).ToList().ForEach(lower.Flow.Forget);
        Active.RemoveAt(Active.Count - 1);
        lower.Frame = caller;
        return result == Operand.None && TypeMap.Number(method.ReturnType) is { } number ? Value.Undefined(number) : result;

        void Bind(IParameterSymbol parameter, Place argument) => frame.Places[parameter] = parameter.RefKind == RefKind.None ? lower.Places.Temporary(argument.Read(), parameter.Name) : argument;
    }

    /// <summary>The variables of enclosing calls that a lambda or a local function uses.</summary>
    public IEnumerable<Place> Captures(IMethodSymbol function, Frame outer)
        => graph.Captures(function).Select(variable => outer.Find(variable) ?? lower.Places.Local(variable));

    private static bool IsConstructed(INamedTypeSymbol type) => !type.TypeArguments.SequenceEqual<ITypeSymbol, ITypeSymbol>(type.TypeParameters, SymbolEqualityComparer.Default);

    // A function takes copies of the variables that it shares with its caller, and gives back those that it changed.
    private Operand? Outline(IMethodSymbol method, IOperation? body, Place? receiver, Place[] arguments, Frame? outer)
    {
        var captures = outer is null ? [] : graph.Captures(method);
        Place[] places = [.. arguments, .. outer is null ? [] : Captures(method, outer), receiver ?? outer?.This ?? Place.Of(Operand.None)];
        Operand[] inputs = [.. places.Select((place, i) => i < arguments.Length && method.Parameters[i].RefKind == RefKind.Out ? Operand.None : place.Read())];
        var shared = places.Where((place, i) => (!place.IsReadOnly || place.Root is not null) && inputs[i].Leaves.FirstOrDefault()?.Text != "this").ToList();
        bool mayOverlap = shared.Where(place => place.Root is not null).GroupBy(place => place.Root).Any(same => same.Count() > 1)
            || (shared.Exists(place => place.Root is null) && (shared.Count(place => place.Root is null) > 1 || Array.Exists(inputs, input => input is Sequence { IsLocal: true })));
        if (mayOverlap || Array.Exists(inputs, Closure.IsIn))
        {
            return null;
        }

        if (!_functions.TryGetValue(method, out var variants))
        {
            _functions[method] = variants = [];
        }

        string key = string.Join(";", inputs.Select(input => input.Shape + string.Concat(input.Leaves.Select(leaf => leaf.Text == "this" ? "!" : "."))));
        if (!variants.TryGetValue(key, out var outlined))
        {
            variants[key] = outlined = Define(method, body, inputs, captures, hasReceiver: receiver is not null, outer);
        }

        // A closure needs the variables of the function that made it.
        if (Closure.IsIn(outlined.Result) || outlined.Changes.Exists(change => Closure.IsIn(change.Content)))
        {
            return null;
        }

        var call = new Instruction(Op.Call, outlined.Function, [.. inputs.SelectMany(input => input.Leaves).Where(leaf => leaf.Text != "this")]);
        var results = new Queue<Value>(lower.Build.Add(call, Array.ConvertAll(outlined.Function.Body.Yields, value => value.Type)));
        foreach (var (index, content) in outlined.Changes)
        {
            places[index].Write(content.With(_ => results.Dequeue()));
        }

        return outlined.Result.With(_ => results.Dequeue());
    }

    private Outlined Define(IMethodSymbol method, IOperation? body, Operand[] inputs, List<ISymbol> captures, bool hasReceiver, Frame? outer)
    {
        var (flow, caller, count) = (lower.Flow, lower.Frame, method.Parameters.Length);
        (lower.Flow, lower.Frame) = (new Flow(), new Frame(method, null));
        lower.Build.AttributeTo(flow.Build.Site);
        var copies = Array.ConvertAll(inputs, input => input.With(leaf => leaf.Text == "this" ? leaf : lower.Build.Parameter(leaf.Type, null)));
        string[] names = [.. method.Parameters.Concat(captures).Select(variable => variable.Name), "self"];
        Place[] places = [.. copies.Select((copy, i) => lower.Places.Temporary(copy, names[i]))];
        var scope = outer is null ? null : new Frame(outer.Method, null) { This = places[^1] };
        for (int i = 0; i < captures.Count; i++)
        {
            scope!.Places[captures[i]] = places[count + i];
        }

        var result = Inline(method, body, hasReceiver ? places[^1] : null, [.. places.Take(count)], scope);
        var changes = places.Select((place, i) => (Index: i, Content: place.Read())).Where(change => !ReferenceEquals(change.Content, copies[change.Index])).ToList();
        var block = lower.Build.Current;
        block.Parameters = [.. copies.SelectMany(copy => copy.Leaves).Where(leaf => !leaf.IsConstant)];
        block.Yields = [.. changes.SelectMany(change => change.Content.Leaves), .. result.Leaves];
        lower.Finished += lower.Build.Count;
        (lower.Flow, lower.Frame) = (flow, caller);
        return new Outlined(new Function(method.MethodKind == MethodKind.Constructor ? "New" + method.ContainingType.Name : Names.Pascal(method.Name), block), changes, result);
    }

    private sealed record Outlined(Function Function, List<(int Index, Operand Content)> Changes, Operand Result);
}
