using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Translates a helper that is too large to inline into a function, once for each shape of its inputs.</summary>
/// <remarks>
/// Variables pass by copy-in, copy-out: a function takes copies of its arguments, its captured variables and its receiver, in that
/// order, and gives back those that it changed, followed by its result.
/// </remarks>
internal sealed class Outliner(Helpers helpers, LoweringContext context, CallGraph graph)
{
    private readonly Dictionary<IMethodSymbol, Dictionary<string, Specialisation>> functions = new(SymbolEqualityComparer.Default);

    /// <returns>Null if only inlining keeps the meaning of this call.</returns>
    public Operand? TryCall(IMethodSymbol method, Place? receiver, Place[] arguments, Frame? outer)
    {
        var captures = outer is null ? [] : graph.Captures(method);
        var self = receiver ?? outer?.This ?? Place.Of(Operand.None);
        Place[] places = [.. arguments, .. captures.Select(variable => context.Captured(variable, outer!)), self];
        Operand[] inputs = [.. places.Select((place, i) => IsOutArgument(i) ? Operand.None : place.Read())];
        if (MayAlias(places, inputs) || Array.Exists(inputs, Closure.IsIn))
        {
            return null;
        }

        var variants = VariantsOf(method);
        string key = string.Join(";", inputs.Select(SignatureOf));
        if (!variants.TryGetValue(key, out var callee))
        {
            callee = Define(method, inputs, captures, hasReceiver: receiver is not null, outer);
            variants[key] = callee;
        }

        // A closure needs the variables of the function that made it.
        bool returnsClosure = Closure.IsIn(callee.Result) || callee.Changes.Exists(change => Closure.IsIn(change.Content));
        return returnsClosure ? null : AddCall(callee, places, inputs);

        bool IsOutArgument(int i) => i < arguments.Length && method.Parameters[i].RefKind == RefKind.Out;
    }

    // Copies would hide a write through one name from a read through another.
    private static bool MayAlias(Place[] places, Operand[] inputs)
    {
        var shared = places.Where((place, i) => IsShared(place, inputs[i])).ToList();
        var roots = shared.Select(place => place.Root).OfType<Cell>().ToList();
        if (roots.Distinct().Count() < roots.Count)
        {
            return true;
        }

        // A place without a root may be an element of any local array.
        int rootless = shared.Count - roots.Count;
        return rootless > 1 || (rootless == 1 && Array.Exists(inputs, input => input is Sequence { IsLocal: true }));
    }

    private static bool IsShared(Place place, Operand content)
        => (!place.IsReadOnly || place.Root is not null) && content.Leaves is not [{ IsThis: true }, ..];

    private static string SignatureOf(Operand input) => input.Shape + string.Concat(input.Leaves.Select(leaf => leaf.IsThis ? "!" : "."));

    private Dictionary<string, Specialisation> VariantsOf(IMethodSymbol method)
    {
        if (!functions.TryGetValue(method, out var variants))
        {
            variants = [];
            functions[method] = variants;
        }

        return variants;
    }

    private Operand AddCall(Specialisation callee, Place[] places, Operand[] inputs)
    {
        Value[] operands = [.. inputs.SelectMany(input => input.Leaves).Where(leaf => !leaf.IsThis)];
        var call = new Instruction(Op.Call, callee.Function, operands);
        var results = new Queue<Value>(context.Build.Add(call, Value.TypesOf(callee.Function.Body.Yields)));
        foreach (var (index, content) in callee.Changes)
        {
            places[index].Write(content.With(_ => results.Dequeue()));
        }

        return callee.Result.With(_ => results.Dequeue());
    }

    private Specialisation Define(IMethodSymbol method, Operand[] inputs, List<ISymbol> captures, bool hasReceiver, Frame? outer)
    {
        using var function = context.EnterFunction(method);
        var copies = Array.ConvertAll(inputs, input => input.AsParameters(context.Build));
        string[] names = [.. method.Parameters.Concat(captures).Select(variable => variable.Name), "self"];
        Place[] places = [.. copies.Select((copy, i) => context.Temporary(copy, names[i]))];
        int arity = method.Parameters.Length;
        var self = places[^1];
        var scope = outer is null ? null : new Frame(outer.Method, null) { This = self };
        for (int i = 0; i < captures.Count; i++)
        {
            scope!.Bind(captures[i], places[arity + i]);
        }

        var result = helpers.Inline(method, context.Sources.BodyOf(method), hasReceiver ? self : null, [.. places.Take(arity)], scope);
        var changes = places
            .Select((place, i) => (Index: i, Content: place.Read()))
            .Where(change => !ReferenceEquals(change.Content, copies[change.Index]))
            .ToList();
        var body = context.FinishFunction();
        body.Parameters = [.. copies.SelectMany(copy => copy.Leaves).Where(leaf => !leaf.IsConstant)];
        body.Yields = [.. changes.SelectMany(change => change.Content.Leaves), .. result.Leaves];
        string name = method.IsConstructor() ? "New" + method.ContainingType.Name : Names.Pascal(method.Name);
        return new(new Function(name, body), changes, result);
    }

    /// <summary>A function, the inputs that it changes with the shapes of their new contents, and the shape of its result.</summary>
    private sealed record Specialisation(Function Function, List<(int Index, Operand Content)> Changes, Operand Result);
}
