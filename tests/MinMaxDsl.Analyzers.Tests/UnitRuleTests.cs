namespace MinMaxDsl.Analyzers.Tests;

public class UnitRuleTests
{
    private const string Data = """
        [Unit("kg/m^3")] const double Density = 7850;
        [Unit("m/s^2")] const double G = 9.81;
        const double Bare = 2;
        [Unit("mm")] double Gap { get; init; }
        [Unit("s")] double time = 1;
        [Unit("kg")] double Load => 3;
        [Unit("deg")] double Tilt { get; init; }
        [Unit("m")] double[] Spans { get; init; } = [];
        double Free { get; init; }
        """;

    private const string F = "double F([Design(1, 2, Unit = \"m\")] double x)";

    [Theory]
    [InlineData("{|MMX302:x + «time¦x»|}")]
    [InlineData("{|MMX302:x > «Load¦3»|} ? 1 : 0")]
    [InlineData("{|MMX302:Math.Max(x, Math.Sqrt(x« ¦ * x»))|}")]
    [InlineData("{|MMX302:2 * Density * Math.Pow(x, «2¦3») - Load|}")]
    [InlineData("{|MMX302:Free > 0 ? x : «time¦0»|}")]
    [InlineData("({|MMX302:x + Spans[0]« * x¦»|}) + x + x")]
    [InlineData("{|MMX302:x * Math.Sin(Free) + 0.5 * G * time«¦ * time»|}")]
    [InlineData("{|MMX303:x + Gap«¦ / 1000»|}")]
    [InlineData("{|MMX303:x < «2¦1e-3» * Gap|} ? 1 : 0")]
    [InlineData("x * {|MMX304:Math.Sin(Tilt«¦ * Math.PI / 180»)|}")]
    [InlineData("x * {|MMX304:Math.Cos(«Tilt¦double.DegreesToRadians(Tilt)»)|}")]
    [InlineData("{|MMX304:Math.Exp(-x«¦ / Spans[1]»)|}")]
    [InlineData("{|MMX304:Math.Pow(2, x«¦ / x»)|}")]
    public void AnExpressionIsChecked(string expression) => Marked.CheckBody($"{Data} [Objective] {F} => {expression};");

    [Theory]
    [InlineData($"[Objective(Unit = \"kg\")] {F} => {{|MMX305:Density * x * x«¦ * x»|}};")]
    [InlineData($"[Objective(Unit = \"«kN¦N»\")] {F} => {{|MMX305:6 * Load * G * x / Spans[0]|}};")]
    [InlineData($"[Objective(Unit = \"m\")] {F} {{ if (x > 1.5) return {{|MMX305:x« * x¦»|}}; return x; }}")]
    [InlineData($"[Objective(Unit = \"m\")] {F} {{ double y = x; if (Free > 0) y = «time¦2»; return {{|MMX305:y|}}; }}")]
    [InlineData($$"""
        [Objective(Unit = "«m¦m²»")] {{F}}
        {
            double s = 0;
            foreach (double span in Spans) s += span * x;
            return {|MMX305:s|};
        }
        """)]
    [InlineData($"[Objective] {F} {{ double y = x; for (int i = 0; i < 3; i++) {{|MMX302:y += G * time«¦ * time»|}}; return y; }}")]
    [InlineData($"static double Half([Unit(\"m\")] double y) => y / 2; [Objective] {F} => x + Half({{|MMX305:«Gap¦x»|}});")]
    [InlineData($"[return: Unit(\"m^2\")] static double Area(double y) => {{|MMX305:Math.PI * y«¦ * y»|}}; [Objective] {F} => Area(x);")]
    [InlineData($"static double Sum(double a, double b) => {{|MMX302:a + b|}}; [Objective] {F} => Sum(x, x) * Sum(time, «x¦time»);")]
    [InlineData($"record struct Rod([Unit(\"m\")] double Length); [Objective] {F} => new Rod({{|MMX305:x« * x¦»|}}).Length;")]
    [InlineData("""
        void F([Design(1, 2, Unit = "m")] double x, [Objective(Unit = "m/s")] out double {|MMX305:speed|})
        {
            speed = x;
            speed «*¦/»= time;
        }
        """)]
    [InlineData("""
        [Objective] double F(
            [Design(1, 2, Length = 2, Unit = "m")] double[] x,
            [Uncertain(1, 2, Length = 2, Unit = "«ft¦m»")] double[] u) => {|MMX303:x[1] - u[0]|};
        """)]
    [InlineData($$"""
        [Objective] {{F}} => x;
        void H(double x, [Constraint(Length = 2, Unit = "m")] Span<double> g)
        {
            for (int i = 0; i < 2; i++) {|MMX305:g[i] = x« * x¦» - 2|};
        }
        """)]
    [InlineData($"[Objective] {F} {{ double[] s = [x, time]; return {{|MMX302:s[«1¦0»] + x|}}; }}")]
    [InlineData($"[Objective] {F} {{ Console.WriteLine(x); return {{|MMX302:x + «time¦1»|}}; }}")]
    [InlineData("""
        [Unit("EUR")] double Fee => 1;
        [Objective] double F([Design(1, 2, Unit = "$")] double x) => {|MMX303:x + Fee«¦ * 1.08»|};
        """)]
    [InlineData($"[Objective(Unit = {{|MMX301:\"«metre¦m»\"|}})] {F} => x;")]
    [InlineData($"[Unit({{|MMX301:\"«m/(s¦m/s»\"|}})] double speed = 1; [Objective] {F} => x + speed * time;")]
    public void UnitsFollowTheCode(string members) => Marked.CheckBody($"{Data} {members}");

    [Theory]
    [InlineData($"[Objective(Unit = \"kg\")] {F} => x * Free + Bare * x + 7850 * x * x * x + 2 * Bare * time;")]
    [InlineData($$"""
        [Objective(Unit = "m")] {{F}}
        {
            double dt = 0.01, y = x, v = G * time;
            for (int i = 0; i < 9; i++) { v += G * dt; y += v * dt + i * v; }
            return y;
        }
        """)]
    [InlineData($$"""
        [Objective(Unit = "m")] {{F}}
        {
            double p = 1, s = 0;
            for (int i = 0; i < 3; i++) { s += p * Free; p *= x; }
            return s + p;
        }
        """)]
    [InlineData($$"""
        [Objective(Unit = "m")] {{F}}
        {
            double t;
            if (Free > 0) { t = x; Console.Write(t); }
            else { t = time; }
            return x;
        }
        """)]
    [InlineData($"[Objective(Unit = \"m\")] {F} {{ double[] s = new double[2]; s[0] = x; s[1] += G * time; return s[0] + s[1] * time; }}")]
    [InlineData($"[Objective(Unit = \"$\")] {F} => 3 * Math.Pow(x, 0.63) + Free * (Math.Log(x) - Math.Log(Spans[0]));")]
    [InlineData($"[Objective(Unit = \"dB\")] {F} => 20 * Math.Log10(x / Spans[0]);")]
    [InlineData($$"""
        [Objective(Unit = "m")] {{F}}
            => Math.Clamp(double.Hypot(x, Gap * 0.001), 0, 5) + double.Lerp(x, Spans[0], Free) + Math.Round(x, 2) + Math.Sign(time) * x;
        """)]
    [InlineData("""
        [Unit("°C")] double Air => 20;
        [Objective(Unit = "K")] double F([Design(1, 2, Unit = "K")] double rise) => Air + rise + 273.15;
        """)]
    [InlineData("""
        [Unit("h")] double Shift => 8;
        [Objective(Unit = "EUR")] double F(
            [Design(1, 2, Unit = "kW")] double power,
            [Uncertain(1, 2, Unit = "EUR/kWh")] double price) => power * Shift * price;
        """)]
    [InlineData("""
        [Objective(Unit = "W")] double F(
            [Design(1, 2, Unit = "N·m")] double torque,
            [Uncertain(1, 2, Unit = "rpm")] double speed) => torque * speed * 2 * Math.PI / 60;
        """)]
    public void WhatHasNoUnitOrIsConvertedIsSilent(string members) => Marked.AssertSilent($"{Data} {members}");
}
