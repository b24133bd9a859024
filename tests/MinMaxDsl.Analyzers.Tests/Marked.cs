using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Tests;

/// <summary>Checks source in which <c>{|MMX101:text|}</c> marks each expected diagnostic, and <c>«wrong¦right»</c> the edit that mends it.</summary>
internal static partial class Marked
{
    /// <summary>The wrong reading gets exactly the marked diagnostics, and the right one, its near miss, gets none.</summary>
    public static void Check(string source)
    {
        Assert.Matches(Mark(), source);
        Assert.Matches(Edit(), source);
        AssertReports(Edit().Replace(source, "$1"));
        var mended = Build.Of(Mark().Replace(Edit().Replace(source, "$2"), "$2"));
        Assert.NotEmpty(mended.Emit());
        Assert.DoesNotContain("is not a usable problem", mended.Generated);
    }

    /// <summary>The same, for the members of a partial class.</summary>
    public static void CheckMembers(string members) => Check($"partial class P {{ {members} }}");

    public static void AssertReports(params string[] files)
    {
        var expected = files.SelectMany((file, index) => Mark().Matches(file).Select(mark =>
            $"{mark.Groups[1]} in File{index}.cs at {Mark().Replace(file[..mark.Index], "$2").Length}: {mark.Groups[2]}"));
        var build = Build.Of([.. files.Select(file => Mark().Replace(file, "$2"))]);
        var found = build.Analyze().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.Equal(string.Join("\n", expected), string.Join("\n", found.Select(Describe)));
        Assert.All(found, diagnostic => Assert.DoesNotMatch(@"\{\d\}", diagnostic.GetMessage(null)));

        // The source is valid C#, so any error of the compiler's is a follow-on error or lies in generated code.
        Build.AssertNone(build.Compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    private static string Describe(Diagnostic diagnostic)
        => diagnostic.Location is { SourceTree: { } tree, SourceSpan: var span } ? $"{diagnostic.Id} in {tree.FilePath} at {span.Start}: {tree.GetText().ToString(span)}" : diagnostic.ToString();

    [GeneratedRegex(@"\{\|(MMX\d+):(.*?)\|\}")]
    private static partial Regex Mark();

    [GeneratedRegex("«(.*?)¦(.*?)»")]
    private static partial Regex Edit();
}
