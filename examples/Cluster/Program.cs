using System.Diagnostics;
using Cluster;
using MinMaxDsl;
using MinMaxDsl.Orleans;
using MinMaxDsl.Reports;

const int Workers = 3;

// The same program is the coordinator and each of its workers.
var problem = new SlowAbsorber();
var cluster = new ClusterOptions { Patience = TimeSpan.FromMinutes(1) };
if (args is ["worker"])
{
    await problem.ServeAsync(cluster with { Slots = 2 });
    return 0;
}

if (args.Length > 0)
{
    Console.Error.WriteLine("With no argument this starts a coordinator and three workers. With 'worker' it adds one more worker.");
    return 2;
}

try
{
    await using var distributed = await problem.DistributeAsync(cluster with { Log = Console.WriteLine });
    string program = Environment.ProcessPath!;
    bool isHosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
    string[] arguments = isHosted ? [Environment.GetCommandLineArgs()[0], "worker"] : ["worker"];
    for (int i = 0; i < Workers; i++)
    {
        Process.Start(program, arguments).Dispose();
    }

    await distributed.WaitForWorkersAsync(Workers);
    Solution solution;
    using (var progress = new ConsoleProgress())
    {
        solution = distributed.Solve(new() { MaxEvaluations = 4000, Progress = progress.Report });
    }

    Console.WriteLine(solution);
    return 0;
}
catch (ClusterException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
