using System.Text.Json.Nodes;
using MinMaxDsl.Interop;

namespace MinMaxDsl.Reports.Tests;

public class OpenBoundsTests
{
    private static readonly IProblem Open = new ProblemBuilder("Open")
        .Design("x", start: 3)
        .Design("y", lower: 1)
        .Design("n", isInteger: true)
        .Design("z", length: 13)
        .Uncertain("u", 0, 1)
        .Assume("a", u => u[0], atMost: 0.25)
        .Objective("Cost", (d, u) => d.Sum(value => Math.Pow(value - 4 - u[0], 2)))
        .Build();

    private static readonly double[] Design = [1e-12, 1, -6, .. Enumerable.Range(100, 13).Select(i => (double)i)];

    [Fact]
    public void GaugesAndProfilesAreDrawnAroundTheValues()
    {
        var page = Scratch.Page(Open, Open.Assess(Design));
        var section = page.Section("design");
        string[] gauges = ["x1e-12no boundno bound", "y11at lower boundno bound", "n-6no boundno bound"];
        Assert.Equal(gauges, section.OfClass("gauge").Take(3).Select(gauge => gauge.Value));
        Assert.Equal(["left:75%", "left:0%", "left:25%"], section.All("u").Take(3).Select(mark => mark.Attribute("style").Value));
        Assert.Contains("110", section.Plot("z against Index").Labels());
        Assert.Contains("nominal", page.Sections());
        Assert.DoesNotMatch("NaN|Infinity|∞", page.ToString());
    }

    [Fact]
    public void FilesHoldInfiniteBoundsAndTheStart()
    {
        using var scratch = new Scratch();
        var assessment = Open.Assess(Design);
        assessment.WriteJson(scratch["a"]);
        var variables = JsonNode.Parse(File.ReadAllText(scratch["a"]))["problem"]["designVariables"];
        Assert.Equal(("-Infinity", 3), ((string)variables[0]["lower"], (double)variables[0]["start"]));
        Assert.Equal((1, "Infinity"), ((double)variables[1]["lower"], (string)variables[1]["upper"]));
        Assert.Equal(Design, Open.ReadJson(scratch["a"])[0].AsStart().StartingDesign);
        Assert.Contains("design,,y,1,,,1,Infinity,,", Scratch.Text(assessment.WriteCsv));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnboundedResultIsShownAndSavedAsSuch(bool isInfinite)
    {
        using var scratch = new Scratch();
        var problem = new ProblemBuilder().Design("x", upper: 5).Uncertain("u", 0, 1)
            .Objective("Cost", (d, u) => isInfinite && d[0] < 1 ? double.NegativeInfinity : d[0] + u[0]).Build();
        var solution = problem.Solve();
        var page = Scratch.Page(problem, solution);
        Assert.Equal("Unbounded", page.Verdict());
        Assert.Contains("No design is best in the nominal scenario", page.Section("nominal").Value);
        Assert.DoesNotContain("NaN", page.ToString());

        solution.WriteJson(scratch["a"]);
        var saved = Assert.Single(problem.ReadJson(scratch["a"]));
        Assert.Equal("Unbounded", (string)JsonNode.Parse(File.ReadAllText(scratch["a"]))["status"]);
        Assert.Equal((solution.DesignVector[0], solution.WorstCase.Value), (saved.DesignVector[0], saved.WorstCases[0].Value));
        Assert.Equal(isInfinite, double.IsInfinity(saved.WorstCases[0].Value));
    }
}
