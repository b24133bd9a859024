namespace MinMaxDsl.Results;

/// <summary>The model threw in another process. Only the name and message of its exception came back.</summary>
internal sealed class RemoteFailureException(string name, string message) : Exception(message)
{
    public string Name => name;
}
