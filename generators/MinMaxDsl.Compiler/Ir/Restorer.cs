namespace MinMaxDsl.Compiler.Ir;

/// <summary>Undoes a temporary change of state at the end of a <c>using</c> block.</summary>
internal readonly struct Restorer(Action restore) : IDisposable
{
    public void Dispose() => restore();
}
