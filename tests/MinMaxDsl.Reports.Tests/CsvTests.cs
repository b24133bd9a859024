using System.Globalization;
using Microsoft.VisualBasic.FileIO;
using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests;

public class CsvTests
{
    [Fact]
    public void AssessmentHasARowForEachValueInAnyCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        Assert.Equal(
            """
            kind,output,name,value,unit,label,lower,upper,margin,satisfied
            design,,width,0.125,m,,0.02,0.2,,
            design,,depth,0.25,m,,0.02,0.4,,
            objective,Mass,Mass,735.9375,kg,,,,,true
            constraint,Stress,Stress,46080000,Pa,,,250000000,203920000,true
            scenario,Stress,load,20000,N,,5000,20000,,

            """.ReplaceLineEndings("\r\n"),
            Scratch.Text(new Beam().Assess(new(0.125, 0.25)).WriteCsv));
    }

    [Fact]
    public void FrontHasARowForEachDesignWithEveryDigit()
    {
        var front = new Beam().AsTradeOff().SolveFront(new() { MaxPoints = 5 });
        var rows = Rows(Scratch.Text(front.WriteCsv));
        Assert.Equal(["point", "feasible", "Mass (kg)", "Violation (Pa)", "width (m)", "depth (m)"], rows[0]);
        Assert.Equal(
            front.Points.SelectMany(point => point.Objectives.Select(objective => objective.Value).Concat(point.DesignVector)),
            rows.Skip(1).SelectMany(row => row[2..]).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.PositiveInfinity, "Infinity")]
    [InlineData(double.NegativeInfinity, "-Infinity")]
    [InlineData(-double.Epsilon, "-5E-324")]
    public void SpecialValuesAreKept(double value, string cell)
        => Assert.Equal(cell, Rows(Scratch.Text(Formulas.Of((_, _) => value).Assess([0], new() { MaxEvaluations = 50 }).WriteCsv))[2][3]);

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-", "'-")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1", "' =1")]
    [InlineData("\t=1", "'\t'=1")]
    [InlineData("＝1", "'＝1")]
    [InlineData("a;=1", "a;'=1")]
    [InlineData("a\n=1", "a\n'=1")]
    [InlineData("a,\"b\" s^-1 µ", "a,\"b\" s^-1 µ")]
    public void TextCannotBecomeAFormula(string text, string cell)
    {
        var variable = new VariableInfo(text, new Domain([(0, 0)])) { Unit = text, Labels = new Dictionary<double, string> { [0] = text } };
        var design = new ProblemBuilder().Design(variable).Objective("Cost", (_, _) => 0).Build().Assess([0]);
        Assert.Equal(["design", "", cell, "0", cell, cell, "0", "0", "", ""], Rows(Scratch.Text(design.WriteCsv))[1]);
    }

    [Fact]
    public void FileIsMarkedAsUtf8()
    {
        using var scratch = new Scratch();
        new Beam().Assess(new(0.125, 0.25)).WriteCsv(scratch["beam.csv"]);
        Assert.Equal([0xEF, 0xBB, 0xBF, (byte)'k'], File.ReadAllBytes(scratch["beam.csv"])[..4]);
    }

    private static List<string[]> Rows(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
