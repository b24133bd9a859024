using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MinMaxDsl.Orleans;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

public class ClusterTests : InFolder
{
    private static readonly string RedisServer = Environment.GetEnvironmentVariable("PATH")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "redis-server"))
        .FirstOrDefault(File.Exists);

    private readonly ClusterOptions cluster = new() { Port = FreePort(), Patience = TimeSpan.FromMinutes(2) };

    [Fact]
    public Task ARunSurvivesAKilledWorker() => SurviveAsync(cluster, "");

    [RedisFact]
    public async Task ARunSurvivesAKilledWorkerWithRedisAndTls()
    {
        string port = $"{FreePort()}";
        string file = Path.Combine(Folder, "cluster.pfx");
        using var redis = new Child(RedisServer, "--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", Folder);
        while (!(await redis.ReadLine()).Contains("Ready to accept"))
        {
        }

        using var certificate = NewCertificate();
        await File.WriteAllBytesAsync(file, certificate.Export(X509ContentType.Pkcs12));
        await SurviveAsync(cluster with { Redis = $"127.0.0.1:{port}", Certificate = certificate }, file);
    }

    [Fact]
    public async Task EverySolverGivesTheLocalResult()
    {
        var local = new VibrationAbsorber();
        var worker = local.ServeAsync(cluster with { Slots = 2 });
        await using (var distributed = await local.DistributeAsync(cluster))
        {
            var options = new SolveOptions { MaxEvaluations = 2000, Solver = new MemeticMinMax() };
            var front = new FrontOptions { MaxEvaluations = 1500 };
            var byDefault = new SolveOptions { MaxEvaluations = 3000 };
            Assert.Equal(Bits.Of(local.Solve(byDefault)), Bits.Of(distributed.Solve(byDefault)));
            var certificate = distributed.Certify(local.Assess([0.3, 0.7]), new() { TimeLimit = TimeSpan.FromMilliseconds(300) });
            Assert.NotEqual(CertificateStatus.Unsupported, certificate.Status);
            Assert.Equal(Bits.Of(local.Solve(options)), Bits.Of(distributed.Solve(options with { Checkpoint = Saved })));
            Assert.Equal(
                Bits.Of(local.WithAverage([0.9], [1.1]).SolveFront(front)),
                Bits.Of(distributed.WithAverage([0.9], [1.1]).SolveFront(front)));
            Assert.Equal((1, 2), (distributed.Workers, distributed.Slots));
        }

        await worker;
    }

    [Fact]
    public async Task AProblemWithoutBoundsGivesTheLocalResultAndItsStartIsCompared()
    {
        var local = Tank.WithStart(3);
        var worker = local.ServeAsync(cluster);
        await using (var distributed = await local.DistributeAsync(cluster))
        {
            var options = new SolveOptions { MaxEvaluations = 2000 };
            Assert.Equal(Bits.Of(local.Solve(options)), Bits.Of(distributed.Solve(options)));
            var refusal = await Assert.ThrowsAsync<ClusterException>(() => Tank.WithStart(null).ServeAsync(cluster));
            Assert.Contains("the coordinator's is 0 to Infinity with Start 3", refusal.Message);
        }

        await worker;
    }

    [Fact]
    public async Task AWorkerWithAnotherProblemIsRefused()
    {
        var pump = new Pump();
        ConcurrentQueue<string> log = [];
        await using var distributed = await pump.DistributeAsync(cluster with { Log = log.Enqueue });
        Task[] workers = [new Mwp1().ServeAsync(cluster), new Pump { Head = 2 }.ServeAsync(cluster)];
        var refusal = await Assert.ThrowsAsync<ClusterException>(() => workers[0]);
        Assert.Contains("its problem is Mwp1, but the coordinator's is Pump", refusal.Message);
        Assert.Contains("its Power is", (await Assert.ThrowsAsync<ClusterException>(() => workers[1])).Message);
        Assert.Equal((0, 2), (distributed.Workers, log.Count(line => line.Contains("was refused"))));

        // With nobody to wait for, the limits still hold.
        Assert.False(distributed.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(200) }).IsChecked);
        pump.Head = 3;
        Assert.Contains("has changed since", Assert.Throws<ClusterException>(() => distributed.Solve()).Message);
    }

    [Fact]
    public async Task AWorkerWithOtherDataOrAnotherVersionIsRefused()
    {
        var versioned = cluster with { ModelVersion = "b" };
        await using var distributed = await new Tariff([1, 2, 3, 4]).DistributeAsync(versioned);
        Task[] workers = [new Tariff([9, 2, 3, 4]).ServeAsync(versioned), new Tariff([1, 2, 3, 4]).ServeAsync(cluster)];
        Assert.Contains("the data in prices is not the same", (await Assert.ThrowsAsync<ClusterException>(() => workers[0])).Message);
        Assert.Contains("its ModelVersion is not set", (await Assert.ThrowsAsync<ClusterException>(() => workers[1])).Message);
    }

    [Fact]
    public async Task MistakesAreNamed()
    {
        var hasty = cluster with { Patience = TimeSpan.FromMilliseconds(300) };
        Assert.Contains("No coordinator", (await Assert.ThrowsAsync<ClusterException>(() => new Pump().ServeAsync(hasty))).Message);
        var anyAddress = new ClusterOptions { Address = IPAddress.Any };
        var badOption = await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => new Pump().DistributeAsync(anyAddress));
        Assert.Equal("Address", badOption.ParamName);
        await using var distributed = await new Pump().DistributeAsync(hasty);
        var portTaken = await Assert.ThrowsAsync<ClusterException>(() => new Pump().DistributeAsync(hasty));
        Assert.Contains("cannot listen on 127.0.0.1", portTaken.Message);
        var alone = Assert.Throws<ClusterException>(() => distributed.Solve(new() { TreatExceptionsAsNaN = true }));
        Assert.Contains("no worker", alone.Message);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static X509Certificate2 NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=minmaxdsl", key, HashAlgorithmName.SHA256);
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    // One worker does the first 300 evaluations, and dies with more in hand. The other joins while the run waits.
    private static async Task SurviveAsync(ClusterOptions cluster, string certificate)
    {
        var options = new SolveOptions { MaxEvaluations = 2000, TreatExceptionsAsNaN = true };
        var local = new Pump { Fails = (size, _) => size > 1.9 };
        using var doomed = Child.Start("worker", 300, cluster.Port, cluster.Redis, certificate);
        var distributed = await local.DistributeAsync(cluster);
        var run = Task.Factory.StartNew(() => distributed.Solve(options), TaskCreationOptions.LongRunning);
        Assert.Equal("stalled", await doomed.ReadLine());
        using var late = Child.Start("worker", 0, cluster.Port, cluster.Redis, certificate);
        await distributed.WaitForWorkersAsync(2);
        doomed.Kill();

        string actual = Bits.Of(await run);
        Assert.InRange(local.Calls, 1, 4);
        Assert.Contains("The mesh is tangled", actual);
        Assert.Equal(Bits.Of(local.Solve(options)), actual);
        await distributed.DisposeAsync();
        Assert.Equal("dismissed", await late.ReadLine());
    }

    private sealed class RedisFactAttribute : FactAttribute
    {
        public RedisFactAttribute() => Skip = RedisServer is null ? "redis-server is not installed." : null;
    }
}
