namespace MinMaxDsl.Analyzers.Tests;

public class DomainRuleTests
{
    private const string X = "[Objective] double F([Design(0, 1)] double x)";
    private const string XU = "[Objective] double F([Design(0, 1)] double x, [Uncertain(-1, 1)] double u)";

    [Theory]
    [InlineData($"{XU} => {{|MMX107:Math.Sqrt(x + «u¦u * u»)|}};")]
    [InlineData($"{X} => {{|MMX107:Math.Log(«x¦x + 1e-9»)|}};")]
    [InlineData($"{X} => {{|MMX107:Math.Asin(«2 * ¦»x)|}} + {{|MMX107:double.Acos(x «+¦-» 1)|}};")]
    [InlineData($"{XU} => x + {{|MMX107:Math.Pow(u, «1.5¦3»)|}};")]
    [InlineData($"{X} => {{|MMX107:Math.Pow(x, «-¦»2)|}};")]
    [InlineData($"{X} => {{|MMX107:Math.Sqrt((x - 0.3712) * (x - 0.3712) «-¦+» 1e-4)|}};")]
    [InlineData($"static double Root(double y) => {{|MMX107:Math.Sqrt(y)|}}; {X} => Root(x) + Root(x «-¦+» 1) + Root(x «-¦+» 2);")]
    [InlineData($"{X} {{ double s = «3¦5»; for (int i = 0; i < 5; i++) s -= x; return {{|MMX107:Math.Sqrt(s)|}}; }}")]
    [InlineData($"{XU} => u > «-0.5¦0» ? {{|MMX107:Math.Sqrt(u)|}} : x;")]
    [InlineData($"{X} {{ Console.WriteLine(x); return {{|MMX107:Math.Log(x«¦ + 1»)|}}; }}")]
    [InlineData($"static readonly double Gap = «0.5¦0»; {X} => {{|MMX107:Math.Sqrt(x - Gap)|}};")]
    [InlineData($"double Gap {{ get; «¦init; »}} = 0.5; {X} => {{|MMX107:Math.Sqrt(x - Gap)|}};")]
    [InlineData($"«¦public »static readonly double[] W = [1, -1]; {X} => {{|MMX107:Math.Sqrt(W[1] * x)|}};")]
    [InlineData($"{XU} => x + {{|MMX107:Math.Sqrt(0.5 - u * u)|}}; [Assume(AtMost = «0.8¦0.5»)] double Ball(double u) => u * u;")]
    [InlineData("""
        int N { get; init; } = 3;
        [Objective] double F([Design(«0¦1», 2, LengthFrom = nameof(N))] double[] x)
        {
            double s = 0;
            foreach (double v in x) s += {|MMX107:Math.Log(v)|};
            return s;
        }
        """)]
    [InlineData($"{X} => {{|MMX108:1 / «x¦(x + 1)»|}};")]
    [InlineData($"{X} => {{|MMX108:1 / (3 * x - «1.11¦3.11»)|}};")]
    [InlineData($"{XU} {{ double y = x; {{|MMX108:y /= u«¦ + 2»|}}; return y; }}")]
    [InlineData("[Objective] double F([Design(-3, 7)] int n) => {|MMX108:12 / (n - «4¦8»)|};")]
    [InlineData("[Objective] double F([Design(-2, «0¦-1»), Design(1, 2)] double x) => {|MMX108:1 / x|};")]
    [InlineData("[Objective] double F([Design(Values = [-1, «0.25¦0.5», 1])] double x) => {|MMX108:1 / (4 * x - 1)|};")]
    [InlineData("""
        double Span { get; init; } = 2;
        [Objective] double F([Design(«0¦0.1», 1)] double x) => {|MMX108:Span / (x * Span)|} + Span;
        """)]
    [InlineData("double Top => 2; [Objective] double F([Design(Lower = «0¦1», UpperFrom = nameof(Top))] double x) => {|MMX108:1 / x|};")]
    public void AWitnessWarns(string members) => Marked.CheckBody(members);

    [Theory]
    [InlineData($"{X} => Math.Sqrt(x - x * x) + 1 / (x * x - x + 1);")]
    [InlineData($"{XU} {{ if (u <= 0) return x; return Math.Log(u) + (x != 0 && 1 / x > 2 ? 1 : 0); }}")]
    [InlineData($"{XU} => Math.Sqrt(Math.Max(0, u)) + Math.Acos(Math.Clamp(x + u, -1, 1)) + Math.Sqrt(Math.Abs(u));")]
    [InlineData($"{XU} {{ double r = Math.Sqrt(u) / x; return double.IsFinite(r) ? r : 1e9; }}")]
    [InlineData($"{XU} {{ double r = Math.Sqrt(u); if (double.IsNaN(r)) r = x; return r; }}")]
    [InlineData($"{X} => Math.Exp(-1 / x) + Math.Atan(1 / x) + Math.Min(1 / x, 10);")]
    [InlineData($"{XU} {{ ArgumentOutOfRangeException.ThrowIfNegative(u); return x + Math.Sqrt(u); }}")]
    [InlineData($"{XU} {{ System.Diagnostics.Debug.Assert(u >= 0); return x + Math.Sqrt(u); }}")]
    [InlineData($"{XU} {{ if (u < 0) throw new ArgumentException(); return x + Math.Sqrt(u); }}")]
    [InlineData($"{XU} {{ try {{ if (u < 0) return 0; }} finally {{ }} return x + Math.Sqrt(u); }}")]
    [InlineData($"{XU} {{ double y = u; lock (this) {{ y = u * u; }} return x + Math.Sqrt(y); }}")]
    [InlineData($"{XU} {{ double[] a = [u, 2]; Array.Reverse(a); return x + Math.Sqrt(a[0]); }}")]
    [InlineData($"{XU} {{ double y = u; new List<int> {{ 1 }}.ForEach(i => y = i); return x + Math.Sqrt(y); }}")]
    [InlineData("[Objective] double F([Design(-1, 1, Length = 2)] double[] x) { x[0] = Math.Abs(x[0]); return Math.Sqrt(x[0]); }")]
    [InlineData($"readonly double gap = 0.5; public P() => gap = 0; {X} => Math.Sqrt(x - gap);")]
    [InlineData($"static readonly double[] W = [-1]; static void Set() => W[0] = 1; {X} => Math.Sqrt(W[0] * x);")]
    [InlineData($"double Floor {{ get; set; }} {X} => x > Floor ? 1 / x : 0;")]
    [InlineData($"double R {{ get; set; }} {XU} => x + Math.Sqrt(0.5 - u * u); [Assume] double Ball(double u) => u * u - R;")]
    [InlineData($$"""
        {{XU}} => x + Math.Sqrt(u);
        [Assume] double A(double u, [Uncertain(-1, 1)] double v) => v - u;
        [Assume] double B(double v) => -v;
        """)]
    [InlineData("double Least => 1; [Objective] double F([Design(LowerFrom = nameof(Least), Upper = 2)] double x) => Math.Log(x);")]
    [InlineData("""
        int N { get; init; } = 30;
        [Objective] double F([Design(1, 2, LengthFrom = nameof(N))] double[] x)
        {
            double s = -20;
            foreach (double v in x) s += v;
            return Math.Sqrt(s);
        }
        """)]
    [InlineData("[Objective] double F([Design(-3, 3)] int n) => 1 / (n - 0.5);")]
    public void WhatIsGuardedOrUnknownIsSilent(string members) => Marked.AssertSilent(members);

    [Theory]
    [InlineData($"{X} => x; [Constraint(AtLeast = «3¦2»)] double {{|MMX109:G|}}(double x) => x * x + Math.Cos(x - 1);")]
    [InlineData($"{X} => x; [Constraint«¦(Tolerance = 0.2)»] double {{|MMX109:G|}}(double x) => x > 0.5 ? 2 : x + 0.1;")]
    [InlineData($$"""
        {{X}} => x;
        void G(double x, [Constraint(Length = 2)] Span<double> {|MMX109:g|})
        {
            for (int i = 0; i < 2; i++) g[i] = x + i - «0.5¦1.5»;
        }
        """)]
    [InlineData($"{XU} => x * u; [Assume(AtLeast = «2¦0.5»)] double {{|MMX109:A|}}(double u) => u * u;")]
    [InlineData($"{X} => x; [Constraint(AtMost = «3¦2»)] double {{|MMX110:G|}}(double x) => Math.Exp(x);")]
    [InlineData($"{XU} => x * u; [Constraint(AtLeast = 1, AtMost = 1)] double {{|MMX106:G|}}(double x, double u) => 2 * x« + u¦»;")]
    [InlineData($$"""
        {{XU}} => x * u;
        [Constraint(AtLeast = 1, AtMost = 1«¦, Tolerance = 0.2»)] double {|MMX106:G|}(double x, double u)
            => u > 0 ? x : 1.1 * x;
        """)]
    [InlineData("""
        void F(
            [Design(0, 1)] double x,
            [Uncertain(0, 1)] double u,
            [Objective] out double f,
            [Constraint(AtLeast = 1, AtMost = 1)] out double {|MMX106:g|})
        {
            f = g = 0;
            for (int i = 0; i < 3; i++) { f += u * x; g += «u¦x»; }
        }
        """)]
    public void AConstraintIsComparedWithItsLimits(string members) => Marked.CheckBody(members);

    [Theory]
    [InlineData("[Objective] double F([Design(0, 1)] double x, [Uncertain(0, 1)] double {|MMX011:u|}) => x« + 1¦ + u»;")]
    [InlineData("[Objective, {|MMX011:Uncertain(\"u\", 0, 1)|}] double F([Design(0, 1)] double x«) => x¦, double u) => x + u»;")]
    [InlineData("""
        static double H(double a, double b) => a«¦ * b»;
        [Objective] double F([Design(0, 1)] double x, [Design(0, 1)] double {|MMX011:y|}) => H(x, y);
        """)]
    [InlineData("[Objective] double F([Design(0, 1)] double {|MMX011:x|}) => «1¦throw new NotImplementedException()»;")]
    [InlineData("[Objective] double F([Design(0, 1)] double {|MMX011:x|}) { «¦_ = x; »return 0; }")]
    public void AVariableMustBeRead(string members) => Marked.CheckBody(members);

    [Theory]
    [InlineData($"{XU} => Math.Sqrt(x - 2) * ;")]
    [InlineData($"{XU} => Math.Sqrt(x - 2) * Missing(y);")]
    [InlineData($"double H(double y) => y +; {XU} => H(u) + Math.Sqrt(x - 2);")]
    [InlineData($"[Unit(\"m)] double Span; {XU} => x + u;")]
    public void AHalfTypedBodyIsLeftToTheCompiler(string members)
        => Build.AssertNone(Build.Of($"partial class P {{ {members} }}").Analyze());

    [Fact]
    public void EndlessAndExplosiveCodeRunsOutOfBudget()
    {
        Marked.AssertSilent($"{X} {{ double s = 1; while (s > 0) s += 1 / (x + s); return Math.Log(s); }}");
        var doubling = Enumerable.Range(0, 30).Select(i => $"double H{i}(double y) => H{i + 1}(y) + H{i + 1}(y + 1);");
        Marked.AssertSilent(string.Concat(doubling) + $"double H30(double y) => y; {X} => H0(x);");
    }
}
