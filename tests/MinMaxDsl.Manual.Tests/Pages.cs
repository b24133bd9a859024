using System.Reflection;

namespace MinMaxDsl.Manual.Tests;

internal static class Pages
{
    public static string Root { get; } =
        typeof(Pages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    public static IEnumerable<string> All => Directory.GetFiles(Path.Combine(Root, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path))
        .Append("README.md")
        .Order();

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));
}
