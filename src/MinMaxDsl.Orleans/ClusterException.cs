using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Orleans;

/// <summary>The cluster could not be formed, had no worker for too long, or refused this one.</summary>
public sealed class ClusterException : Exception, ITransportFault
{
    internal ClusterException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
