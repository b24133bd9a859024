using System.Runtime.InteropServices;
using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>The checked arguments of one call to an <see cref="IIntervalProblem"/>, and what generated code does with them.</summary>
public readonly ref partial struct Box
{
    // Empirical.
    private const int MaxUndecidedRounds = 2000;

    private readonly ReadOnlySpan<Interval> design;
    private readonly ReadOnlySpan<Interval> scenario;
    private readonly Span<Interval> values;
    private readonly Span<Interval> gradients;
    private readonly Workspace workspace;
    private readonly GradientTape tape;
    private readonly int firstOutput;

    /// <summary>Checks the arguments, and makes every output unknown until it is put.</summary>
    public Box(
        Range outputs,
        ReadOnlySpan<Interval> design,
        ReadOnlySpan<Interval> scenario,
        Span<Interval> values,
        Span<Interval> gradients,
        int designCount,
        int scenarioCount,
        int outputCount)
    {
        Declared.CheckLength(nameof(design), "The design", design.Length, designCount);
        Declared.CheckLength(nameof(scenario), "The scenario", scenario.Length, scenarioCount);
        (firstOutput, int count) = Batch.Locate(outputs, outputCount);
        Declared.CheckLength(nameof(values), "The room for values", values.Length, count);
        long derivativeCount = (long)count * (designCount + scenarioCount);
        if (!gradients.IsEmpty && gradients.Length != derivativeCount)
        {
            string message = Invariant($"There is room for {gradients.Length} derivatives; give none, or {derivativeCount}.");
            throw new ArgumentException(message, nameof(gradients));
        }

        this.design = design;
        this.scenario = scenario;
        this.values = values;
        this.gradients = gradients;
        values.Fill(Interval.Unknown);
        gradients.Fill(Interval.Entire);
        workspace = Workspace.Rent();
        tape = workspace.GradientTape;
    }

    /// <summary>How much memory is taken. Setting it to an earlier value frees the local arrays made since.</summary>
    public int Mark
    {
        get => workspace.Mark;
        set => workspace.Mark = value;
    }

    private int VariableCount => design.Length + scenario.Length;

    /// <summary>Whether any of <paramref name="length"/> outputs from <paramref name="first"/> on was asked for.</summary>
    public bool Wants(int first, int length) => Math.Max(first, firstOutput) < Math.Min(first + length, firstOutput + values.Length);

    /// <summary>Starts on a method.</summary>
    public Box Start()
    {
        tape.Reset(gradients.IsEmpty ? 0 : VariableCount);
        return this;
    }

    /// <summary>Gives back the memory.</summary>
    public void Finish() => workspace.Return();

    /// <summary>One place of the design.</summary>
    public Bounded Design(Bounded place) => Input(design, 0, place);

    /// <summary>One place of the scenario.</summary>
    public Bounded Scenario(Bounded place) => Input(scenario, design.Length, place);

    /// <summary>Keeps an output's range and gradient, if it was asked for.</summary>
    public void Put(int output, Bounded value)
    {
        int row = output - firstOutput;
        bool hasValue = !value.Range.IsEmpty || value.Range.MayBeNaN;
        if ((uint)row >= (uint)values.Length || tape.IsAbandoned || !hasValue)
        {
            return;
        }

        values[row] = tape.HasSkippedRounds ? value.Range.With(Decoration.Jump) : value.Range;
        if (!gradients.IsEmpty && !tape.HasSkippedRounds)
        {
            tape.Differentiate(value.Node, gradients.Slice(row * VariableCount, VariableCount));
        }
    }

    /// <summary>Gives up on the box if the method might throw in it.</summary>
    public void Check(Bounded condition, Bounded active) => tape.IsAbandoned |= condition.MayFail && active.MayHold;

    /// <summary>Whether an arm must be followed.</summary>
    public bool Any(Bounded active) => active.MayHold && !tape.IsAbandoned;

    /// <summary>Whether a loop must go on. One that cannot tell when to stop is given up.</summary>
    public bool GoesOn(Bounded active)
    {
        if (active is { MayHold: true, MayFail: true })
        {
            tape.UndecidedRounds++;
            tape.IsAbandoned |= tape.UndecidedRounds > MaxUndecidedRounds;
        }

        return Any(active);
    }

    /// <summary>An integer or a truth for code that takes no range. The box is given up unless it has just one value.</summary>
    public int Decide(Bounded whole)
    {
        tape.IsAbandoned |= !whole.Range.IsPoint;
        return (int)whole.Range.Lower;
    }

    /// <summary>A zeroed local array of plain numbers, or of <see cref="Bounded"/> ones.</summary>
    public unsafe Span<T> Scalars<T>(int length)
        where T : unmanaged
    {
        var memory = workspace.Take((long)length * ((sizeof(T) + sizeof(double) - 1) / sizeof(double)));
        memory.Clear();
        return MemoryMarshal.Cast<double, T>(memory)[..length];
    }

    /// <summary>Whichever element of a local array an index may pick.</summary>
    public Bounded Load(Span<Bounded> array, Bounded index)
    {
        var hull = Bounded.None;
        var (first, last) = Indices(index, array.Length);
        for (int i = first; i <= last; i++)
        {
            hull = Join(hull, array[i]);
        }

        return hull;
    }

    /// <summary>Whichever element of a table an index may pick.</summary>
    public Bounded Load(Span<double> table, Bounded index)
    {
        var hull = Bounded.None;
        var (first, last) = Indices(index, table.Length);
        for (int i = first; i <= last; i++)
        {
            hull = Join(hull, table[i]);
        }

        return hull;
    }

    /// <summary>Replaces an element of a local array, or widens those that might be replaced.</summary>
    public void Store(Span<Bounded> array, Bounded index, Bounded value, Bounded active)
    {
        if (!active.MayHold)
        {
            return;
        }

        var (first, last) = Indices(index, array.Length);
        bool isCertain = first == last && !active.MayFail;
        for (int i = first; i <= last; i++)
        {
            array[i] = isCertain ? value : Join(array[i], value);
        }
    }

    private static (int First, int Last) Indices(Bounded index, int length)
        => ((int)Math.Max(index.Range.Lower, 0), (int)Math.Min(index.Range.Upper, length - 1));

    private Bounded Input(ReadOnlySpan<Interval> side, int offset, Bounded place)
    {
        var hull = Bounded.None;
        var (first, last) = Indices(place, side.Length);
        for (int i = first; i <= last; i++)
        {
            hull = Join(hull, new Bounded(side[i], gradients.IsEmpty ? 0 : offset + i + 1));
        }

        return hull;
    }

    // The result of an operation, with its partial derivatives on the tape unless both operands are constants.
    private Bounded Chain(Interval range, Bounded x, Interval byX, Bounded y = default, Interval byY = default)
        => new(range, (x.Node | y.Node) == 0 ? 0 : tape.Record(x.Node, byX, y.Node, byY, range));
}
