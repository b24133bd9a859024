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
internal sealed class CallOrder(LoweringContext context, LaneCauses causes)
{
    private const string Remedy = "do all of it in one helper that returns numbers, or call code of this project on a sealed type";

    // The count of calls that stands for any more than one.
    private const int Many = 2;

    private readonly List<DataRead> reads = [];

    // The member that each object was read from.
    private readonly Dictionary<Value, ISymbol> holders = [];

    /// <summary>Notes that the code at the current site reads some data.</summary>
    public void RecordRead(AccessPath path) => reads.Add(new(context.Site, path));

    public void RecordRead(ISymbol member, Operand content)
    {
        RecordRead(AccessPath.Problem.Then(member));
        if (content is Scalar)
        {
            holders[content.Value] = member;
        }
    }

    public void RecordElementRead(Value array)
    {
        bool isHeld = holders.TryGetValue(array.Resolved, out var member);
        RecordRead(isHeld ? AccessPath.Problem.Then(member).Elements() : AccessPath.Elsewhere);
    }

    /// <exception cref="UntranslatableException">The order could matter.</exception>
    public void Check(Function main)
    {
        if (main.ReachableInstructions().FirstOrDefault(instruction => instruction.IsUnknownCode) is not { } first)
        {
            return;
        }

        string doubt = causes.Explain(first).Reason;
        if (CountUnknownCalls(main.Body, []) == Many)
        {
            throw new UntranslatableException($"{doubt}, so it may leave state for a later call", Remedy) { Site = first.Site };
        }

        var stability = new Stability(context.Sources);
        if (LiveReads(main).Find(read => !stability.IsFixed(read.Path)) is { } unstable)
        {
            string data = unstable.Path.Member?.Brief() ?? "an array that is read";
            throw new UntranslatableException($"{doubt}, so it may change {data}", Remedy) { Site = first.Site };
        }
    }

    /// <summary>Refuses a method that reads what another one writes. It is no function of its variables, so no bound would hold.</summary>
    /// <param name="main">The method, which itself writes nothing.</param>
    /// <param name="problem">The effects of all the problem's methods.</param>
    /// <exception cref="UntranslatableException">The order of the methods could matter.</exception>
    public void CheckIndependence(Function main, EffectSummary problem)
    {
        if (LiveReads(main).Find(read => IsWritten(read.Path)) is { Path.Member: { } member } conflict)
        {
            string reason = $"another method of the problem may change {member.Brief()}, and the methods run in no fixed order";
            throw new UntranslatableException(reason, "give both outputs from one method") { Site = conflict.Site };
        }

        bool IsWritten(AccessPath read)
            => read.Member is { } holder && problem.Writes.Any(write => holder.Is(write.Member) && write.IsElement == read.IsElement);
    }

    /// <summary>How many unknown calls one point may make.</summary>
    private static int CountUnknownCalls(Block block, Dictionary<Function, int> counted)
        => Math.Min(Many, block.Instructions.Sum(instruction => CountUnknownCalls(instruction, counted)));

    private static int CountUnknownCalls(Instruction instruction, Dictionary<Function, int> counted)
    {
        if (instruction.IsUnknownCode)
        {
            return 1;
        }

        if (instruction.Callee is { } callee)
        {
            if (!counted.TryGetValue(callee, out int count))
            {
                count = CountUnknownCalls(callee.Body, counted);
                counted[callee] = count;
            }

            return count;
        }

        int inner = instruction.Blocks.Sum(block => CountUnknownCalls(block, counted));
        return instruction.Op == Op.Loop ? Many * inner : inner;
    }

    private List<DataRead> LiveReads(Function main)
    {
        var liveSites = new HashSet<int>(main.ReachableInstructions().Select(instruction => instruction.Site));
        return reads.FindAll(read => liveSites.Contains(read.Site));
    }

    private sealed record DataRead(int Site, AccessPath Path);
}
