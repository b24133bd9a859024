using System.Globalization;
using System.Xml.Linq;
using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests;

public class PageTests
{
    private static readonly Beam Beam = new();

    [Fact]
    public void SolutionHasEverySectionWithTheRightFigures()
    {
        var solution = Beam.Solve(new() { Prove = true });
        var page = Scratch.Page(Beam, solution);
        Assert.Equal(["design", "worst", "certificate", "sweeps", "nominal", "convergence"], page.Sections());
        Assert.Equal("Converged", page.Verdict());
        var gauges = page.Section("design").OfClass("gauge").Select(gauge => gauge.Value);
        Assert.Equal(["width0.02 m0.02at lower bound0.2", "depth0.268328 m0.020.4"], gauges);
        Assert.Equal(["left:0%", "left:65.3%"], page.Section("design").All("u").Select(mark => mark.Attribute("style").Value));
        string[] worst = page.Section("worst").Row("Stress");
        Assert.Equal(["Stress", "2.5e8 Pa", "at most 2.5e8 Pa", "met, at the limit", "load = 20000 N"], worst);
        Assert.Contains(solution.Certificate.Lower.ToString("R", CultureInfo.InvariantCulture), page.Section("certificate").Value);

        // Sized for 12.5 kN, the nominal beam is overloaded by 20 / 12.5.
        string[] compared = page.Section("nominal").Row("Stress");
        Assert.Equal(["Stress", "1.5625e8 Pa", "2.5e8 Pa", "2.5e8 Pa", "4e8 Pa broken by 1.5e8 Pa (60%)"], compared);
        Assert.Superset(new HashSet<string> { "load (N)", "Stress (Pa)" }, page.Plot("Stress (Pa) against load (N)").Labels());
        Assert.NotEmpty(page.Plot("Mass (kg) against Evaluations").Painted("stroke", SvgCanvas.Paint(Palette.Robust)));
    }

    [Fact]
    public void WorstCaseIsMarkedOnThePeakOfItsCurve()
    {
        var plot = Scratch.Page(Formulas.Of((d, u) => d - Math.Abs(u - 0.37))).Plot("Cost against u");
        string blue = SvgCanvas.Paint(Palette.Robust);
        string[] pairs = plot.Painted("stroke", blue).Single().Attribute("d").Value[1..].Split(' ');
        var points = pairs.Select(pair => Array.ConvertAll(pair.Split(','), x => double.Parse(x, CultureInfo.InvariantCulture)));
        double[] peak = points.MinBy(point => point[1]);
        var mark = plot.Painted("fill", blue).Single();
        Assert.Equal(peak[0], (double)mark.Attribute("cx"), 1.0);
        Assert.Equal(peak[1], (double)mark.Attribute("cy"), 1.0);
    }

    [Fact]
    public void FrontListsItsDesignsAndShowsTheChosenOne()
    {
        var problem = Beam.AsTradeOff();
        var front = problem.SolveFront(new() { MaxPoints = 8 });
        var page = Scratch.Page(path => problem.WriteReport(front, path, new() { Point = 0 }));
        Assert.Equal(["front", "design", "worst", "sweeps", "nominal", "convergence"], page.Sections());
        Assert.Equal(["#", "Mass (kg)", "Violation (Pa)", "width (m)", "depth (m)"], page.Row("#"));
        Assert.Equal(["0", "9.42", "4.475e10", "0.02", "0.02"], page.Row("0"));
        var dots = page.Plot("Violation (Pa) against Mass (kg)").Painted("fill", SvgCanvas.Paint(Palette.Faint));
        Assert.Equal(front.Points.Count, dots.Length);
        Assert.Equal("9.42 kg", page.Section("worst").Row("Mass")[1]);
        int knee = front.Points.ToList().IndexOf(front.Knee());
        Assert.Contains($"Design {knee}, the knee", Scratch.Text(path => problem.WriteReport(front, path)));
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(
            () => Scratch.Text(path => problem.WriteReport(front, path, new() { Point = 8 })));
        Assert.Contains("Point must be from 0 to 7", refusal.Message);
    }

    [Fact]
    public void EveryKindOfVariableIsDrawnInItsOwnWay()
    {
        var page = Scratch.Page(new Plant());
        string grey = SvgCanvas.Paint(Palette.Excluded), blue = SvgCanvas.Paint(Palette.Robust);
        Assert.Equal("maximise", page.Section("worst").Row("Yield")[2]);
        Assert.Equal(["Pressure", "6.8", "1 to 9", "2.2 (24.4%)", "heat = 0.6"], page.Section("worst").Row("Pressure"));
        Assert.Superset(new HashSet<string> { "Calm", "Windy", "Storm" }, page.Plot("Yield against weather").Labels());
        Assert.Equal(4 + 1, page.Plot("Yield against outages").Painted("fill", blue).Length);
        Assert.Equal(3 + 1, page.Plot("Yield against purity").Painted("fill", blue).Length);
        Assert.Empty(page.Plot("Yield against outages").Painted("stroke", blue));
        Assert.Equal(2, page.Plot("Yield against drift").Painted("stroke", blue).Length);
        Assert.Single(page.Plot("Yield against drift").Painted("fill", grey));
        Assert.Single(page.Plot("Yield against wear").Painted("fill", grey));
        Assert.Contains("move only with other variables: heat.", page.Section("sweeps").Value);
    }

    [Fact]
    public void UnfinishedAndFailedSearchesSaySo()
    {
        var tooLong = new Beam { Span = 100 };
        var infeasible = Scratch.Page(tooLong);
        Assert.Equal("Infeasible", infeasible.Verdict());
        Assert.Equal("broken by 1.25e8 Pa (50%)", infeasible.Section("worst").Row("Stress")[3]);
        Assert.Contains("even in the nominal scenario", Scratch.Page(new Beam { Span = 200 }).Section("nominal").Value);

        var undefined = Scratch.Page(Formulas.Of((d, u) => d + Math.Sqrt(u - 0.3)));
        Assert.Equal("Undefined", undefined.Verdict());
        Assert.Single(undefined.Plot("Cost against u").Painted("fill", SvgCanvas.Paint(Palette.Undefined)));

        var cancelled = Scratch.Page(Beam, Beam.Solve(new() { CancellationToken = new(canceled: true) }));
        Assert.Equal("Cancelled", cancelled.Verdict());
        Assert.Contains("it is unchecked", cancelled.ToString());
        string warning = cancelled.OfClass("warning").Single().Value;
        Assert.Contains("at load = 20000 N, which is worse than the worst case that the search found", warning);

        var problem = Beam.AsTradeOff();
        var front = problem.SolveFront(new() { CancellationToken = new(canceled: true) });
        Assert.Equal("Cancelled", Scratch.Page(path => problem.WriteReport(front, path)).Verdict());
    }

    [Fact]
    public void SectionsThatDoNotApplyAreLeftOut()
    {
        var certain = new ProblemBuilder().Design("d", 1, 2).Objective("Cost", (d, _) => d[0]).Build();
        Assert.Equal(["design", "worst", "convergence"], Scratch.Page(certain).Sections());
        var withoutDesign = new ProblemBuilder().Uncertain("u", 1, 2).Objective("Cost", (_, u) => u[0]).Build();
        Assert.Equal(["design", "worst", "sweeps", "convergence"], Scratch.Page(withoutDesign).Sections());
        var brief = new ReportOptions { CompareWithNominal = false, MaxSweeps = 0 };
        Assert.Equal(["design", "worst"], Scratch.Page(Beam, Beam.Assess(new(0.1, 0.3)), brief).Sections());
    }

    [Fact]
    public void CertificateMustBeForTheDesignAndOverrulesTheSearch()
    {
        var hasty = Beam.Assess(new(0.02, 0.25), new() { CancellationToken = new(canceled: true) });
        var certificate = Beam.Certify(hasty);
        var page = Scratch.Page(Beam, hasty, new() { Certificate = certificate });
        Assert.True(hasty.IsFeasible);
        Assert.Equal("Infeasible design", page.Verdict());
        Assert.Equal("2.88e8 Pa", page.Section("worst").Row("Stress")[1]);
        var refusal = Assert.Throws<ArgumentException>(() => Scratch.Page(Beam, options: new() { Certificate = certificate }));
        Assert.Contains("another design", refusal.Message);
    }

    [Theory]
    [InlineData("</svg><img src=x>")]
    [InlineData("\"><script>&amp;'")]
    [InlineData("温度 🌡 a_{b}^{2}")]
    public void UsersTextStaysText(string text)
    {
        var page = Scratch.Page(Formulas.Named(text));
        Assert.Equal(text, page.All("h1").Single().Value);
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "img" or "script");
        Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "src" or "onerror");
        Assert.Contains(page.All("text"), label => label.Value == $"{text}u ({text})");
    }

    [Fact]
    public void ControlCharactersAreReplaced()
        => Assert.Equal("a\uFFFDb\uFFFDc\uFFFD d", Scratch.Page(Formulas.Named("a\0b\u202Ec\uD800\nd")).All("h1").Single().Value);

    [Theory]
    [InlineData(-1e300, 1e300, 1)]
    [InlineData(1e-300, 1e300, 1)]
    [InlineData(1e200, 1e300, 1)]
    [InlineData(0, 1e-300, 1)]
    [InlineData(1e9, 1e9 + 1e-3, 1)]
    [InlineData(0, 1, 0)]
    [InlineData(0, 1, double.PositiveInfinity)]
    public void ExtremeRangesStillDraw(double lower, double upper, double gain)
    {
        var problem = Formulas.Of((d, u) => gain * u, lower, upper);
        var design = problem.Assess([0.5], new() { MaxEvaluations = 200 });
        var plot = Scratch.Page(problem, design, new() { CompareWithNominal = false }).Plot("Cost against u");
        Assert.DoesNotMatch("NaN|Infinity|∞", plot.ToString());
        Assert.InRange(plot.All("text").Count(), 4, 30);
    }

    [Fact]
    public void PageIsTheSameInEveryCulture()
    {
        var solution = Beam.Solve();
        string plain = Scratch.Text(path => Beam.WriteReport(solution, path));
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" },
        };
        Assert.Equal(plain, Scratch.Text(path => Beam.WriteReport(solution, path)));
    }
}
