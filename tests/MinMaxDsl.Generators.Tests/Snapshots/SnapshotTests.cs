using System.Runtime.CompilerServices;

namespace MinMaxDsl.Generators.Tests.Snapshots;

/// <summary>Shows generated code to its reviewers. After a deliberate change, run build/accept-snapshots and read the diff.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        DiffEngine.DiffRunner.Disabled = true;
        VerifySourceGenerators.Initialize();
        if (Environment.GetEnvironmentVariable("MINMAXDSL_ACCEPT_SNAPSHOTS") == "1")
        {
            VerifierSettings.AutoVerify();
        }
    }

    [Fact]
    public Task Beam() => RunAndVerify(Examples.Beam, ulps: 4);

    [Fact]
    public Task Mission() => RunAndVerify(Examples.Mission);

    [Fact]
    public Task NestedStructWithABranch() => RunAndVerify("""
        static partial class Plant
        {
            public readonly partial struct Valve
            {
                [Objective(Maximize = true)]
                static double Flow([Design(0, 1)] double opening, [Uncertain(-5, -4), Uncertain(-3, 3)] double pressure)
                    => pressure > 0 ? opening * Math.Sqrt(pressure) : pressure;
            }
        }
        """);

    private static Task RunAndVerify(string source, int ulps = 0)
    {
        var build = Build.Of(source);
        Agreement.Check(build.Create(), ulps);

        // The version would change every snapshot at each release.
        return Verify(build.Driver).ScrubLinesContaining("GeneratedCode(");
    }
}
