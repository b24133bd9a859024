namespace MinMaxDsl.Reports.Tests.Browsing;

/// <summary>A test that is reported as skipped where Chromium is missing.</summary>
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = Executable is null ? "Chromium is not on the PATH; see docs/reports.md." : null;

    public static string? Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "chromium"))
        .FirstOrDefault(File.Exists);
}
