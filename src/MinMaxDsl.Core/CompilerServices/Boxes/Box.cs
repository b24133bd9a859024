using System.Runtime.InteropServices;
using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>The checked arguments of one call to an <see cref="IIntervalProblem"/>, and what generated code does with them.</summary>
public readonly ref partial struct Box
{
    private const int MostUndecidedRounds = 2000;

    private readonly ReadOnlySpan<Interval> _design;
    private readonly ReadOnlySpan<Interval> _scenario;
    private readonly Span<Interval> _values;
    private readonly Span<Interval> _gradients;
    private readonly Workspace _workspace;
    private readonly SlopeTape _tape;
    private readonly int _firstOutput;

    /// <summary>Checks the arguments, and makes every output unknown until it is put.</summary>
    public Box(Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients, int designCount, int scenarioCount, int outputCount)
    {
        Declared.CheckLength(nameof(design), "The design", design.Length, designCount);
        Declared.CheckLength(nameof(scenario), "The scenario", scenario.Length, scenarioCount);
        (_firstOutput, int count) = Batch.Locate(outputs, outputCount);
        Declared.CheckLength(nameof(values), "The room for values", values.Length, count);
        if (!gradients.IsEmpty && gradients.Length != (long)count * (designCount + scenarioCount))
        {
            throw new ArgumentException(Invariant($"There is room for {gradients.Length} derivatives; give none, or {(long)count * (designCount + scenarioCount)}."), nameof(gradients));
        }

        _design = design;
        _scenario = scenario;
        _values = values;
        _gradients = gradients;
        values.Fill(Interval.Unknown);
        gradients.Fill(Interval.Entire);
        _workspace = Workspace.Rent();
        _tape = _workspace.Slopes;
    }

    /// <summary>How much memory is taken. Setting it to an earlier value frees the local arrays made since.</summary>
    public int Mark
    {
        get => _workspace.Mark;
        set => _workspace.Mark = value;
    }

    private int VariableCount => _design.Length + _scenario.Length;

    /// <summary>Whether any of <paramref name="length"/> outputs from <paramref name="first"/> on was asked for.</summary>
    public bool Wants(int first, int length) => Math.Max(first, _firstOutput) < Math.Min(first + length, _firstOutput + _values.Length);

    /// <summary>Starts on a method.</summary>
    public Box Start()
    {
        _tape.Reset(_gradients.IsEmpty ? 0 : VariableCount);
        return this;
    }

    /// <summary>Gives back the memory.</summary>
    public void Finish() => _workspace.Return();

    /// <summary>One place of the design.</summary>
    public Bounded Design(Bounded place) => Input(_design, 0, place);

    /// <summary>One place of the scenario.</summary>
    public Bounded Scenario(Bounded place) => Input(_scenario, _design.Length, place);

    /// <summary>Keeps an output's range and gradient, if it was asked for.</summary>
    public void Put(int output, Bounded value)
    {
        int row = output - _firstOutput;
        if ((uint)row < (uint)_values.Length && !_tape.IsLost && (!value.Range.IsEmpty || value.Range.MayBeNaN))
        {
            _values[row] = _tape.HasSkippedRounds ? value.Range.With(Doubts.Jump) : value.Range;
            if (!_gradients.IsEmpty && !_tape.HasSkippedRounds)
            {
                _tape.Differentiate(value.Node, _gradients.Slice(row * VariableCount, VariableCount));
            }
        }
    }

    /// <summary>Gives up on the box if the method might throw in it.</summary>
    public void Check(Bounded condition, Bounded active) => _tape.IsLost |= condition.MayFail && active.MayHold;

    /// <summary>Whether an arm must be followed.</summary>
    public bool Any(Bounded active) => active.MayHold && !_tape.IsLost;

    /// <summary>Whether a loop must go on. One that cannot tell when to stop is given up.</summary>
    public bool GoesOn(Bounded active)
    {
        _tape.IsLost |= active is { MayHold: true, MayFail: true } && ++_tape.UndecidedRounds > MostUndecidedRounds;
        return Any(active);
    }

    /// <summary>An integer or a truth for code that takes no range. The box is given up unless it has just one value.</summary>
    public int Decide(Bounded whole)
    {
        _tape.IsLost |= !whole.Range.IsPoint;
        return (int)whole.Range.Lower;
    }

    /// <summary>A zeroed local array of plain numbers, or of <see cref="Bounded"/> ones.</summary>
    public unsafe Span<T> Scalars<T>(int length)
        where T : unmanaged
    {
        var memory = _workspace.Take((long)length * ((sizeof(T) + sizeof(double) - 1) / sizeof(double)));
        memory.Clear();
        return MemoryMarshal.Cast<double, T>(memory)[..length];
    }

    /// <summary>Whichever element of a local array an index may pick.</summary>
    public Bounded Load(Span<Bounded> array, Bounded index)
    {
        var (hull, (first, last)) = (Bounded.None, Indices(index, array.Length));
        for (int i = first; i <= last; i++)
        {
            hull = Either(hull, array[i]);
        }

        return hull;
    }

    /// <summary>Whichever element of a table an index may pick.</summary>
    public Bounded Load(Span<double> table, Bounded index)
    {
        var (hull, (first, last)) = (Bounded.None, Indices(index, table.Length));
        for (int i = first; i <= last; i++)
        {
            hull = Either(hull, table[i]);
        }

        return hull;
    }

    /// <summary>Replaces an element of a local array, or widens those that might be replaced.</summary>
    public void Store(Span<Bounded> array, Bounded index, Bounded value, Bounded active)
    {
        var (first, last) = Indices(index, array.Length);
        for (int i = first; i <= last && active.MayHold; i++)
        {
            array[i] = first == last && !active.MayFail ? value : Either(array[i], value);
        }
    }

    private static (int First, int Last) Indices(Bounded index, int length) => ((int)Math.Max(index.Range.Lower, 0), (int)Math.Min(index.Range.Upper, length - 1));

    private Bounded Input(ReadOnlySpan<Interval> side, int offset, Bounded place)
    {
        var (hull, (first, last)) = (Bounded.None, Indices(place, side.Length));
        for (int i = first; i <= last; i++)
        {
            hull = Either(hull, new Bounded(side[i], _gradients.IsEmpty ? 0 : offset + i + 1));
        }

        return hull;
    }

    private Bounded Link(Interval range, Bounded x, Interval byX, Bounded y = default, Interval byY = default)
        => new(range, (x.Node | y.Node) == 0 ? 0 : _tape.Record(x.Node, byX, y.Node, byY, range));
}
