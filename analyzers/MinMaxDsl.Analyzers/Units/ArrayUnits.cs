using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>The units of what local arrays hold.</summary>
/// <remarks>A state vector mixes units, so only constant indices and whole loops are followed.</remarks>
internal sealed class ArrayUnits
{
    private const double AnyIndex = -1;

    private readonly Dictionary<(Value Array, double Index), Measure> stored = [];
    private bool isForgotten;

    /// <summary>Counts changes, so that a loop can tell when they stop.</summary>
    public int Version { get; private set; }

    public void Forget()
    {
        if (!isForgotten)
        {
            isForgotten = true;
            Version++;
        }
    }

    public void Store(Value array, Value index, Measure measure)
    {
        if (array.Source?.Op != Op.Allocate)
        {
            Forget();
            return;
        }

        var key = (array, index.Number ?? AnyIndex);
        bool isFollowed = measure.Unit is not null && (index.Number is not null || IsLoopCounter(index));
        var known = isFollowed ? measure : Measure.Unknown;
        if (!stored.TryGetValue(key, out var old))
        {
            stored[key] = known;
            Version++;
        }
        else if (old.Unit is not null && !old.IsSameAs(known))
        {
            stored[key] = Measure.Unknown;
            Version++;
        }
    }

    public Measure Load(Value array, Value index)
    {
        // Elements stored one by one say nothing of the others.
        bool isCovered = index.Number is not null || (IsLoopCounter(index) && stored.ContainsKey((array, AnyIndex)));
        if (isForgotten || !isCovered)
        {
            return Measure.Unknown;
        }

        var entries = stored.Where(pair => pair.Key.Array == array && MayEqual(index, pair.Key.Index));
        var candidates = entries.Select(pair => pair.Value).ToList();
        return candidates is [var first, ..] && candidates.TrueForAll(first.IsSameAs) ? first : Measure.Unknown;
    }

    private static bool IsLoopCounter(Value index) => index.Source?.Op == Op.Loop;

    private static bool MayEqual(Value index, double storedIndex)
        => index.Number is null || storedIndex == AnyIndex || storedIndex == index.Number;
}
