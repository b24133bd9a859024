using System.Runtime.CompilerServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>One value for each lane of the widest vector, for types that no vector holds and for calls that run lane by lane.</summary>
[InlineArray(8)]
public struct EachLane<T>
{
    private T first;
}
