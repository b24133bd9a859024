using System.Diagnostics;

namespace MinMaxDsl.Interop.Tests;

public class ExampleTests
{
    [NLoptFact]
    public async Task EverySolverReachesTheAbsorbersOptimum()
        => Assert.Matches(@"^Default +2\.6225\d +[\d,]+ evaluations +\d+ ms\nMath\.NET +2\.6225\d .*\nNLopt +2\.6225\d .*\nHand-written +2\.6\d{4} .*\n$", await Run(null));

    [Fact]
    public async Task AMissingLibrarySaysHowToInstallIt()
        => Assert.Matches(@"Math\.NET +2\.6225.*\nNLopt .*not found.*apt-get install libnlopt0.*\nHand-written", await Run(Path.Combine(AppContext.BaseDirectory, "absent")));

    private static async Task<string> Run(string? library)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "AnySolver.dll")]) { RedirectStandardOutput = true };
        if (library is not null)
        {
            start.Environment["MINMAXDSL_NLOPT"] = library;
        }

        using var process = Process.Start(start);
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return output.ReplaceLineEndings("\n");
    }
}
