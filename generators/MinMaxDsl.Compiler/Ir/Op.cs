namespace MinMaxDsl.Compiler.Ir;

/// <summary>What an instruction does. Reads never fail: a <see cref="Check"/> stands where the user's method would throw.</summary>
internal enum Op
{
    /// <summary>A primitive of its operands.</summary>
    Apply,

    /// <summary>A snippet of C# of its operands.</summary>
    Code,

    /// <summary>
    /// (place): one number of the flat design or scenario. An element of a vector may add (its first place, the index, its length).
    /// </summary>
    Input,

    /// <summary>(place, value): one of the problem's outputs.</summary>
    Output,

    /// <summary>(length): a zeroed local array.</summary>
    Allocate,

    /// <summary>(table or array, index).</summary>
    Load,

    /// <summary>(array, index, value).</summary>
    Store,

    /// <summary>(condition): unless it holds, the user's own method must take over.</summary>
    Check,

    /// <summary>(condition): runs one of two blocks, whose yields become the results.</summary>
    If,

    /// <summary>(initial values): repeats a block, whose yields become its next parameters, until an exit gives the results.</summary>
    Loop,

    /// <summary>(condition, results): leaves the loop whose block it stands directly in.</summary>
    Exit,

    /// <summary>(arguments): calls a function.</summary>
    Call,

    /// <summary>Analysed code only: tells the analyzers what its detail says.</summary>
    Note,

    /// <summary>Vectorised code only: runs its block for each vector of points.</summary>
    Sweep,

    /// <summary>Vectorised code only: the mask of lanes that hold a point and not padding.</summary>
    Occupied,

    /// <summary>Vectorised code only, (value): appends to the tape, before the sweep.</summary>
    Record,

    /// <summary>Vectorised code only: the next value of the tape.</summary>
    Replay,
}
