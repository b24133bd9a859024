namespace MinMaxDsl.Vectors.Tests;

/// <summary>Reads whose row, table or limit each lane picks for itself.</summary>
public class ChoiceTests
{
    private const string Row = "var row = _rows[Math.Abs((int)u % 4)]; double sum = x; ";

    private static readonly Bodies Choices = new(
        "readonly double[]?[] _rows = [[1, 2, 4], [8, 16, 32, 64, 128], [], null];",
        Row + "for (int i = 0; row is not null && i < row.Length; i++) sum += row[i] * (i + 1); return sum;",
        Row + "for (int i = 0; i < 3; i++) sum += row![i]; return sum;",
        """
        var row = _rows[u > 0 ? 0 : 1]!;
        double sum = 0;
        for (int i = 0; i < 3; i++) sum += row[i] * row[u > x ? i : row.Length - 1 - i];
        return sum;
        """,
        "var row = _rows[u > 2 ? 0 : 1]!; double sum = x; for (int i = 0; i < 5; i++) sum += row[i]; return sum;",
        "return Math.Max(u * x, 0.0);",
        "return Math.Max(-0.0, u * x);",
        "return Math.Min(u * x, 0.0);",
        "return Math.Min(u, 1.5) + Math.Max(x, -1);");

    public static TheoryData<string> Cases => Choices.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachLaneGetsWhatTheMethodGets(string body) => Batches.Check(Choices[body]);

    [Fact]
    public void ShortVectorsOfEveryLengthAreChosenFromInRegisters()
    {
        int[] lengths = [1, 2, 3, 5, 8, 11, 13, 16, 17];
        string terms = string.Join(" + ", lengths.Select(length => $"rates.Slice({17 - length}, {length})[(pick + shift) % {length}]"));
        var build = Build.Of($$"""
            partial class P
            {
                [Objective]
                static double F([Design(0, 16)] int shift, [Design(-1, 1, Length = 17)] ReadOnlySpan<double> rates,
                    [Uncertain(0, 16)] int pick) => {{terms}};
            }
            """);
        Agreement.Check(build.Create());
        Assert.Contains("Among(sweep.Inputs, 2, 16, ", build.Generated);
        Assert.Contains("Among(lookup", build.Generated);
    }

    [Fact]
    public void ARowThatALoopReadsIsNotLookedUpLaneByLane()
    {
        string body = "var row = _rows[u > 0 ? 0 : 1]; double sum = x; for (int i = 0; i < 2; i++) sum += row[i]; return sum;";
        string generated = Build.Of(Bodies.Source(body, "readonly double[][] _rows = [[1, 2], [3, 4]];")).Generated;
        Assert.Matches(@"Lanes512\.Gather\(\w+, i\d*\)", generated);
        Assert.Contains("Lanes512.Shortest(", generated);
    }
}
