using System.Diagnostics;
using System.Reflection;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Building;

/// <summary>A project of typical problems that uses this clone, with or without the attributes that give the generator work.</summary>
internal sealed class SampleProject
{
    private readonly string folder;

    public SampleProject(string parent, int problems, bool annotated)
    {
        var metadata = typeof(SampleProject).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        string root = metadata.Single(entry => entry.Key == "RepositoryRoot").Value;
        folder = Directory.CreateDirectory(Path.Combine(parent, annotated ? "Annotated" : "Plain")).FullName;
        File.Copy(Path.Combine(root, "global.json"), Path.Combine(folder, "global.json"));
        File.WriteAllText(Path.Combine(folder, "Sample.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <Import Project="{Path.Combine(root, "MinMaxDsl.props")}" />
            </Project>
            """);
        for (int number = 0; number < problems; number++)
        {
            File.WriteAllText(Path.Combine(folder, $"Problem{number}.cs"), TypicalProblems.Source(number, annotated));
        }

        // Naming every generated record fails the build if the generator skipped a problem.
        var records = Enumerable.Range(0, problems).Select(number => $"typeof(Problem{number}{(annotated ? ".Design" : "")})");
        string all = $"public static class All {{ public static Type[] Types => [{string.Join(", ", records)}]; }}\n";
        File.WriteAllText(Path.Combine(folder, "All.cs"), all);
        Tool.Run("dotnet", folder, "restore", "--no-dependencies", "-nodeReuse:false").OrThrow();
    }

    /// <summary>Edits a file and builds. The clone itself is already built, as this program needs it.</summary>
    public (double Seconds, string Log) Rebuild(params string[] options)
    {
        File.AppendAllText(Path.Combine(folder, "All.cs"), "// Edited.\n");
        var clock = Stopwatch.StartNew();
        string[] build = ["build", "-c", "Release", "--no-restore", "--no-dependencies", "-nodeReuse:false"];
        string log = Tool.Run("dotnet", folder, [.. build, "-p:UseSharedCompilation=true", .. options]).OrThrow();
        return (clock.Elapsed.TotalSeconds, log);
    }
}
