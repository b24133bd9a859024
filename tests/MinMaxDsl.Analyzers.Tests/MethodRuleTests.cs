namespace MinMaxDsl.Analyzers.Tests;

public class MethodRuleTests
{
    private const string Objective
        = "[Objective] double F([Design(0, 1)] double width, [Uncertain(0, 1, Length = 2)] double[] load) => width; ";

    [Theory]
    [InlineData("[Constraint] double G(double «{|MMX003:widht|}¦width») => 0;")]
    [InlineData("[Constraint] double G(double {|MMX003:margin|}«¦ = 2») => 0;")]
    [InlineData("[«Assume¦Constraint»] double G(double {|MMX010:width|}, double[] load) => 0;")]
    [InlineData("[Constraint] double G(«int¦double» {|MMX202:width|}) => 0;")]
    [InlineData("[Constraint] double G(«double¦ReadOnlySpan<double>» {|MMX202:load|}) => 0;")]
    [InlineData("[Constraint] double G([Design(0, 1, Length = 2)] double«¦[]» {|MMX202:y|}) => 0;")]
    public void AMisusedParameterIsReported(string method) => Marked.CheckMembers(Objective + method);

    [Theory]
    [InlineData("[Constraint] «bool¦int» {|MMX006:G|}() => default;")]
    [InlineData("[Constraint] double {|MMX006:G|}«<T>¦»() => 0;")]
    [InlineData("«async¦» void {|MMX006:G|}([Constraint(Length = 1)] double[] g) { }")]
    [InlineData("IEnumerable<int> {|MMX006:G|}([Constraint(Length = 1)] double[] g) { «yield break;¦return [];» }")]
    [InlineData("partial void {|MMX006:G|}([Constraint(Length = 1)] Span<double> g); «¦partial void G(Span<double> g) { }»")]
    [InlineData("«[System.Diagnostics.Conditional(\"X\")]¦» void {|MMX006:G|}([Constraint(Length = 1)] Span<double> g) { }")]
    [InlineData("[Constraint, Obsolete(\"\", «true¦false»)] double {|MMX006:G|}() => 0;")]
    [InlineData("[Constraint] unsafe double {|MMX006:G|}(int«*¦» p = default) => 0;")]
    [InlineData("[Constraint] double {|MMX006:G|}(«dynamic¦object»? p = null) => 0;")]
    [InlineData("[Constraint] double {|MMX006:G|}(in double width) => 0; double «G¦H»(double width) => 1;")]
    [InlineData("""
        [Constraint] double {|MMX006:G|}(double[] load) => 0;
        «[System.Runtime.CompilerServices.OverloadResolutionPriority(1)]¦» double G(Span<double> load) => 1;
        """)]
    [InlineData("double G { «[Constraint]¦» {|MMX006:get|} => 0; }")]
    [InlineData("[Constraint] double G(«ref¦in» double {|MMX006:width|}) => 0;")]
    [InlineData("void G([Constraint] «¦out» double {|MMX006:g|}) => g = 0;")]
    [InlineData("void G([Constraint«¦(Length = 2)»] Span<double> {|MMX006:g|}) { }")]
    [InlineData("void G([Constraint(Length = 2)] «ReadOnly¦»Span<double> {|MMX006:g|}) { }")]
    [InlineData("void G([«Objective¦Constraint(Length = 2)»] Span<double> {|MMX006:g|}) { }")]
    [InlineData("[Constraint«(Length = 2)¦»] double {|MMX006:G|}() => 0;")]
    [InlineData("void G([Constraint«, Design(0, 1)¦»] out double {|MMX006:g|}) => g = 0;")]
    public void ASignatureThatCannotBeCalledIsReported(string method) => Marked.CheckMembers(Objective + method);

    [Theory]
    [InlineData("[{|MMX105:Constraint(AtLeast = «2¦1», AtMost = 1)|}] double G() => 0;")]
    [InlineData("[{|MMX105:Assume(AtMost = «double.NaN¦1»)|}] double G() => 0;")]
    [InlineData("[{|MMX105:Constraint(AtMost = double.PositiveInfinity«¦, AtLeast = 0»)|}] double G() => 0;")]
    [InlineData("[{|MMX105:Constraint(Tolerance = «-1¦0»)|}] double G() => 0;")]
    [InlineData("void G([Constraint({|MMX201:Length = «0¦1»|})] Span<double> g) { }")]
    [InlineData("[Constraint(Unit = \"m\"), {|MMX013:Unit(\"«s¦m»\")|}] double G() => 0;")]
    public void UnusableSettingsOfAnOutputAreReported(string method) => Marked.CheckMembers(Objective + method);

    [Fact]
    public void AMisspeltParameterIsOfferedTheNearestVariable()
    {
        var build = Build.Of($"partial class P {{ {Objective} [Constraint] double G(double Width) => 0; }}");
        var error = Assert.Single(build.Analyze(), diagnostic => diagnostic.Id == "MMX003");
        Assert.EndsWith("did you mean 'width'?", error.GetMessage(null));
        Assert.Equal("width", error.Properties["Suggestion"]);
    }
}
