namespace MinMaxDsl.Compiler.Passes;

/// <summary>How far a value is the same for all points. The members form a lattice, in this order.</summary>
internal enum Uniformity
{
    /// <summary>The same for the whole batch, so computed once before the sweep.</summary>
    Invariant,

    /// <summary>The same in all lanes, but reached in a way that depends on the points.</summary>
    Uniform,

    /// <summary>Different in each lane.</summary>
    Varying,
}
