namespace MinMaxDsl.Generators.Tests.Api;

public class RecordTests
{
    private static readonly Build Typed = Build.Of("""
        enum Metal { Steel = 1, Brass = 4 }

        partial class P
        {
            [Objective]
            double F([Design(0, 9)] double wall_thickness, [Design(0, 9, Length = 2)] ReadOnlySpan<int> ribs, [Design] bool braced,
                [Uncertain] Metal metal) => 0;
        }

        class Script
        {
            static readonly IProblem<P.Design, P.Scenario> Problem = new P();

            static object Design(double[] flat) => Problem.ToDesign(flat);
            static object Literal() => new P.Design(WallThickness: 0.5, Ribs: [2, 3], Braced: true);
            static double[] Flat(int[] ribs) => Problem.FromDesign(new P.Design(0.5, ribs, true));
            static double[] RoundTrip() => Problem.ToScenario([4]) is { Metal: Metal.Brass } scenario ? Problem.FromScenario(scenario) : [];
        }
        """);

    [Fact]
    public void RecordsConvertToAndFromFlatVectors()
    {
        Assert.Equal(Typed.Run<object>("Literal"), Design(0.5, 2, 2.9999999, 1));
        Assert.Equal([0.5, 2, 3, 1], Flat(2, 3));
        Assert.Equal([4], Typed.Run<double[]>("RoundTrip"));
    }

    [Fact]
    public void VectorsCompareAndPrintByContent()
    {
        Assert.Equal(Design(0.5, 2, 3, 1).GetHashCode(), Design(0.5, 2, 3, 1).GetHashCode());
        Assert.NotEqual(Design(0.5, 2, 3, 1), Design(0.5, 2, 4, 1));
        Assert.Equal("Design { WallThickness = 0.5, Ribs = [2, 3], Braced = True }", Design(0.5, 2, 3, 1).ToString());
    }

    [Fact]
    public void AWrongLengthThrowsAndNamesTheVector()
    {
        Assert.Contains("Design.Ribs has 3 elements", Assert.Throws<ArgumentException>(() => Flat(1, 2, 3)).Message);
        Assert.Contains("Design.Ribs is null", Assert.Throws<ArgumentException>(() => Flat(null)).Message);
        Assert.Throws<ArgumentException>("design", () => Design(0.5));
    }

    [Fact]
    public void TheInterfaceAddsNoPublicMemberButTheRecords()
    {
        var members = Typed.Type("P").GetMembers().Where(member => member.DeclaringType != typeof(object));
        Assert.Equal([".ctor", "Design", "Scenario"], members.Select(member => member.Name).Order());
    }

    private static object Design(params double[] flat) => Typed.Run<object>("Design", flat);

    private static double[] Flat(params int[]? ribs) => Typed.Run<double[]>("Flat", [ribs]);
}
