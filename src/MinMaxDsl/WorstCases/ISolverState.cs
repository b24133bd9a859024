namespace MinMaxDsl.WorstCases;

/// <summary>A part of a search whose state between steps can be stored, so that a resumed run need not replay it from its start.</summary>
/// <remarks>Every field that can change is either transferred or marked <see cref="TransientAttribute"/>. A test checks that.</remarks>
internal interface ISolverState
{
    /// <summary>Writes or reads everything that has changed since construction and that a later step can depend on.</summary>
    void Transfer(StateCodec codec);
}
