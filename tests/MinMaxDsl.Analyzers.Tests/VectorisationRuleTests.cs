namespace MinMaxDsl.Analyzers.Tests;

public class VectorisationRuleTests
{
    [Theory]
    [InlineData("int calls; [Objective] double F([Design(0, 1)] double x) { «{|MMX401:calls++|};¦» return x + calls; }")]
    [InlineData("[Objective] double F([Design(0, 1)] double x) { «{|MMX401:Console.WriteLine(x)|};¦» return x; }")]
    [InlineData("""
        Func<double, double> f = Math.Sin;
        [Objective] double F([Design(0, 1)] double x) => 1 + «{|MMX402:f(x)|}¦Math.Sin(x)»;
        """)]
    [InlineData("""
        Func<double, double> f = Math.Sin;
        double H(double x) => «{|MMX402:f(x)|}¦x»;
        [Objective] double F([Design(0, 1)] double x) => H(x);
        [Objective] double G(double x) => -H(x);
        """)]
    public void TheVeryExpressionIsNamed(string members) => Marked.CheckBody(members);
}
