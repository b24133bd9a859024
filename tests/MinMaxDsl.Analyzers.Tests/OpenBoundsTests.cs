namespace MinMaxDsl.Analyzers.Tests;

public class OpenBoundsTests
{
    private const string XU = "[Objective] double F([Design] double x, [Uncertain(-1, 1)] double u)";

    [Theory]
    [InlineData($"{XU} => Math.Sqrt(1 + (x - u) * (x - u)) + 1 / (1 + x * x);")]
    [InlineData($"{XU} => Math.Log(Math.Exp(x + u) + Math.Exp(2 * x)) + u / Math.Exp(x);")]
    [InlineData($"{XU} => Math.Asin(Math.Sin(x * u)) + Math.Acos(Math.Tanh(x)) + 1 / (Math.Sqrt(x * x + 1) - x);")]
    [InlineData($"{XU} => x > 0 ? Math.Log(x) : u;")]
    [InlineData($"{XU} => x + u; [Constraint(AtLeast = 1e200)] double G(double x) => x;")]
    [InlineData($"{XU} => x + u; [Constraint(AtMost = -1e6)] double G(double x, double u) => x * x * x - x + u;")]
    [InlineData("[Objective] double F([Design(Lower = 1e-3)] double x) => Math.Log(x) + 1 / x + 1 / (1 / x);")]
    [InlineData("[Objective] double F([Design(1, double.MaxValue)] double x) => 1 / Math.Exp(-x);")]
    [InlineData("[Objective] double F([Design(Lower = 1)] int n) => Math.Sqrt(n * n) + 1 / (n + 1);")]
    [InlineData("double Cap { get; init; } [Objective] double F([Design(UpperFrom = nameof(Cap))] double x) => Math.Log(1 - x) / x;")]
    [InlineData("[Objective] double F([Design(Upper = -1), Design(Lower = 1)] double x) => 1 / x + Math.Sqrt(x * x - 1);")]
    public void OrdinaryProblemsAreSilent(string members) => Marked.AssertSilent(members);

    [Theory]
    [InlineData("[Objective] double F([Design«¦(Lower = 0)»] double x) => {|MMX107:Math.Sqrt(x)|};")]
    [InlineData("[Objective] double F([Design(Lower = «0¦1»)] double x) => {|MMX108:1 / x|};")]
    [InlineData("[Objective] double F([Design(Start = 500«¦, Upper = 600»)] double x) => {|MMX107:Math.Sqrt(600 - x)|};")]
    [InlineData("[Objective] double F([Design(Lower = «2¦0»)] double x) => x; [Constraint] double {|MMX109:G|}(double x) => x - 1;")]
    [InlineData("[Objective] double F([Design] double x) => x; [Constraint(AtMost = «-¦»1)] double {|MMX109:G|}(double x) => x * x;")]
    public void RealFaultsAreStillFound(string members) => Marked.CheckBody(members);
}
