using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Tests;

/// <summary>
/// Checks source in which <c>{|MMX101:text|}</c> marks each expected diagnostic, and <c>«wrong¦right»</c> the edit that mends it.
/// </summary>
internal static partial class Marked
{
    /// <summary>The wrong reading gets exactly the marked diagnostics, and the right one, its near miss, gets none.</summary>
    public static void Check(string source)
    {
        Assert.Matches(Mark(), source);
        Assert.Matches(Edit(), source);
        AssertReports(Wrong(source));
        var mended = Build.Of(Right(source));
        Assert.NotEmpty(mended.Emit());
        Assert.DoesNotContain("is not a usable problem", mended.Generated);
    }

    /// <summary>The same, for the members of a partial class.</summary>
    public static void CheckMembers(string members) => Check($"partial class P {{ {members} }}");

    /// <summary>The same, for a rule on bodies. Notes count too, if one is marked.</summary>
    public static void CheckBody(string members)
    {
        Assert.Matches(Mark(), members);
        Assert.Matches(Edit(), members);
        bool hasNote = Mark().Matches(members).Any(mark => mark.Groups[1].Value is "MMX110" or "MMX401" or "MMX402");
        bool Counts(Diagnostic diagnostic) => hasNote || IsWarningOrError(diagnostic);
        AssertReports(Counts, $"partial class P {{ {Wrong(members)} }}");
        AssertReports(Counts, $"partial class P {{ {Right(members)} }}");
    }

    public static void AssertSilent(string members) => AssertReports(IsWarningOrError, $"partial class P {{ {members} }}");

    public static string Wrong(string source) => Edit().Replace(source, "$1");

    public static string Right(string source) => Mark().Replace(Edit().Replace(source, "$2"), "$2");

    /// <summary>Tests of declarations have token bodies, which need not read their variables.</summary>
    public static void AssertReports(params string[] files)
        => AssertReports(diagnostic => IsWarningOrError(diagnostic) && diagnostic.Id != "MMX011", files);

    private static void AssertReports(Func<Diagnostic, bool> counts, params string[] files)
    {
        var expected = files.SelectMany((file, index) => Mark().Matches(file).Select(mark =>
            $"{mark.Groups[1]} in File{index}.cs at {Mark().Replace(file[..mark.Index], "$2").Length}: {mark.Groups[2]}"));
        var build = Build.Of([.. files.Select(file => Mark().Replace(file, "$2"))]);
        var found = build.Analyze().Where(counts).ToList();
        Assert.Equal(string.Join("\n", expected), string.Join("\n", found.Select(Describe)));
        Assert.All(found, diagnostic => Assert.DoesNotMatch(@"\{\d\}", diagnostic.GetMessage(null)));

        // The source is valid C#, so any error of the compiler's is a follow-on error or lies in generated code.
        Build.AssertNone(build.Compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    private static bool IsWarningOrError(Diagnostic diagnostic) => diagnostic.Severity >= DiagnosticSeverity.Warning;

    private static string Describe(Diagnostic diagnostic)
        => diagnostic.Location is { SourceTree: { } tree, SourceSpan: var span }
            ? $"{diagnostic.Id} in {tree.FilePath} at {span.Start}: {tree.GetText().ToString(span)}"
            : diagnostic.ToString();

    [GeneratedRegex(@"\{\|(MMX\d+):(.*?)\|\}")]
    private static partial Regex Mark();

    [GeneratedRegex("«(.*?)¦(.*?)»")]
    private static partial Regex Edit();
}
