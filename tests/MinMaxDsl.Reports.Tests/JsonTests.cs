using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests;

public sealed class JsonTests : IDisposable
{
    // Written by version 1 of the format, and never to be regenerated: every later reader must take it.
    private static readonly string Version1 = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "beam-version-1.json"));
    private readonly Scratch scratch = new();

    private string Saved => scratch["saved.json"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void VersionOneIsReadWithAnyByteOrderMark(string encoding)
    {
        File.WriteAllText(Saved, "// mine\r\n" + Version1.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        var saved = Assert.Single(new Beam().ReadJson(Saved));
        Assert.Equal([0.02, 0.2683281573022598], saved.DesignVector);
        Assert.Equal(("Stress", 249999999.9957421, 2e4), (saved.WorstCases[1].Name, saved.WorstCases[1].Value, saved.WorstCases[1].ScenarioVector.Single()));
    }

    [Fact]
    public void AFrontAndAnAssessmentOfVersionOneAreRead()
    {
        var watson = new Interop.ProblemBuilder("Watson").Design("x", -10, 10).Design("y", -10, 10).Uncertain("u", 0, 1)
            .Objective("Cost", (d, _) => d[0]).Build();
        static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", $"{name}-version-1.json");
        Assert.Equal([0, -7, -10], watson.ReadJson(Fixture("front")).Select(point => Math.Round(point.DesignVector[1])));
        Assert.Equal(0.3125, Assert.Single(watson.ReadJson(Fixture("assessment"))).WorstCases[1].Value);
    }

    [Fact]
    public void AStoppedAssessmentIsSavedAndReportedAsUnchecked()
    {
        var stopped = new Beam().Assess([0.02, 0.23], new() { CancellationToken = new(canceled: true) });
        var json = JsonNode.Parse(Scratch.Text(stopped.WriteJson));
        Assert.Equal((false, "Cancelled"), ((bool)json["isChecked"], (string)json["stopReason"]));
        Assert.Contains("Unchecked design", Scratch.Page(new Beam(), stopped).Value);
    }

    [Fact]
    public void WriterKeepsEveryPropertyOfVersionOne()
    {
        Assert.Superset(Paths(JsonNode.Parse(Version1)).ToHashSet(), Paths(JsonNode.Parse(Scratch.Text(new Beam().Solve(new() { Prove = true }).WriteJson))).ToHashSet());

        static IEnumerable<string> Paths(JsonNode node) => node is JsonObject members ? members.SelectMany(member => Paths(member.Value).Select(path => $"{member.Key}.{path}"))
            : node is JsonArray items ? items.SelectMany(Paths) : [$"{node?.GetValueKind()}"];
    }

    [Fact]
    public void FrontComesBackBitForBitInAnyCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        var front = new Beam().AsTradeOff().SolveFront(new() { MaxPoints = 5 });
        front.WriteJson(Saved);
        Assert.Equal(
            front.Points.SelectMany(point => point.DesignVector.Concat(point.Objectives.SelectMany(worst => worst.ScenarioVector.Append(worst.Value)))),
            new Beam().ReadJson(Saved).SelectMany(point => point.DesignVector.Concat(point.WorstCases.SelectMany(worst => worst.ScenarioVector.Append(worst.Value)))));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.Epsilon)]
    [InlineData(-0.0)]
    public void SpecialValuesComeBack(double value)
    {
        var problem = Formulas.Of((_, _) => value);
        problem.Assess([0], new() { MaxEvaluations = 50 }).WriteJson(Saved);
        Assert.Equal(value.ToString("R", CultureInfo.InvariantCulture), problem.ReadJson(Saved)[0].WorstCases[0].Value.ToString("R", CultureInfo.InvariantCulture));
    }

    [Fact]
    public void SavedDesignAndScenarioStartAnotherSolve()
    {
        // No search finds either needle unaided.
        var problem = Formulas.Of((d, u) => (d == 0.123456 ? 0 : 1) + (u == 0.654321 ? 10 : 0));
        problem.Assess([0.123456], new() { KnownScenarios = [[0.654321]] }).WriteJson(Saved);
        var options = problem.ReadJson(Saved)[0].AsStart(new() { Seed = 5 });
        Assert.Equal((5, 10), (options.Seed, problem.Solve(options).WorstCase.Value));
        Assert.Equal(1, problem.Solve().WorstCase.Value);
    }

    [Fact]
    public void StartFollowsNewBoundsOrderAndAssumptions()
    {
        File.WriteAllText(Saved, Version1);
        var options = Builder().Build().ReadJson(Saved)[0].AsStart();
        Assert.Equal([0.1, 0.02], options.StartingDesign);
        Assert.Contains([1.5e4], options.KnownScenarios);
        Assert.DoesNotContain([1.5e4], Builder().Assume("Light", u => u[0], atMost: 1.4e4).Build().ReadJson(Saved)[0].AsStart().KnownScenarios);

        static ProblemBuilder Builder() => new ProblemBuilder("Beam").Design("depth", 0, 0.1, unit: "m").Design("width", 0, 1, unit: "m").Uncertain("load", 0, 1.5e4, unit: "N").Objective("Cost", (_, _) => 0);
    }

    [Fact]
    public void VectorsAndOddNamesComeBack()
    {
        var problem = new ProblemBuilder(Formulas.Markup).Design(Formulas.Markup, 0, 1, length: 2, unit: "µm").Uncertain("u", 0, 1, length: 1).Objective("Cost", (_, u) => u[0]).Build();
        problem.Assess([0.1, 0.7]).WriteJson(Saved);
        Assert.Equal([0.1, 0.7], problem.ReadJson(Saved)[0].DesignVector);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "format version 2, and this MinMaxDsl.Reports reads up to version 1")]
    [InlineData("\"version\": 1", "\"version\": 1.5", "version should be a whole number, but is 1.5")]
    [InlineData("\"version\": 1", "\"version\": 1, \"version\": 1", "Duplicate property 'version'")]
    [InlineData("\"version\": 1", "\"version\": one", "not JSON at line 3")]
    [InlineData("MinMaxDsl.Result", "Other", "not a file from WriteJson")]
    [InlineData("\"Beam\"", "\"Bridge\"", "for the problem Bridge, not Beam")]
    [InlineData("\"Beam\"", "\"\\uD800\"", "problem.name should be text")]
    [InlineData("\"name\": \"width\"", "\"name\": \"breadth\"", "has the design variable 'breadth', which the problem lacks")]
    [InlineData("\"N\"", "\"kN\"", "'load' has the unit 'kN', and the problem's has 'N'")]
    [InlineData("\"length\": 1", "\"length\": 3", "'width' has length 3, and the problem's has length 1")]
    [InlineData("\"width\": 0.02,", "", "points[0].design.width is missing")]
    [InlineData("\"width\": 0.02", "\"width\": \"0,02\"", "points[0].design.width should be a number, but is \"0,02\"")]
    [InlineData("\"width\": 0.02", "\"width\": 1e999", "width should be a finite number")]
    [InlineData("\"width\": 0.02", "\"width\": [1, 2]", "width should be 1 number")]
    [InlineData("\"points\": [", "\"points\": [], \"old\": [", "points should be at least one design")]
    public void BadFilesAreRefusedWithTheCause(string text, string replacement, string cause) => Assert.Contains(cause, Refusal(Encoding.UTF8.GetBytes(Version1.Replace(text, replacement))));

    [Fact]
    public void OtherFilesAreRefusedWithTheCause()
    {
        Assert.Contains("It is empty", Refusal([]));
        Assert.Contains("not a file from WriteJson", Refusal("[]"u8.ToArray()));
        Assert.Contains("not UTF-8", Refusal([0x7B, 0xE9, 0x7D]));
        Assert.Contains("damaged", Refusal(Encoding.UTF8.GetBytes(Version1[..^20])));
        Assert.Contains("It is a folder", Assert.Throws<IOException>(() => new Beam().ReadJson(scratch.Folder)).Message);
        Assert.Throws<FileNotFoundException>(() => new Beam().ReadJson(scratch["absent.json"]));
    }

    private string Refusal(byte[] content)
    {
        File.WriteAllBytes(Saved, content);
        string message = Assert.Throws<InvalidDataException>(() => new Beam().ReadJson(Saved)).Message;
        Assert.Contains(Saved, message);
        return message;
    }
}
