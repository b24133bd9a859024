using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Connections.Security;
using Orleans.Serialization;
using StackExchange.Redis;

namespace MinMaxDsl.Orleans;

/// <summary>
/// One process's place in the cluster. Without Redis the coordinator's silo holds the list of members, so that any worker may die.
/// </summary>
internal sealed class Silo : IAsyncDisposable, IFatalErrorHandler, IHostLifetime
{
    // Empirical.
    private static readonly TimeSpan GracefulStopTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan DisposeTimeout = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(5);

    private IHost host = null!;
    private volatile bool isExpelled;

    /// <summary>Whether the others have taken this silo for dead, after which it can only start again.</summary>
    public bool IsExpelled => isExpelled;

    public IEnumerable<SiloAddress> Others
    {
        get
        {
            var own = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
            return host.Services.GetRequiredService<IClusterMembershipService>().CurrentSnapshot.Members.Values
                .Where(member => member.Status == SiloStatus.Active && !member.SiloAddress.Equals(own))
                .Select(member => member.SiloAddress);
        }
    }

    /// <param name="options">The cluster.</param>
    /// <param name="worker">What answers calls; null for the coordinator.</param>
    /// <param name="token">Gives up on joining.</param>
    public static async Task<Silo> StartAsync(ClusterOptions options, Worker? worker, CancellationToken token)
    {
        var silo = new Silo();
        int port = worker is null ? options.Port : options.WorkerPort ?? 0;
        var endPoint = Claim(new(options.Address, port));
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.UseOrleans(orleans => Configure(orleans, options, endPoint));
        builder.Services.AddSerializer(serializer => serializer.AddAssembly(typeof(Silo).Assembly));
        builder.Services.AddSingleton<IFatalErrorHandler>(silo).AddSingleton<IHostLifetime>(silo).AddSingleton<WorkerClient>();
        if (worker is not null)
        {
            builder.Services.AddSingleton(worker).AddGrainService<WorkerService>();
        }

        silo.host = builder.Build();
        try
        {
            await silo.host.StartAsync(token).WaitAsync(token).ConfigureAwait(false);
            return silo;
        }
        catch (Exception cause)
        {
            await silo.DisposeAsync().ConfigureAwait(false);
            token.ThrowIfCancellationRequested();
            string route = options.Redis is null ? "" : " through Redis";
            throw new ClusterException($"This process could not join the cluster{route}: {cause.GetBaseException().Message}", cause);
        }
    }

    public IWorkerService WorkerAt(SiloAddress address) => host.Services.GetRequiredService<WorkerClient>().At(address);

    public async ValueTask DisposeAsync()
    {
        // Leaving in good order needs the others, who may be gone. They take silence for the same thing.
        using var timeout = new CancellationTokenSource(GracefulStopTimeout);
        var stopping = Task.Run(async () =>
        {
            await host.StopAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            host.Dispose();
        });
        await stopping.WaitAsync(DisposeTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // By default Orleans would end the user's process.
    bool IFatalErrorHandler.IsUnexpected(Exception exception) => true;

    void IFatalErrorHandler.OnFatalException(object? sender, string? context, Exception? exception) => isExpelled = true;

    // By default the host would take Ctrl+C from the user's program.
    Task IHostLifetime.WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    Task IHostLifetime.StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static IPEndPoint Claim(IPEndPoint wanted)
    {
        try
        {
            using var socket = new Socket(wanted.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(wanted);
            return (IPEndPoint)socket.LocalEndPoint!;
        }
        catch (SocketException cause)
        {
            string message = $"This process cannot listen on {wanted}: {cause.Message}. Check the Address, or choose another port.";
            throw new ClusterException(message, cause);
        }
    }

    private static void Configure(ISiloBuilder orleans, ClusterOptions options, IPEndPoint endPoint)
    {
        if (options.Redis is null)
        {
            orleans.UseDevelopmentClustering(new IPEndPoint(options.Address, options.Port));
        }
        else
        {
            orleans.UseRedisClustering(redis => redis.ConfigurationOptions = ConfigurationOptions.Parse(options.Redis));
        }

        // There are no Orleans clients, so no gateway is opened.
        orleans.ConfigureEndpoints(endPoint.Address, endPoint.Port, gatewayPort: 0);
        orleans.Configure<global::Orleans.Configuration.ClusterOptions>(cluster =>
        {
            cluster.ClusterId = options.Name;
            cluster.ServiceId = options.Name;
        });

        // Nobody can join until the dead have been noticed.
        orleans.Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = ProbeTimeout;
            membership.IAmAliveTablePublishTimeout = HeartbeatInterval;
        });
        if (options.Certificate is { } certificate)
        {
            orleans.UseTls(certificate, tls => Secure(tls, certificate));
        }
    }

    private static void Secure(TlsOptions tls, X509Certificate2 own)
    {
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (theirs, _, _) => theirs.RawDataMemory.Span.SequenceEqual(own.RawDataMemory.Span);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "minmaxdsl";
    }
}
