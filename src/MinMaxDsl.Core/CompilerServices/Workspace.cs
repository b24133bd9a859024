using System.Runtime.CompilerServices;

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

    private Workspace()
    {
    }

    /// <summary>How much of the arena is taken.</summary>
    internal int Mark { get; set; }

    internal double[] Tape { get; private set; } = [];

    internal SlopeTape Slopes => field ??= new();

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
        (Mark, _arraysInUse, _next) = (0, 0, _idle);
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

    /// <summary>A longer tape that starts like a full one.</summary>
    internal double[] Extend(double[] full)
    {
        Tape = Tape.Length > full.Length ? Tape : new double[Grown(full.Length + 1)];
        full.CopyTo(Tape, 0);
        return Tape;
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
