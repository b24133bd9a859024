using System.Diagnostics;

namespace MinMaxDsl.Tests.Examples;

public class ExampleTests
{
    [Fact]
    public async Task AbsorberPrintsItsRobustDesign()
    {
        string output = await Run("VibrationAbsorber");
        Assert.Contains("Converged", output);
        Assert.Contains("damping = 0.1988", output);
        Assert.Contains("tuning  = 0.8619", output);
        Assert.Contains("Amplitude = 2.62252 at frequency = ", output);
    }

    [Fact]
    public async Task TheCertificateFindsTheResonanceThatSamplingMisses()
    {
        string[] parts = (await Run("HiddenResonance")).ReplaceLineEndings("\n").Split("\n\n");
        Assert.Contains("Converged", parts[0]);
        Assert.DoesNotContain("frequency = 731.4", parts[0]);
        Assert.Contains("Not proven", parts[1]);
        Assert.Matches("Missed worst case: .*VIOLATED.* at frequency = 731.4", parts[1]);
        Assert.Matches("(?s)Converged.*frequency = 731.4.*Proven", parts[2]);
    }

    // The project reference copies each example beside the tests.
    private static async Task<string> Run(string example)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string program = Path.Combine(AppContext.BaseDirectory, example + ".dll");
        using var process = Process.Start(new ProcessStartInfo(host, [program]) { RedirectStandardOutput = true });
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
