using System.Diagnostics;
using System.Reflection;

namespace MinMaxDsl.Packaging.Tests;

/// <summary>
/// A fresh copy of the sources, and the packages made from it. Working on a copy leaves the checkout's build outputs alone.
/// </summary>
public sealed class PackedClone : IDisposable
{
    private static readonly string[] NotSource =
        [".git", ".vs", ".idea", "bin", "obj", "artifacts", "TestResults", "BenchmarkDotNet.Artifacts"];

    private readonly string root = Directory.CreateTempSubdirectory("minmaxdsl ").FullName;

    public PackedClone()
    {
        Copy(new DirectoryInfo(Setting("RepositoryRoot")), Folder("with-clone/MinMaxDsl"));
        File.Copy(Path.Combine(Setting("RepositoryRoot"), "global.json"), Path.Combine(root, "global.json"));

        // The ordinary build has already run the code analysis, which would double the time here.
        string[] pack = ["pack", "MinMaxDsl.sln", "-c", "Release", "-o", Feed, $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false"];
        Succeed("with-clone/MinMaxDsl", pack);

        // Our packages unpack into a private folder; their dependencies are read from the cache that the build has filled.
        Write("with-package/nuget.config", $"""
            <configuration>
              <packageSources><clear /><add key="packed" value="{Feed}" /></packageSources>
              <packageSourceMapping><clear /></packageSourceMapping>
              <fallbackPackageFolders><add key="cache" value="{Setting("PackageCache")}" /></fallbackPackageFolders>
            </configuration>
            """);
    }

    /// <summary>A version that no cache holds.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}";

    public string Feed => Folder("feed");

    public void Write(string file, string text)
        => File.WriteAllText(Path.Combine(Folder(Path.GetDirectoryName(file)!), Path.GetFileName(file)), text);

    public string Succeed(string folder, params string[] arguments)
    {
        var (exitCode, output) = Dotnet(folder, arguments);
        Assert.True(exitCode == 0, output);
        return output;
    }

    public (int ExitCode, string Output) Dotnet(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = Folder(folder),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        if (folder.StartsWith("with-package", StringComparison.Ordinal))
        {
            start.Environment["NUGET_PACKAGES"] = Folder("unpacked");

            // Single-file apps keep their build outputs here.
            start.Environment["XDG_DATA_HOME"] = Folder("data");
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
        }

        return (process.HasExited ? process.ExitCode : -1, output.Result + errors.Result);
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(root, recursive: true);
        }
        catch (Exception locked) when (OperatingSystem.IsWindows() && locked is IOException or UnauthorizedAccessException)
        {
            // The compiler server may still hold the generator.
        }
    }

    private static string Setting(string name)
        => typeof(PackedClone).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == name).Value!;

    private static bool IsSource(FileSystemInfo entry)
        => !NotSource.Contains(entry.Name) && !entry.Name.Contains(".received.", StringComparison.Ordinal);

    private static void Copy(DirectoryInfo from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var entry in from.EnumerateFileSystemInfos().Where(IsSource))
        {
            if (entry is DirectoryInfo folder)
            {
                Copy(folder, Path.Combine(to, entry.Name));
            }
            else
            {
                File.Copy(entry.FullName, Path.Combine(to, entry.Name));
            }
        }
    }

    private string Folder(string name) => Directory.CreateDirectory(Path.Combine(root, name)).FullName;
}
