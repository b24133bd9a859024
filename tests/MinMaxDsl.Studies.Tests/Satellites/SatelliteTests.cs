using MinMaxDsl.Studies.Tests.Auditing;
using Spacecraft;

namespace MinMaxDsl.Studies.Tests.Satellites;

public class SatelliteTests
{
    [Fact]
    public void IsVectorisedWithAUnitOnEveryNumber()
    {
        var info = ((IProblem)new Satellite()).Info;
        Assert.True(info.IsVectorized);
        var withoutUnit = info.DesignVariables.Concat(info.UncertainVariables).Where(variable => variable.Unit is null);
        Assert.Equal(["band", "cell"], withoutUnit.Select(variable => variable.Name));
        Batches.AssertAgree(new Satellite(), 1e-11);
    }

    [Fact]
    public void TheLightestSatelliteSurvivesAnAudit()
    {
        var satellite = new Satellite();
        var solution = satellite.Solve(new() { MaxEvaluations = 500_000, Threads = 1 });
        double mass = ScanAudit.Fine.Worst(satellite, solution.DesignVector, 0).Value;
        Assert.Equal(mass, solution.WorstCase.Value, 1e-3);
        Assert.InRange(mass, 70.2, 70.3);
        Assert.InRange(ScanAudit.Fine.Worst(satellite, solution.DesignVector, 1).Value, -0.05, 1e-6);
    }

    [Fact]
    public async Task TheExampleWritesBothReports()
    {
        using var folder = new Folder();
        string[] reports = ["--report", folder.PathOf("a.html"), "--front-report", folder.PathOf("b.html")];
        var (exitCode, output, _) = await Example.Run("Spacecraft", ["--coverage", "25", "--evaluations", "10000", .. reports]);
        Assert.Equal(0, exitCode);
        Assert.Matches(@"(?s)is our own.*Mass = .* kg.*Mass against coverage.* % +\d+\.\d kg", output);
        Assert.Contains("The lightest satellite that covers 25 %", File.ReadAllText(folder.PathOf("a.html")));
        Assert.Contains("Mass against coverage", File.ReadAllText(folder.PathOf("b.html")));
    }

    [Fact]
    public async Task TheExampleRefusesACoverageThatIsNoPercentage()
    {
        var (exitCode, _, error) = await Example.Run("Spacecraft", "--coverage", "120");
        Assert.Equal((1, "--coverage must be from 0 to 100."), (exitCode, error.Trim()));
    }
}
