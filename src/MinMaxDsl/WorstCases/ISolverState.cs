namespace MinMaxDsl.WorstCases;

/// <summary>An algorithm whose state between steps can be stored, so that a resumed run need not replay it from its start.</summary>
internal interface ISolverState
{
    /// <summary>Writes or reads everything that has changed since construction and that a later step can depend on.</summary>
    void Transfer(StateCodec state);
}
