using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Tests;

public class SuppressionTests
{
    private const string Reversed = "[Objective] double F([Design(5, 2)] double x) => x;";

    [Theory]
    [InlineData("#pragma warning disable MMX101", false)]
    [InlineData("#pragma warning disable MMX102", true)]
    [InlineData("[System.Diagnostics.CodeAnalysis.SuppressMessage(\"MinMaxDsl.Bounds\", \"MMX101\")]", false)]
    [InlineData("[System.Diagnostics.CodeAnalysis.SuppressMessage(\"MinMaxDsl.Bounds\", \"MMX102\")]", true)]
    public void APragmaOrAnAttributeSilencesItsOwnRule(string line, bool isReported)
    {
        var build = Build.Of($"partial class P {{\n{line}\n{Reversed} }}");
        Assert.Equal(isReported, build.Analyze().Any(diagnostic => diagnostic.Id == "MMX101"));
    }

    [Theory]
    [InlineData("File0.cs", "none", null)]
    [InlineData("File0.cs", "warning", DiagnosticSeverity.Warning)]
    [InlineData("File1.cs", "none", DiagnosticSeverity.Error)]
    public void AnEditorConfigSetsTheSeverityOfItsFiles(string file, string setting, DiagnosticSeverity? severity)
    {
        var build = BuildWithConfig($"partial class P {{ {Reversed} }}", $"[{file}]\ndotnet_diagnostic.MMX101.severity = {setting}");
        Assert.Equal(severity, build.Analyze().Find(diagnostic => diagnostic.Id == "MMX101")?.Severity);
    }

    [Theory]
    [InlineData("MMX011")]
    [InlineData("MMX108")]
    [InlineData("MMX301")]
    [InlineData("MMX302")]
    public void APragmaOrAnEditorConfigSilencesAWarning(string id)
    {
        const string Source = """
            partial class P
            {
                [Objective(Unit = "Kg")] double F([Design(0, 1, Unit = "m")] double x, [Design(0, 1)] double y) => x + 1 / x;
            }
            """;
        var configured = BuildWithConfig(Source, $"[*.cs]\ndotnet_diagnostic.{id}.severity = none");
        var withPragma = Build.Of($"#pragma warning disable {id}\n{Source}");
        var others = "MMX011 MMX108 MMX301 MMX302".Split(' ').Except([id]);
        Assert.All([configured, withPragma], build => Assert.Equal(others, build.Analyze().Select(diagnostic => diagnostic.Id).Order()));
    }

    [Fact]
    public void AProblemWhoseErrorIsSilencedRefusesToRun()
    {
        var problem = Build.Problem($"#pragma warning disable MMX101\npartial class P {{ {Reversed} }}");
        Assert.Contains("'P' is not a usable problem", Assert.Throws<InvalidOperationException>(() => problem.Info).Message);
        Assert.Throws<InvalidOperationException>(() => problem.Evaluate(.., [3], [], new double[1]));
    }

    private static Build BuildWithConfig(string source, string editorConfig)
    {
        var project = Sources.Project(source);
        var config = AnalyzerConfig.Parse(editorConfig, Path.GetFullPath(".editorconfig"));
        var provider = new Configured(AnalyzerConfigSet.Create(ImmutableArray.Create(config)));
        return new Build(project.WithOptions(project.Options.WithSyntaxTreeOptionsProvider(provider)));
    }

    // The command-line compiler's own adapter is internal.
    private sealed class Configured(AnalyzerConfigSet configs) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) => GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity)
            => configs.GetOptionsForSourcePath(Path.GetFullPath(tree.FilePath)).TreeOptions.TryGetValue(diagnosticId, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity)
            => configs.GlobalConfigOptions.TreeOptions.TryGetValue(diagnosticId, out severity);
    }
}
