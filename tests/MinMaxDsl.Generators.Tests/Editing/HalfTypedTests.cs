using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Generators.Tests.Editing;

public class HalfTypedTests
{
    private const string Sound = "partial class Sound { [Objective] double F([Design(0, 1)] double x) => x; }";

    [Theory]
    [InlineData("[Objective] double F([Design(0, )] double x) => x;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) => x * ;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) => Missing(x, y);")]
    [InlineData("[Objective] Missing F([Design(0, 1)] Missing x) => x;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x, out List<Missing> log) => x;")]
    [InlineData("[Objective] double F([Design(0, Missing)] double x, double y) => x;")]
    [InlineData("[Objective] double F([Design(0, 1, Length = )] double[] x) => x[0];")]
    [InlineData("[Objective] double F([Design(0, 1, LengthFrom = nameof(Missing))] double[] x) => x[0];")]
    [InlineData("[Objective] double F([Design(Values = [1, Missing])] double x) => x;")]
    [InlineData("[Objective(Maximise = true)] double F([Design(0, 1)] double x) => x;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x, double) => x;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x);")]
    [InlineData("[Objective, Objective] double F([Design(0, 1)] double x) => x;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) => x; double F(double y) => y;")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) => x; [Constraint] double")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) => x; } [Constraint] partial class P {")]
    public void OnlyTheCompilerComplainsAndTheRecordsStay(string members)
    {
        const string User =
            "class User { object? Use(P.Design design, IProblem<P.Design, P.Scenario> problem) => Use(design, new P()) ?? design.X; }";
        var build = Build.Of($"partial class P {{ {members} }}", Sound, User);
        var errors = build.Compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        Assert.NotEmpty(errors);
        Build.AssertNone(errors.Where(error => error.Location.SourceTree?.FilePath != "File0.cs"));
        Build.AssertNone(build.Analyze().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        Assert.Equal(2, build.Files.Length);
    }

    [Fact]
    public void TwoKindsOfTypeWithOneNameDoNotStopOtherProblems()
    {
        var build = Build.Of(Sound, Examples.Beam, Examples.Beam.Replace("class", "struct"));
        Assert.StartsWith("Sound.", Assert.Single(build.Files).HintName);
    }

    [Theory]
    [InlineData(Examples.Beam)]
    [InlineData(Examples.Mission)]
    public void NoMissingTokenOrEndBreaksTheGeneratorOrItsOutput(string source)
    {
        var random = new Random(1);
        var tokens = CSharpSyntaxTree.ParseText(source).GetRoot().DescendantTokens().ToArray();
        random.Shuffle(tokens);
        foreach (var span in tokens.Take(20).Select(token => token.Span))
        {
            AssertHandled(source.Remove(span.Start, span.Length));
            AssertHandled(source[..span.Start]);
        }
    }

    private static void AssertHandled(string source)
    {
        var build = Build.Of(source);
        var faults = build.Files.SelectMany(file => build.Compilation.GetSemanticModel(file.SyntaxTree).GetDiagnostics())
            .Where(build.IsComplaintInGeneratedCode)
            .Concat(build.Analyze().Where(diagnostic => diagnostic.Id == "AD0001"));
        Assert.True(!faults.Any(), $"{faults.FirstOrDefault()}\n{source}");
    }
}
