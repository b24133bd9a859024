using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Catches a method that calls unknown code and then looks at what that may have left behind. Lane by lane, every lane would see the last one's state.</summary>
internal sealed class SharedState
{
    private readonly List<(Value? Holder, IMethodSymbol Method, int Site)> _exposed = [];
    private readonly List<(Value? Holder, ISymbol? Member)> _observed = [];

    /// <summary>Notes a look at the changeable contents of an object, or at a static member.</summary>
    public void Observe(Value? holder, ISymbol? member) => _observed.Add((holder, member));

    public void Call(IMethodSymbol method, List<Value> operands, Purity purity, int site)
    {
        List<Value?> holders = [.. operands.Where(operand => operand.Type.Sort == Sort.Foreign && operand.Type.Code != "string" && (!operand.IsConstant || operand.Text == "this"))];
        if (purity == Purity.Unknown)
        {
            _exposed.AddRange((method.IsStatic ? holders.Append(null) : holders).Select(holder => (holder, method, site)));
        }

        // A static method with arguments is taken to be a function of them.
        _observed.AddRange((method is { IsStatic: true, Parameters.IsEmpty: true } ? holders.Append(null) : holders).Select(holder => (holder, (ISymbol?)method)));
    }

    /// <exception cref="UntranslatableException">The order of calls could matter.</exception>
    public void Check()
    {
        foreach (var (holder, method, site) in _exposed)
        {
            foreach (var (other, member) in _observed)
            {
                bool isSame = holder is null || other is null
                    ? holder == other && SymbolEqualityComparer.Default.Equals(method.ContainingType, member?.ContainingType)
                    : MayBeSame(holder.Resolved, other.Resolved);
                if (isSame && (Advances(method) || !SymbolEqualityComparer.Default.Equals(method, member)))
                {
                    string remedy = "do both in one helper that returns numbers";
                    throw new UntranslatableException($"{method.Brief()} may change what {member?.Brief() ?? "an array"} then gives", remedy) { Site = site };
                }
            }
        }
    }

    // Any other method is taken to give the same answer when it is called again with the same arguments.
    private static bool Advances(IMethodSymbol method)
        => method is { IsStatic: false, MethodKind: MethodKind.Ordinary or MethodKind.DelegateInvoke, Parameters.IsEmpty: true } || TypeMap.Is(method.ContainingType, "System", "Random");

    // Two members are taken to hold different objects. An object of unknown origin may be any of its type.
    private static bool MayBeSame(Value first, Value second)
    {
        (first, second) = (Uncast(first), Uncast(second));
        return first.Type == second.Type && (first.Source?.Snippet is null || second.Source?.Snippet is null || first.Source.Snippet == second.Source.Snippet);
    }

    private static Value Uncast(Value value) => value.Source is { Snippet.Template: ['(', .., ')', '{', '0', '}'], Operands: [var inner] } ? Uncast(inner.Resolved) : value;
}
