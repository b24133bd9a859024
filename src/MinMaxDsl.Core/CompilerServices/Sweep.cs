using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.CompilerServices;

/// <summary>Walks a <see cref="Batch"/> in whole vectors of points. Each kernel walks its own copy.</summary>
/// <remarks>
/// The last vector overlaps the one before it, which is safe since a value never depends on its position.
/// A batch too short for that is padded.
/// </remarks>
public ref struct Sweep
{
    private readonly ref double inputs;
    private readonly ref double outputs;
    private readonly ref double values;
    private readonly Workspace workspace;
    private readonly int inputCount;
    private readonly int firstOutput;
    private readonly int outputCount;
    private readonly int count;
    private readonly int stride;
    private int point;
    private int next;
    private double[] tape;
    private int recorded;
    private int replayed;

    /// <summary>Prepares a batch for its kernels.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="vectors">The most vectors that a kernel takes at once.</param>
    /// <param name="mayOverlap">Whether a point may be evaluated twice.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sweep(scoped in Batch batch, int vectors, bool mayOverlap)
        : this(
            batch,
            batch.Values,
            batch.Count,
            step: vectors * (Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count),
            mayOverlap)
    {
        if (stride != count)
        {
            inputs = ref MemoryMarshal.GetReference(Padded(batch.Swept, inputCount, count, stride, workspace));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sweep(scoped in Batch batch, Span<double> results, int count, int step, bool mayOverlap)
    {
        this.count = count;
        inputCount = batch.SweptCount;
        firstOutput = batch.FirstOutput;
        outputCount = batch.OutputCount;
        stride = mayOverlap && count >= step ? count : (count + step - 1) / step * step;
        workspace = Workspace.Rent();
        tape = workspace.Tape;
        inputs = ref MemoryMarshal.GetReference(batch.Swept);
        values = ref MemoryMarshal.GetReference(batch.Values);
        outputs = ref MemoryMarshal.GetReference(stride == count ? results : Padded(results, outputCount, count, stride, workspace));
        Fixed = CompilerServices.Scalars.View(batch.Fixed);
    }

    /// <summary>The side that is the same at every point.</summary>
    public readonly Span<double> Fixed { get; }

    /// <summary>In a sweep over directions, the scenario; <see cref="Fixed"/> is the design.</summary>
    public readonly Span<double> Scenario => MemoryMarshal.CreateSpan(ref inputs, inputCount);

    /// <summary>The swept side of the current points.</summary>
    public readonly Column Inputs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref inputs, point), stride, inputCount);
    }

    /// <summary>How much memory is taken. Setting it to an earlier value frees the local arrays made since.</summary>
    public readonly int Mark
    {
        get => workspace.Mark;
        set => workspace.Mark = value;
    }

    /// <summary>How many real points there are from the current one on.</summary>
    internal readonly int Remaining => count - point;

    internal readonly int Point => point;

    /// <summary>Prepares the gradients at one point, which are swept like points: one for each variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sweep OverDirections(scoped in Batch point, Span<double> gradients, int count)
        => new(point, gradients, count, Vector<double>.Count, mayOverlap: true);

    /// <summary>In a sweep over directions, keeps an output's own value, if it was asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void PutValue(int output, double value)
    {
        if (Wants(output))
        {
            Unsafe.Add(ref values, output - firstOutput) = value;
        }
    }

    /// <summary>Moves on to the next <paramref name="step"/> points, and rewinds the tape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(int step)
    {
        int start = next;
        point = Math.Min(start, stride - step);
        next = start + step;
        replayed = 0;
        return (uint)start < (uint)count;
    }

    /// <summary>Hands over the values or the gradients, and gives back the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Finish(Span<double> outputs)
    {
        if (stride != count)
        {
            for (int row = 0; row < outputCount; row++)
            {
                MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref this.outputs, row * stride), count).CopyTo(outputs[(row * count)..]);
            }
        }

        workspace.Return();
    }

    /// <summary>A zeroed local array whose contents are the same in all lanes.</summary>
    public readonly Span<T> Scalars<T>(int length)
        where T : unmanaged
    {
        var memory = workspace.Take(length);
        memory.Clear();
        return MemoryMarshal.Cast<double, T>(memory)[..length];
    }

    /// <summary>A zeroed local array with its own contents in each of <paramref name="width"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Column Column(int length, int width)
    {
        // A read out of range goes to the first row, so there always is one.
        var memory = workspace.Take((long)Math.Max(length, 1) * width);
        memory.Clear();
        return new Column(ref MemoryMarshal.GetReference(memory), width, length);
    }

    /// <summary>Prepares a table, once for the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lookup Prepare(Span<double> table) => new(table, workspace);

    /// <summary>One lane of a local array, for a call that runs lane by lane.</summary>
    public readonly Span<double> CopyLane(Column column, int lane)
    {
        var copy = workspace.Take(column.Length);
        for (int i = 0; i < copy.Length; i++)
        {
            copy[i] = Unsafe.Add(ref column.Row(i), lane);
        }

        return copy;
    }

    /// <summary>Stores a value that was computed once for the batch, for every vector of points to replay in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value)
    {
        if (recorded == tape.Length)
        {
            tape = workspace.Extend(tape);
        }

        tape[recorded] = value;
        recorded++;
    }

    /// <summary>The next recorded value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Replay() => tape[replayed++];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool Wants(int output) => (uint)(output - firstOutput) < (uint)outputCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly ref double Input(int place) => ref Unsafe.Add(ref inputs, ((nint)place * stride) + point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly ref double Output(int output) => ref Unsafe.Add(ref outputs, ((nint)(output - firstOutput) * stride) + point);

    // Padding repeats the last point, so it takes no path that a real point does not.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<double> Padded(ReadOnlySpan<double> rows, int rowCount, int count, int stride, Workspace workspace)
    {
        var padded = workspace.Take((long)rowCount * stride);
        for (int row = 0; row < rowCount; row++)
        {
            var from = rows.Slice(row * count, count);
            var to = padded.Slice(row * stride, stride);
            for (int point = 0; point < to.Length; point++)
            {
                to[point] = from[Math.Min(point, count - 1)];
            }
        }

        return padded;
    }
}
