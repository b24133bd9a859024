using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Analyzers.Tests;

public class TypeRuleTests
{
    private const string Objective = "[Objective] static double F([Design(0, 1)] double x) => x;";

    [Theory]
    [InlineData("«¦partial» class {|MMX001:P|} { $ }")]
    [InlineData("«¦partial» record struct {|MMX001:Plant|} { partial class P { $ } }")]
    [InlineData("«static¦» partial class {|MMX002:P|} { $ }")]
    [InlineData("«ref¦» partial struct {|MMX002:P|} { $ }")]
    [InlineData("partial «interface¦class» {|MMX002:P|} { $ }")]
    [InlineData("«file¦» partial class {|MMX002:Plant|} { partial class P { $ } }")]
    public void ATypeThatCannotBeReopenedIsReported(string source) => Check(source);

    [Theory]
    [InlineData("partial class P { int «{|MMX012:Design|}¦Designs» => 1; $ }")]
    [InlineData("partial class P { record «{|MMX012:Scenario|}¦Case»; $ }")]
    [InlineData("partial class «{|MMX012:Design|}¦Designs» { $ }")]
    [InlineData("partial record P(int «{|MMX012:Scenario|}¦Case») { $ }")]
    [InlineData("""
        enum Scenario { Calm }
        partial class P
        {
            $ [Constraint] double G([Uncertain] «¦global::»{|MMX012:Scenario|} weather) => 0;
        }
        """)]
    [InlineData("partial class Plant<T> { partial class P<«{|MMX012:T|}¦U»> { $ } }")]
    [InlineData("partial class P { $ [Constraint] double G([Design(0, 1)] double «{|MMX012:X|}¦y») => 0; }")]
    [InlineData("partial class P { $ [Constraint] double G([Design(0, 1)] double «{|MMX012:clone|}¦y») => 0; }")]
    [InlineData("partial class P { $ [Constraint] double G([«Uncertain¦Design»(0, 1)] double {|MMX012:scenario|}) => 0; }")]
    public void ANameThatGeneratedCodeNeedsIsReported(string source) => Check(source);

    [Theory]
    [InlineData("partial class P { [{|MMX014:Constraint|}«¦, Objective»] double G([Design(0, 1)] double x) => x; }")]
    [InlineData("partial class P { «¦[Objective]» double G([{|MMX014:Design(0, 1)|}] double x) => x; }")]
    [InlineData("[{|MMX014:Uncertain(\"u\", 0, 1)|}] partial class P { «¦$» }")]
    [InlineData("«[{|MMX014:FastMath|}]¦» partial class Plant { «¦[FastMath]» partial class P { $ } }")]
    [InlineData("partial class P { $ } partial class Q : P { «[{|MMX015:Constraint|}]¦» double G(double x) => x; }")]
    [InlineData("partial class P { $ } «[{|MMX015:Design(\"x\", 0, 2)|}]¦» partial class Q : P;")]
    [InlineData("partial class P { [{|MMX009:Objective|}] double F([«Uncertain¦Design»(0, 1)] double x) => x; }")]
    public void PartOfAProblemIsReported(string source) => Check(source);

    [Theory]
    [InlineData("$ «¦[Constraint]» double G(double x, [{|MMX017:Uncertain(0, 1)|}] double u) => x - u;")]
    [InlineData("$ [{|MMX017:Design(\"y\", 0, 1)|}«¦, Constraint»] double G(double y) => y;")]
    [InlineData("$ public P(«[{|MMX017:Design(0, 1)|}]¦» double y) { }")]
    [InlineData("$ double this[«[{|MMX017:Design(0, 1)|}]¦» double y] => y;")]
    [InlineData("$ delegate void D(«[{|MMX017:Constraint|}]¦» out double y);")]
    [InlineData("$ void M() { [«{|MMX017:Constraint|}¦Unit(\"m\")»] double G(double x) => x; }")]
    [InlineData("$ void M() { double G([«{|MMX017:Uncertain(0, 1)|}¦Unit(\"m\")»] double u) => u; }")]
    [InlineData("$ Func<double, double> g = «[{|MMX017:Assume|}]¦» (double u) => u;")]
    [InlineData("$ Func<double, double> g = («[{|MMX017:Design(0, 1)|}]¦» double u) => u;")]
    public void AnAttributeThatWouldBeIgnoredIsReported(string members) => Marked.CheckMembers(members.Replace("$", Objective));

    [Fact]
    public void ADeclarationThatOnlyGeneratedCodeCompletesIsReported()
        => Marked.CheckMembers("[{|MMX018:Objective|}] double F([Design(0, 1)] double x, «Design¦object»? start = null) => x;");

    [Fact]
    public void AHandWrittenImplementationIsReported()
        => Marked.AssertReports($$"""
            partial class P : IProblem
            {
                {{Objective}}
                ProblemInfo IProblem.{|MMX012:Info|} => null!;
                public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values) { }
                public void EvaluateDesigns(
                    Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values) { }
                public void EvaluateScenarios(
                    Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values) { }
            }
            """);

    [Fact]
    public void AnExtensionMemberIsReported()
        => Marked.AssertReports("""
            static partial class Tools
            {
                {|MMX002:extension|}(string text) { [Objective] public double F([Design(0, 1)] double x) => x; }
            }
            """);

    [Fact]
    public void ATopLevelFunctionIsReported()
    {
        var project = Sources.Project("[Objective] static double F([Design(0, 1)] double x) => x;");
        Assert.Equal(["MMX017", "MMX017"], new Build(project).Analyze().Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public void AFaultIsReportedOnceInItsOwnFileEvenIfATemplateWroteIt()
        => Marked.AssertReports(
            $"// <auto-generated/>\npartial class P {{ {Objective} }}",
            """
            // <auto-generated/>
            partial class P
            {
                [Constraint] double G([Design(0, 1, {|MMX008:LengthFrom = nameof(G0)|})] double[] y) => 0;
                double G0 => 1;
            }
            """);

    [Theory]
    [InlineData(LanguageVersion.CSharp11, "MMX016")]
    [InlineData(LanguageVersion.CSharp12, "")]
    public void AnOldLanguageVersionIsReportedAtTheName(LanguageVersion version, string id)
    {
        var build = new Build(Sources.Project(new CSharpParseOptions(version), $"partial class P {{ {Objective} }}"));
        var atTheName = build.Analyze().Where(diagnostic => diagnostic.Location.SourceSpan is { Start: 14, Length: 1 });
        Assert.Equal(id, string.Concat(atTheName.Select(diagnostic => diagnostic.Id)));
        Build.AssertNone(build.Compilation.GetDiagnostics().Where(build.IsComplaintInGeneratedCode));
    }

    private static void Check(string source) => Marked.Check(source.Replace("$", Objective));
}
