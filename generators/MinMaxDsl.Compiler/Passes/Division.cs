using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Divides a function into a prelude, which runs once for the batch, and the part that runs for each vector of points.</summary>
/// <remarks>
/// What the prelude computes outside all loops and branches reaches the sweep as a local. What it computes inside them is
/// recorded on a tape, which each vector replays in the same order, unless computing it again is as quick.
/// </remarks>
internal sealed class Division
{
    private const int WorthTaping = 3;

    private readonly Dictionary<Spreads, Division> _callees;
    private readonly Dictionary<Value, int> _weights = [];
    private readonly bool _isMain;

    public Division(Spreads spreads, bool hasPrelude = true, Dictionary<Spreads, Division>? callees = null)
    {
        (Spreads, HasPrelude, _isMain, _callees) = (spreads, hasPrelude, callees is null, callees ?? []);
        var body = spreads.Function.Body;
        foreach (var instruction in body.Descendants())
        {
            bool isRepeatable = instruction.IsTotal || instruction.Op == Op.Code;
            int weight = !isRepeatable ? WorthTaping : instruction.Op is Op.Input or Op.Load || instruction.Snippet is { IsRead: true } ? 0 : instruction.Cost + instruction.Operands.Sum(Weight);
            foreach (var result in instruction.Results.Where(result => !IsLocal(result)))
            {
                _weights[result] = Math.Min(weight, result.Type.Kind != IrTypeKind.Real && instruction.Cost == 1 && instruction.Op == Op.Apply ? 0 : WorthTaping);
            }
        }

        Swept = new Liveness(
            body,
            instruction => instruction.Op == Op.Call ? CalleeOf(instruction).SweepHasEffect : instruction.HasEffect && !IsEarly(spreads.Of(instruction)),
            Results(body.Yields, early: false),
            value => IsEarly(spreads.Of(value)) && (IsLocal(value) || (value.Type.IsNumber && Weight(value) >= WorthTaping)),
            call => CalleeOf(call).Arguments(call.Operands, early: false));
        Prelude = new Liveness(
            body,
            instruction => instruction.Op == Op.Call ? CalleeOf(instruction).PreludeHasEffect : instruction.HasEffect && IsEarly(spreads.Of(instruction)),
            Results(body.Yields, early: true).Concat(Swept.Given),
            argumentsOf: call => CalleeOf(call).Arguments(call.Operands, early: true));

        // Both halves of a call stay once either uses the tape, or they would fall out of step.
        bool usesTape = Swept.Given.Any(IsTaped);
        var calls = body.Descendants().Where(instruction => instruction.Op == Op.Call).Select(CalleeOf).ToList();
        var effects = body.Descendants().Where(instruction => instruction.Op != Op.Call && instruction.HasEffect).Select(spreads.Of).ToList();
        SweepHasEffect = usesTape || calls.Exists(callee => callee.SweepHasEffect) || !effects.TrueForAll(IsEarly);
        PreludeHasEffect = usesTape || calls.Exists(callee => callee.PreludeHasEffect) || effects.Exists(IsEarly);
    }

    public Spreads Spreads { get; }

    /// <summary>False for a function of one box, which has nothing to share.</summary>
    public bool HasPrelude { get; }

    public Liveness Prelude { get; }

    public Liveness Swept { get; }

    /// <summary>The halves of a helper, once they are built. The swept one comes with and without a mask.</summary>
    public Dictionary<(bool Early, bool IsMasked), Function> Halves { get; } = [];

    private bool SweepHasEffect { get; }

    private bool PreludeHasEffect { get; }

    public bool IsTaped(Value value) => Swept.Given.Contains(value) && !IsLocal(value);

    public Division CalleeOf(Instruction call)
    {
        var spreads = Spreads.CalleeOf(call);
        return _callees.TryGetValue(spreads, out var callee) ? callee : _callees[spreads] = new Division(spreads, HasPrelude, _callees);
    }

    /// <summary>Of a call's arguments or this function's parameters, those that one half needs.</summary>
    public Value[] Arguments(Value[] all, bool early) => [.. all.Where((_, i) => (early ? Prelude : Swept).Has(Spreads.Function.Body.Parameters[i]))];

    /// <summary>Of a call's results or this function's yields, those that one half computes.</summary>
    public Value[] Results(Value[] all, bool early) => [.. all.Where((_, i) => IsEarly(Spreads.Results[i]) == early)];

    private bool IsEarly(Spread spread) => HasPrelude && spread == Spread.Invariant;

    private bool IsLocal(Value value) => _isMain && value.Depth == 0;

    private int Weight(Value value) => _weights.TryGetValue(value, out int weight) ? weight : 0;
}
