namespace MinMaxDsl.Generators.Tests.Language;

public class VariableTests
{
    private const string Data = """
        public enum Metal { Steel = 1, Brass = 4, Lead = 9, Plumbum = Lead }
        static class Limits { public static double Top => 7; public static double Low() => -7; }
        record Settings(int Count);
        class Plant { protected float Inherited = 0.5f; }

        partial class P : Plant
        {
            const int Two = 2;
            int N { get; } = 3;
            int Count => 99;
            double[] Lower = [1, 2, 3];
            static readonly List<int> Upper = [4, 5, 6];
            static ReadOnlySpan<double> Measured => [0.3, 0.1];
            Metal[] Stock => [Metal.Lead, Metal.Steel];
            Settings Settings { get; } = new(2);
            double Reach() => 8;
        }
        """;

    [Theory]
    [InlineData("[Design(0, 1)] double x", "[0, 1]")]
    [InlineData("[Design(upper: 2, lower: -1)] double x", "[-1, 2]")]
    [InlineData("[Design(Lower = 0.1f, Upper = Math.PI)] in double x", "[0.10000000149011612, 3.141592653589793]")]
    [InlineData("[Design(1, 300)] int x", "integers in [1, 300]")]
    [InlineData("[Design(0.5, 3.5)] int x", "integers in [1, 3]")]
    [InlineData("[Design] bool x", "integers in [0, 1]")]
    [InlineData("[Design(2.5, 2.5)] double x", "{2.5}")]
    [InlineData("[Design(-5, -4), Design(-3, 3)] double x", "[-5, -4] or [-3, 3]")]
    [InlineData("[Design(0, 1)][Design(Values = [5])] double x", "[0, 1] or [5, 5]")]
    [InlineData("[Design(Values = [0.7, 0.5, 1])] double x", "{0.5, 0.7, 1}")]
    [InlineData("[Design(ValuesFrom = nameof(Measured))] double x", "{0.1, 0.3}")]
    [InlineData("[Design] Metal x", "{1, 4, 9}")]
    [InlineData("[Design(2, 9)] Metal x", "{4, 9}")]
    [InlineData("[Design(ValuesFrom = nameof(Stock))] Metal x", "{1, 9}")]
    [InlineData("[Design(-5, 5, Length = 2)] ReadOnlySpan<double> x", "[-5, 5]; [-5, 5]")]
    [InlineData("[Design(-5, 5, Length = 1)] params double[] x", "[-5, 5]")]
    [InlineData("[Design(0, 3, LengthFrom = nameof(Two))] Span<int> x", "integers in [0, 3]; integers in [0, 3]")]
    [InlineData("[Design(Length = 2)] bool[] x", "integers in [0, 1]; integers in [0, 1]")]
    [InlineData("[Design(Length = 1)] scoped ReadOnlySpan<Metal> x", "{1, 4, 9}")]
    [InlineData("[Design(0, 1), Design(2, 3, Length = 2)] double[] x", "[0, 1] or [2, 3]; [0, 1] or [2, 3]")]
    [InlineData(
        "[Design(LengthFrom = nameof(N), LowerFrom = nameof(Lower), UpperFrom = nameof(Upper))] double[] x",
        "[1, 4]; [2, 5]; [3, 6]")]
    [InlineData(
        "[Design(LengthFrom = nameof(Lower.Length), LowerFrom = nameof(Lower), UpperFrom = nameof(Reach))] double[] x",
        "[1, 8]; [2, 8]; [3, 8]")]
    [InlineData("[Design(0, 1, LengthFrom = nameof(Settings.Count))] double[] x", "[0, 1]; [0, 1]")]
    [InlineData("[Design(LowerFrom = nameof(Limits.Low), UpperFrom = nameof(Limits.Top))] double x", "[-7, 7]")]
    [InlineData("[Design(LowerFrom = \"Inherited\", UpperFrom = nameof(P.N))] double x", "[0.5, 3]")]
    public void EachFormGivesItsValuesOnBothSides(string parameter, string domains)
    {
        string uncertain = parameter.Replace("Design", "Uncertain");
        string source = $"partial class P {{ [Objective] double F({parameter}) => 1; [Constraint] double G({uncertain[..^1]}u) => 1; }}";
        var info = Build.Problem(Data, source).Info;
        Assert.Equal(domains, string.Join("; ", info.DesignDomains));
        Assert.Equal(domains, string.Join("; ", info.ScenarioDomains));
    }

    [Fact]
    public void EachTypeReachesTheMethodInItsPlace()
    {
        var problem = Build.Problem(Data, """
            partial class P
            {
                [Objective]
                double F([Design(0, 9)] int n, [Design(0, 9, LengthFrom = nameof(N))] double[] x, [Design] bool b,
                    [Uncertain] Metal metal, [Uncertain(0, 9, Length = 2)] ReadOnlySpan<int> k, [Uncertain(Length = 2)] bool[] on)
                    => n + 10 * x[0] + 100 * x[2] + (b ? 1e3 : 0) + 1e4 * (int)metal + 1e5 * k[1] + (on[1] ? 1e6 : 0);
            }
            """);
        Assert.Equal([1_741_532], problem.At([2, 3, 4, 5, 1], [4, 6, 7, 0, 1]));
        Assert.Equal(["Steel", "Brass", "Lead"], problem.Info.UncertainVariables[0].Labels!.Values);
        Agreement.Check(problem);
    }

    [Fact]
    public void DeclarationsOnTheTypeAndTheMethodTakeTheirTypeFromTheParameter()
    {
        var problem = Build.Problem("""
            [Design("n", 1, 4), Uncertain("u", -2, -1, Unit = "N"), Uncertain("u", Lower = 1, UpperFrom = nameof(Top))]
            partial class P
            {
                double Top => 2;

                [Objective, Design("x", 0, 1, Length = 2)]
                double F(double u, double[] x, int n) => u * x[1] + n / 2;
            }
            """);
        Assert.Equal(["n", "x"], problem.Info.DesignVariables.Select(variable => variable.Name));
        Assert.Equal("integers in [1, 4]", problem.Info.DesignDomains[0].ToString());
        Assert.Equal("[-2, -1] or [1, 2] N", $"{problem.Info.ScenarioDomains[0]} {problem.Info.UncertainVariables[0].Unit}");
        Assert.Equal([2], problem.At([3, 0, 0.5], [2]));
        Agreement.Check(problem);
    }

    [Fact]
    public void TheUnitAttributeGivesVariablesAndOutputsTheirUnits()
    {
        var info = Build.Problem("""
            partial class P
            {
                [Objective, Unit("kg")] double F([Design(0, 1), Unit("m")] double x) => x;
                [Constraint][return: Unit("Pa")] double G(double x, [Constraint, Unit("s")] out double time) => time = x;
            }
            """).Info;
        Assert.Equal("m", info.DesignVariables[0].Unit);
        Assert.Equal(["kg", "Pa", "s"], info.Outputs.Select(output => output.Unit));
    }

    [Fact]
    public void RunTimeSizesFollowEachInstance()
    {
        var build = Build.Of("""
            partial class P(int n, double field)
            {
                [Objective]
                double F([Design(Lower = 0, UpperFrom = nameof(field), LengthFrom = nameof(n))] double[] x, [Design(0, 1)] double last)
                    => x[n - 1] - last;
            }
            """);
        Assert.Equal([2], build.Create("P", 1, 5.0).At([3, 1], []));
        Assert.Equal([4], build.Create("P", 3, 5.0).At([3, 4, 5, 1], []));
        Assert.Contains("'n'", Assert.Throws<InvalidOperationException>(() => build.Create("P", 0, 5.0).Info).Message);
        Assert.Contains("'field'", Assert.Throws<InvalidOperationException>(() => build.Create("P", 2, -5.0).Info).Message);
    }
}
