namespace MinMaxDsl;

/// <summary>A checkpoint cannot be used or saved. The file is as it was after the last save that succeeded.</summary>
public sealed class CheckpointException : IOException
{
    internal CheckpointException(string path, string fault, Exception? cause = null)
        : base($"The checkpoint '{path}' {fault}", cause)
    {
    }
}
