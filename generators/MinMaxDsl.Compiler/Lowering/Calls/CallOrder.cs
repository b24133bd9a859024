using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Shows that code with effects cannot tell a batch from one point after another.</summary>
/// <remarks>
/// A batch reads data ahead of time, and makes each call for all lanes before the next. That keeps the order of unknown calls
/// only if a point makes at most one, and keeps what is read only if no code can change it.
/// </remarks>
internal sealed class CallOrder(Lowerer lower)
{
    private const string Remedy = "do all of it in one helper that returns numbers, or call code of this project on a sealed type";

    private readonly List<(int Site, AccessPath Path)> _reads = [];
    private readonly Dictionary<Value, ISymbol> _holders = [];

    /// <summary>Notes that the code at the current site reads some data.</summary>
    public void Read(AccessPath path) => _reads.Add((lower.Build.Site, path));

    public void Read(ISymbol member, Operand content)
    {
        Read(AccessPath.Problem.Then(member));
        if (content is Scalar)
        {
            _holders[content.Value] = member;
        }
    }

    public void ReadElements(Value array)
        => Read(_holders.TryGetValue(array.Resolved, out var member) ? AccessPath.Problem.Then(member).Elements() : AccessPath.Elsewhere);

    /// <exception cref="UntranslatableException">The order could matter.</exception>
    public void Check(Function main)
    {
        if (main.ReachableInstructions().FirstOrDefault(IsUnknown) is not { } first)
        {
            return;
        }

        string doubt = lower.ForeignCalls.Explain(first).Reason;
        if (CountUnknown(main.Body, []) > 1)
        {
            throw new UntranslatableException($"{doubt}, so it may leave state for a later call", Remedy) { Site = first.Site };
        }

        var stability = new Stability(lower.Sources);
        if (LiveReads(main).Find(read => !stability.IsFixed(read.Path)).Path is { } path)
        {
            string data = path.Member?.Brief() ?? "an array that is read";
            throw new UntranslatableException($"{doubt}, so it may change {data}", Remedy) { Site = first.Site };
        }
    }

    /// <summary>Refuses a method that reads what another one writes. It is no function of its variables, so no bound would hold.</summary>
    /// <param name="main">The method, which itself writes nothing.</param>
    /// <param name="problem">The effects of all the problem's methods.</param>
    /// <exception cref="UntranslatableException">The order of the methods could matter.</exception>
    public void CheckIndependence(Function main, EffectSummary problem)
    {
        if (LiveReads(main).Find(read => IsWritten(read.Path)) is (var site, { Member: { } member }))
        {
            string reason = $"another method of the problem may change {member.Brief()}, and the methods run in no fixed order";
            throw new UntranslatableException(reason, "give both outputs from one method") { Site = site };
        }

        bool IsWritten(AccessPath read)
            => read.Member is { } holder && problem.Writes.Any(write => holder.Is(write.Member) && write.IsElement == read.IsElement);
    }

    private List<(int Site, AccessPath Path)> LiveReads(Function main)
    {
        var liveSites = new HashSet<int>(main.ReachableInstructions().Select(instruction => instruction.Site));
        return _reads.FindAll(read => liveSites.Contains(read.Site));
    }

    private static bool IsUnknown(Instruction instruction) => instruction.Snippet?.Purity == Purity.Unknown;

    // How many unknown calls one point may make, where 2 stands for any more than 1.
    private static int CountUnknown(Block block, Dictionary<Function, int> counted) => Math.Min(2, block.Instructions.Sum(instruction =>
    {
        if (instruction.Callee is { } callee)
        {
            return counted.TryGetValue(callee, out int known) ? known : counted[callee] = CountUnknown(callee.Body, counted);
        }

        int inner = instruction.Blocks.Sum(nested => CountUnknown(nested, counted));
        return IsUnknown(instruction) ? 1 : instruction.Op == Op.Loop ? 2 * inner : inner;
    }));
}
