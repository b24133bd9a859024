using System.Runtime.CompilerServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>Memory that one call borrows and the thread keeps, so that evaluation neither allocates nor fills the stack.</summary>
/// <remarks>A call that throws does not give its workspace back; the collector takes it.</remarks>
public sealed class Workspace
{
    // A cache line, in doubles.
    private const int Alignment = 8;

    // Empirical limits on what a thread keeps.
    private const int MinDoubles = 1024;
    private const int MaxDoubles = 1 << 25;
    private const int MaxSpareArrays = 64;

    // The head of the thread's list of idle workspaces.
    [ThreadStatic]
    private static Workspace? idle;

    private readonly List<Array> arrays = [];
    private Workspace? next;
    private int arraysInUse;
    private double[] arena = [];
    private int origin;

    private Workspace()
    {
    }

    /// <summary>How much of the arena is taken.</summary>
    internal int Mark { get; set; }

    internal double[] Tape { get; private set; } = [];

    internal GradientTape GradientTape => field ??= new();

    /// <summary>Borrows a workspace. A method that evaluates another problem gets a second one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Workspace Rent()
    {
        var workspace = idle ?? new Workspace();
        idle = workspace.next;
        return workspace;
    }

    /// <summary>Gives the workspace back, with all that was taken from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return()
    {
        Mark = 0;
        arraysInUse = 0;
        next = idle;
        idle = this;
    }

    /// <summary>An array of exactly this length, with arbitrary contents, to pass to the user's method.</summary>
    public T[] Vector<T>(int length)
    {
        int found = arraysInUse;
        while (found < arrays.Count && (arrays[found].GetType() != typeof(T[]) || arrays[found].Length != length))
        {
            found++;
        }

        if (found == arrays.Count)
        {
            if (found >= arraysInUse + MaxSpareArrays)
            {
                arrays.RemoveRange(arraysInUse, MaxSpareArrays);
                found = arrays.Count;
            }

            arrays.Add(new T[length]);
        }

        (arrays[arraysInUse], arrays[found]) = (arrays[found], arrays[arraysInUse]);
        var vector = (T[])arrays[arraysInUse];
        arraysInUse++;
        return vector;
    }

    /// <summary>A longer tape that starts like a full one.</summary>
    internal double[] Extend(double[] full)
    {
        if (Tape.Length <= full.Length)
        {
            Tape = new double[GrownLength(full.Length + 1)];
        }

        full.CopyTo(Tape, 0);
        return Tape;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Take(long length)
    {
        long end = Mark + ((length + Alignment - 1) & -Alignment);
        if (length < 0 || end > arena.Length - Alignment)
        {
            Grow(length < 0 ? long.MaxValue : end);
        }

        var memory = arena.AsSpan(origin + Mark, (int)length);
        Mark = (int)end;
        return memory;
    }

    // Past the limit the batch runs point by point, which needs a lane's share of the memory and lets the collector reuse it.
    private static int GrownLength(long needed)
        => needed <= MaxDoubles ? (int)Math.Clamp(2 * needed, MinDoubles, MaxDoubles) : throw new LaneFaultException();

    // Spans already handed out keep the old arena alive. Pinning keeps vectors from straddling cache lines.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe void Grow(long needed)
    {
        arena = GC.AllocateUninitializedArray<double>(GrownLength(needed) + Alignment, pinned: true);
        long address = (long)Unsafe.AsPointer(ref arena[0]);
        origin = (int)((-address / sizeof(double)) & (Alignment - 1));
    }
}
