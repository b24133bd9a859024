namespace MinMaxDsl.Modeling;

/// <summary>A problem that hands whole batches to someone else, who works on many points at once.</summary>
internal interface IRemoteProblem
{
    /// <summary>How many points can be under way at once just now; <see cref="int.MaxValue"/> if batches must never be cut up.</summary>
    int Width { get; }

    /// <summary>The same problem in this process, if it is here too.</summary>
    IProblem? Local => null;

    /// <summary>Called as a search begins, since the problem's data may have changed after the last one.</summary>
    void Prepare()
    {
    }
}
