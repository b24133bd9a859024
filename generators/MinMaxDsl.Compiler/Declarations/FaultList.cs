using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Collects what is wrong with one problem's declaration.</summary>
internal sealed class FaultList
{
    private readonly List<Fault> faults = [];

    public IReadOnlyList<Fault> All => faults;

    /// <summary>Whether the C# compiler already reports an error in the declaration, so that ours would only be noise.</summary>
    public bool IsHalfTyped { get; private set; }

    public bool IsUsable => faults.Count == 0 && !IsHalfTyped;

    public void Add(FaultKind kind, Location location, params string[] arguments) => Add(new Fault(kind, location, arguments));

    public void Add(Fault fault) => faults.Add(fault);

    public void MarkHalfTyped() => IsHalfTyped = true;
}
