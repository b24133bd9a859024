namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>What an interpreter knows of an array, a table or an output.</summary>
/// <typeparam name="T">What is known of one value.</typeparam>
internal sealed class ArrayState<T>(T[]? items)
{
    /// <summary>Null once they are unknown, which is for good.</summary>
    public T[]? Items { get; private set; } = items;

    /// <summary>Which items of a local array may have been assigned.</summary>
    public bool[]? Written { get; init; }

    /// <summary>The slot that it was allocated in.</summary>
    public int Origin { get; init; } = -1;

    public void Forget() => Items = null;
}
