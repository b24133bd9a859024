using System.Diagnostics;

namespace MinMaxDsl.Interop.Tests;

public class ExampleTests
{
    [NLoptFact]
    public async Task EverySolverReachesTheAbsorbersOptimum()
    {
        const string Expected = @"^Default +2\.6225\d +[\d,]+ evaluations +\d+ ms\n"
            + @"Math\.NET +2\.6225\d .*\n"
            + @"NLopt +2\.6225\d .*\n"
            + @"Hand-written +2\.6\d{4} .*\n$";
        Assert.Matches(Expected, await Run(null));
    }

    [Fact]
    public async Task AMissingLibrarySaysHowToInstallIt()
    {
        string output = await Run(Path.Combine(AppContext.BaseDirectory, "absent"));
        Assert.Matches(@"Math\.NET +2\.6225.*\nNLopt .*not found.*apt-get install libnlopt0.*\nHand-written", output);
    }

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
