using System.Globalization;
using System.IO.Compression;
using MinMaxDsl.Generators.Tests.Harness;

namespace MinMaxDsl.Packaging.Tests;

public class InstallTests(PackedClone clone) : IClassFixture<PackedClone>
{
    private const string Program = $$"""
        using MinMaxDsl;

        var solution = new Beam { Span = 3 }.Solve();
        Console.WriteLine(solution);
        Console.WriteLine(FormattableString.Invariant($"Answer {solution.Design.Depth} {solution.Constraints[0].Scenario.Load}"));

        {{Examples.Beam}}
        """;

    private string PackageReference => $"""<ItemGroup><PackageReference Include="MinMaxDsl" Version="{clone.Version}" /></ItemGroup>""";

    [Fact]
    public void ThePackageAloneSolvesTheBeamAndBringsItsAnalyzers()
    {
        WriteProject("with-package/app", PackageReference);
        const string Reversed = "using MinMaxDsl; partial class Reversed { [Objective] double F([Design(5, 2)] double x) => x; }";
        clone.Write("with-package/app/Reversed.cs", Reversed);
        clone.Write("with-package/app/.editorconfig", "[*.cs]\ndotnet_diagnostic.MMX101.severity = warning");
        string output = clone.Succeed("with-package/app", "run", "-c", "Release");
        AssertSolved(output);
        Assert.Contains("Reversed.cs(1,65): warning MMX101", Assert.Single(Lines(output, ": warning ")));
    }

    [Fact]
    public void OneImportOfACloneSolvesTheBeam()
    {
        WriteProject("with-clone", """<Import Project="MinMaxDsl/MinMaxDsl.props" />""");
        string output = clone.Succeed("with-clone", "run", "-c", "Release", "-p:RunAnalyzers=false");
        AssertSolved(output);
        Assert.Empty(Lines(output, ": warning "));
    }

    [Fact]
    public void ASingleFileAppSolvesTheBeam()
    {
        // PublishAot would download the native compiler; the other property keeps the restriction that it puts on a run.
        clone.Write("with-package/script/beam.cs", $"""
            #:package MinMaxDsl@{clone.Version}
            #:property PublishAot=false
            #:property DynamicCodeSupport=false
            {Program}
            """);
        AssertSolved(clone.Succeed("with-package/script", "run", "beam.cs"));
    }

    [Fact]
    public void AnOlderCompilerGetsOneClearError()
    {
        WriteProject("with-package/old", PackageReference);
        var (exitCode, output) = clone.Dotnet("with-package/old", "build", "-p:CompilerApiVersion=roslyn4.14");
        Assert.NotEqual(0, exitCode);
        Assert.Matches(@"error MMX019: .*\.NET 10 SDK.*Roslyn 4\.14", Assert.Single(Lines(output, ": error ")));
    }

    [Fact]
    public void OnlyTheCorePackageCarriesTheCompileTimeAssemblies()
    {
        var carried = Directory.GetFiles(clone.Feed, "*.nupkg").SelectMany(file =>
        {
            using var package = ZipFile.OpenRead(file);
            string id = Path.GetFileName(file).Replace($".{clone.Version}.nupkg", "");
            return package.Entries
                .Where(entry => entry.Name.EndsWith(".dll", StringComparison.Ordinal) && entry.FullName != $"lib/net10.0/{id}.dll")
                .Select(entry => $"{id}: {entry.FullName}")
                .ToList();
        });
        string[] expected = ["Analyzers", "CodeFixes", "Compiler", "Generators"];
        Assert.Equal(
            expected.Select(name => $"MinMaxDsl.Core: analyzers/dotnet/cs/MinMaxDsl.{name}.dll"),
            carried.Order(StringComparer.Ordinal));
    }

    // The lightest beam is as narrow as allowed, and just deep enough for the largest load.
    private static void AssertSolved(string output)
    {
        Assert.Contains("Converged", output);
        string[] numbers = Assert.Single(Lines(output, "Answer ")).Split(' ')[1..];
        double[] answer = [.. numbers.Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        Assert.Equal(Math.Sqrt(6 * 2e4 * 3 / (0.02 * 250e6)), answer[0], tolerance: 1e-6);
        Assert.Equal(2e4, answer[1], tolerance: 1e-3);
    }

    private static IEnumerable<string> Lines(string output, string containing)
        => output.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.Contains(containing)).Distinct();

    private void WriteProject(string folder, string reference)
    {
        clone.Write($"{folder}/Program.cs", Program);
        clone.Write($"{folder}/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
              </PropertyGroup>
              {reference}
            </Project>
            """);
    }
}
