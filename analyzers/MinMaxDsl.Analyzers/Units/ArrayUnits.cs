using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>The units of what local arrays hold. A state vector mixes units, so only constant indices and whole loops are followed.</summary>
internal sealed class ArrayUnits
{
    private const double Everywhere = -1;

    private readonly Dictionary<(Value Array, double Index), Measure> _stored = [];
    private bool _isForgotten;

    /// <summary>Counts changes, so that a loop can tell when they stop.</summary>
    public int Version { get; private set; }

    public void Forget() => (Version, _isForgotten) = (Version + (_isForgotten ? 0 : 1), true);

    public void Store(Value array, Value index, Measure measure)
    {
        if (array.Source?.Op != Op.Allocate)
        {
            Forget();
            return;
        }

        var key = (array, index.Number ?? Everywhere);
        measure = measure.Unit is not null && (index.Number is not null || index.Source?.Op == Op.Loop) ? measure : Measure.Unknown;
        if (!_stored.TryGetValue(key, out var old) || (old.Unit is not null && !old.IsSameAs(measure)))
        {
            (_stored[key], Version) = (old is null ? measure : Measure.Unknown, Version + 1);
        }
    }

    public Measure Load(Value array, Value index)
    {
        // Elements stored one by one say nothing of the others.
        var candidates = _stored.Where(pair => pair.Key.Array == array && (index.Number is null || pair.Key.Index == Everywhere || pair.Key.Index == index.Number)).Select(pair => pair.Value).ToList();
        bool isCovered = index.Number is not null || (index.Source?.Op == Op.Loop && _stored.ContainsKey((array, Everywhere)));
        return !_isForgotten && isCovered && candidates is [var first, ..] && candidates.TrueForAll(first.IsSameAs) ? first : Measure.Unknown;
    }
}
