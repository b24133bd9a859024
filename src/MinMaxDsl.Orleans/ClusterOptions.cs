using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace MinMaxDsl.Orleans;

/// <summary>How a coordinator and its workers find each other. By default they all run on this machine, and listen on loopback alone.</summary>
public sealed record ClusterOptions
{
    /// <summary>The port that the coordinator listens on.</summary>
    public int Port { get; init; } = 11111;

    /// <summary>The port that a worker listens on. By default it takes any free one.</summary>
    public int? WorkerPort { get; init; }

    /// <summary>The connection string of a Redis server through which processes on several machines meet.</summary>
    public string? Redis { get; init; }

    /// <summary>The address of this machine to listen on, by which the others reach it. Any but loopback needs <see cref="Redis"/>.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>Tells apart clusters that share a Redis server. Each has one coordinator.</summary>
    public string Name { get; init; } = "minmaxdsl";

    /// <summary>Any text that you change with the model. A worker whose version is not the coordinator's is refused.</summary>
    /// <remarks>The data of a generated problem is compared without this. Set it for lambdas, and for models that read files or services.</remarks>
    public string? ModelVersion { get; init; }

    /// <summary>A certificate with its private key. Connections then use TLS, and only processes that hold the same certificate are admitted.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>How many points a worker evaluates at once. By default one for each core if the problem is known to be free of side effects, and otherwise one.</summary>
    public int? Slots { get; init; }

    /// <summary>How long a coordinator waits while it has no worker, and a worker while it has no coordinator. The default is 10 minutes.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Told, on any thread, when a worker joins, is lost or is refused.</summary>
    public Action<string>? Log { get; init; }

    internal void Validate()
    {
        SearchOptions.Require(Port is > 0 and <= IPEndPoint.MaxPort, nameof(Port), Port, "from 1 to 65535");
        SearchOptions.Require(WorkerPort is null or (> 0 and <= IPEndPoint.MaxPort), nameof(WorkerPort), WorkerPort, "from 1 to 65535");
        SearchOptions.Require(Redis is null || !string.IsNullOrWhiteSpace(Redis), nameof(Redis), "blank", "a connection string");
        SearchOptions.Require(Address is not null && !Address.Equals(IPAddress.Any) && !Address.Equals(IPAddress.IPv6Any), nameof(Address), Address, "one address of this machine");
        SearchOptions.Require(Redis is not null || IPAddress.IsLoopback(Address!), nameof(Address), Address, $"a loopback address unless {nameof(Redis)} is set");
        SearchOptions.Require(Name is { Length: > 0 } && Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'), nameof(Name), $"'{Name}'", "made of letters, digits, - and _");
        SearchOptions.Require(Certificate?.HasPrivateKey != false, nameof(Certificate), "public only", "given with its private key");
        SearchOptions.Require(Slots is null or > 0, nameof(Slots), Slots, "at least 1");
        SearchOptions.Require(Patience > TimeSpan.Zero || Patience == Timeout.InfiniteTimeSpan, nameof(Patience), Patience, "positive");
    }

    internal bool IsOverdue(long since) => Patience > TimeSpan.Zero && System.Diagnostics.Stopwatch.GetElapsedTime(since) > Patience;
}
