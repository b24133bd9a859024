namespace MinMaxDsl.Compiler.Lowering;

/// <summary>A local variable, or state of the translation that branches and loops must carry like one.</summary>
internal sealed class Cell(string? name)
{
    public string? Name { get; } = name;

    /// <summary>Whether a closure uses it, so that it outlives its scope.</summary>
    public bool IsCaptured { get; private set; }

    /// <summary>Whether its scope has ended and taken its content along.</summary>
    public bool HasEnded { get; private set; }

    public void Capture() => IsCaptured = true;

    public void BeginScope() => HasEnded = false;

    public void EndScope() => HasEnded = true;
}
