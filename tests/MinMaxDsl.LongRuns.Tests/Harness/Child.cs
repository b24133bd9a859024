using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography.X509Certificates;
using MinMaxDsl.Orleans;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>Another process, which is killed when it is disposed of.</summary>
internal sealed class Child(string program, params string[] arguments) : IDisposable
{
    private readonly Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });

    public static string Search(string solver, Pump pump, string checkpoint)
    {
        if (solver == "front")
        {
            return Bits.Of(pump.AsTradeOff().SolveFront(new() { Checkpoint = checkpoint, MaxEvaluations = 6000 }));
        }

        var method = solver == "memetic" ? new MemeticMinMax() : null;
        return Bits.Of(pump.Solve(new() { Checkpoint = checkpoint, MaxEvaluations = 6000, Solver = method }));
    }

    /// <summary>This assembly, run as a program.</summary>
    public static Child Start(params object[] arguments)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var texts = arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture));
        return new(host, [typeof(Child).Assembly.Location, .. texts]);
    }

    public static async Task Main(string[] args)
    {
        long Number(int i) => long.Parse(args[i], CultureInfo.InvariantCulture);

        // The model waits a while before the given call, so that there is time to save, and at that call it waits to be killed.
        var pump = new Pump { OnCall = call => Stall(call, Number(1)), Fails = (size, _) => size > 1.9 && args[0] == "worker" };
        if (args[0] != "worker")
        {
            Console.WriteLine(Search(args[0], pump, args[2]));
            return;
        }

        await pump.ServeAsync(new()
        {
            Port = (int)Number(2),
            Redis = args[3].Length > 0 ? args[3] : null,
            Certificate = args[4].Length > 0 ? X509CertificateLoader.LoadPkcs12FromFile(args[4], null) : null,
            Patience = TimeSpan.FromMinutes(2),
        });
        Console.WriteLine("dismissed");
    }

    public Task<string> ReadLine() => process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3));

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Stall(long call, long last)
    {
        if (call == last)
        {
            Console.WriteLine("stalled");
            Thread.Sleep(300_000);
        }
        else if (last != 0 && call > last - 150)
        {
            Thread.Sleep(5);
        }
    }
}
