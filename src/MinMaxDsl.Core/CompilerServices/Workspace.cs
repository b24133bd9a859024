using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>Memory that one call borrows and the thread keeps, so that evaluation neither allocates nor fills the stack.</summary>
/// <remarks>A call that throws does not give its workspace back; the collector takes it.</remarks>
public sealed class Workspace
{
    private const int Alignment = 8;
    private const int MostDoubles = 1 << 25;
    private const int MostArrays = 64;

    [ThreadStatic]
    private static Workspace? _idle;

    private readonly List<Array> _arrays = [];
    private Workspace? _next;
    private int _arraysInUse;
    private double[] _arena = [];
    private int _origin;
    private double[] _tape = [];
    private int _tapeLength;

    private Workspace()
    {
    }

    /// <summary>How much of the arena is taken. Setting it to an earlier value frees what was taken since.</summary>
    public int Mark { get; set; }

    /// <summary>What <see cref="Record"/> has stored, from the start.</summary>
    public double[] Tape => _tape;

    /// <summary>Borrows a workspace. A method that evaluates another problem gets a second one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Workspace Rent()
    {
        var workspace = _idle ?? new Workspace();
        _idle = workspace._next;
        return workspace;
    }

    /// <summary>Gives the workspace back, with all that was taken from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return()
    {
        (Mark, _arraysInUse, _tapeLength, _next) = (0, 0, 0, _idle);
        _idle = this;
    }

    /// <summary>An array of exactly this length, with arbitrary contents, to pass to the user's method.</summary>
    public T[] Vector<T>(int length)
    {
        int found = _arraysInUse;
        while (found < _arrays.Count && (_arrays[found].GetType() != typeof(T[]) || _arrays[found].Length != length))
        {
            found++;
        }

        if (found == _arrays.Count)
        {
            if (found >= _arraysInUse + MostArrays)
            {
                _arrays.RemoveRange(_arraysInUse, MostArrays);
                found = _arrays.Count;
            }

            _arrays.Add(new T[length]);
        }

        (_arrays[_arraysInUse], _arrays[found]) = (_arrays[found], _arrays[_arraysInUse]);
        return (T[])_arrays[_arraysInUse++];
    }

    /// <summary>A zeroed local array whose contents are the same in all lanes.</summary>
    public Span<T> Scalars<T>(int length)
        where T : unmanaged
    {
        var memory = Take(length);
        memory.Clear();
        return MemoryMarshal.Cast<double, T>(memory)[..length];
    }

    /// <summary>A zeroed local array with its own contents in each of <paramref name="width"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column Column(int length, int width)
    {
        var memory = Take((long)length * width);
        memory.Clear();
        return new Column(ref MemoryMarshal.GetReference(memory), width, length);
    }

    /// <summary>Stores a value that was computed once for the batch, for every vector of points to read back in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value)
    {
        if (_tapeLength == _tape.Length)
        {
            Array.Resize(ref _tape, Grown(_tapeLength + 1));
        }

        _tape[_tapeLength++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Take(long length)
    {
        long end = Mark + ((length + Alignment - 1) & -Alignment);
        if (length < 0 || end > _arena.Length - Alignment)
        {
            Grow(length < 0 ? long.MaxValue : end);
        }

        var memory = _arena.AsSpan(_origin + Mark, (int)length);
        Mark = (int)end;
        return memory;
    }

    // Past the limit the batch runs point by point, which needs a lane's share of the memory and lets the collector reuse it.
    private static int Grown(long needed)
        => needed <= MostDoubles ? (int)Math.Clamp(2 * needed, 1024, MostDoubles) : throw new LaneFaultException();

    // Spans already handed out keep the old arena alive. Pinning keeps vectors from straddling cache lines.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe void Grow(long needed)
    {
        _arena = GC.AllocateUninitializedArray<double>(Grown(needed) + Alignment, pinned: true);
        _origin = (int)(-(long)Unsafe.AsPointer(ref _arena[0]) / sizeof(double) & (Alignment - 1));
    }
}
