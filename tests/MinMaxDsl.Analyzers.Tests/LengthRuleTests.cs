namespace MinMaxDsl.Analyzers.Tests;

public class LengthRuleTests
{
    private const string X = "[Objective] double F([Design(-1, 1, Length = 3)] ReadOnlySpan<double> x";

    private const string XN = """
        int N { get; init; } = 4;
        [Objective] double F([Design(-1, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> x
        """;

    private const string Dot = """
        static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        {
            double s = 0;
            for (int i = 0; i < a.Length; i++) s += a[i] * {|MMX203:b[i]|};
            return s;
        }
        """;

    [Theory]
    [InlineData($"{X}) => {{|MMX203:x[«3¦2»]|}};")]
    [InlineData($"{X}) => {{|MMX203:x[^«4¦3»]|}};")]
    [InlineData($"{X}) => {{|MMX203:x.Slice(1, «3¦2»)|}}[0];")]
    [InlineData($"{X}) {{ double s = 0; for (int i = «0¦1»; i < 3; i++) s += {{|MMX203:x[i - 1]|}}; return s; }}")]
    [InlineData($"{Dot} {X}, [Uncertain(0, 1, Length = «2¦3»)] double[] u) => Dot(x, u);")]
    [InlineData($"static readonly double[] W = [1, 2«¦, 3»]; {Dot} {X}) => Dot(x, W);")]
    [InlineData($"{X}, [Design(0, «3¦2»)] int k) => {{|MMX203:x[k]|}};")]
    [InlineData($$"""
        {{X}})
        {
            Span<double> t = stackalloc double[«2¦3»];
            for (int i = 0; i < x.Length; i++) {|MMX203:t[i]|} = x[i];
            return t[0];
        }
        """)]
    [InlineData($"{XN}) {{ double s = 0; for (int i = 0; i «<=¦<» N; i++) s += {{|MMX203:x[i]|}}; return s; }}")]
    [InlineData($"int M => N «-¦+» 1; {Dot} {XN}, [Uncertain(0, 1, LengthFrom = nameof(M))] double[] u) => Dot(x, u);")]
    [InlineData($$"""
        {{X}}) => x[0];
        void G(double[] x, [Constraint(Length = 3)] Span<double> {|MMX204:g|}) { for (int i = «1¦0»; i < 3; i++) g[i] = x[i]; }
        """)]
    [InlineData($$"""
        {{X}}) => x[0];
        void G(double[] x, [Constraint(Length = 2)] double[] {|MMX204:g|}) { g[0] = x[0]; if (x[1] > 0) g[«0¦1»] = x[2]; }
        """)]
    [InlineData($$"""
        {{XN}}) => x[0];
        void G(double[] x, [Constraint(LengthFrom = nameof(N))] Span<double> {|MMX204:g|})
        {
            for (int i = 0; i < N« - 1¦»; i++) g[i] = x[i];
        }
        """)]
    public void AWrongIndexOrAGapWarns(string members) => Marked.CheckBody(members);

    [Theory]
    [InlineData($"{X}) {{ double s = 0; for (int i = 0; i < 9; i++) s += i < x.Length ? x[i] : x[i % 3]; return s; }}")]
    [InlineData($"{XN}) => x[3] + x[40];")]
    [InlineData($"{XN}) {{ double s = 0; for (int i = 0; i < N; i += 4) s += x[i + 3]; return s; }}")]
    [InlineData($$"""
        {{XN}}, [Uncertain(0, 1, Length = 3)] double[] u)
        {
            double s = 0;
            for (int i = 0; i < N; i++) s += x[i] * u[i];
            return s;
        }
        """)]
    [InlineData($"double[] W {{ get; init; }} = [1]; {X}) => x[2] * W[2];")]
    [InlineData($$"""
        int K { get; init; }
        {{X}}) => x[0];
        void G(double[] x, [Constraint(Length = 3)] Span<double> g) { for (int i = 0; i < K; i++) g[i] = x[i]; }
        """)]
    [InlineData($"{X}) => x[0]; void G(double[] x, [Constraint(Length = 3)] Span<double> g) => x.CopyTo(g);")]
    [InlineData($"{X}) => x[0]; void G(double[] x, [Constraint(Length = 3)] Span<double> g) => x.Select(v => v * 2).ToArray().CopyTo(g);")]
    public void WhatIsGuardedOrUnknownIsSilent(string members) => Marked.AssertSilent(members);
}
