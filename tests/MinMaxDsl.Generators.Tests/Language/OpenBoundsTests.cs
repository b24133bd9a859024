namespace MinMaxDsl.Generators.Tests.Language;

public class OpenBoundsTests
{
    private const string Data = """
        static double None => double.PositiveInfinity;
        static double[] Floors => [0, double.NegativeInfinity];
        static int Huge => 2_000_000_000;
        static int Most => 1_000_000;
        static System.Collections.Generic.IEnumerable<int> Endless => System.Linq.Enumerable.Range(0, int.MaxValue);
        """;

    [Theory]
    [InlineData("[Design] double x", "[-Infinity, Infinity]", null)]
    [InlineData("[Design(Lower = 0, Start = 3)] double x", "[0, Infinity]", 3.0)]
    [InlineData("[Design(double.NegativeInfinity, 2)] double x", "[-Infinity, 2]", null)]
    [InlineData("[Design(Upper = -1), Design(Lower = 1), Design(Start = -2)] double x", "[-Infinity, -1] or [1, Infinity]", -2.0)]
    [InlineData("[Design(Length = 2, Start = 1e9)] double[] x", "[-Infinity, Infinity]; [-Infinity, Infinity]", 1e9)]
    [InlineData("[Design(Length = 2, LowerFrom = nameof(Floors))] double[] x", "[0, Infinity]; [-Infinity, Infinity]", null)]
    [InlineData("[Design(Lower = 1, UpperFrom = nameof(None))] double x", "[1, Infinity]", null)]
    [InlineData("[Design(Start = 7)] int x", "integers in [-2147483648, 2147483647]", 7.0)]
    [InlineData("[Design(0, double.MaxValue)] int x", "integers in [0, 2147483647]", null)]
    [InlineData("[Design(Lower = 1, UpperFrom = nameof(None))] int x", "integers in [1, 2147483647]", null)]
    [InlineData("[Design(Lower = 4, Start = 5)] DayOfWeek x", "integers in [4, 6]", 5.0)]
    public void AVariableHasItsBoundsAndStart(string parameter, string domains, double? start)
    {
        var variable = Assert.Single(Problem(parameter).Info.DesignVariables);
        Assert.Equal((domains, start), (string.Join("; ", variable.Domains), variable.Start));
    }

    [Fact]
    public void AStartCanStandOnATypeOrAMethod()
    {
        var problem = Build.Problem("""
            [Design("x", Start = 2)]
            partial class P { [Objective, Design("n", Lower = 0, Start = 4)] double F(double x, int n) => x * n; }
            """);
        Assert.Equal([2, 4], problem.Info.DesignVariables.Select(variable => variable.Start));
    }

    [Theory]
    [InlineData("[Design(Length = 2, LowerFrom = nameof(Floors), Start = -1)] double[] x", "'x[0]' has Start -1")]
    [InlineData("[Design(LowerFrom = nameof(None))] double x", "'x' has the bound Infinity (from 'None')")]
    [InlineData("[Design] double x, [Uncertain(Lower = 0, UpperFrom = nameof(None))] double u", "'None'); an uncertain variable needs")]
    [InlineData("[Design] double x, [Uncertain(Lower = 0, UpperFrom = nameof(None))] int u", "'None'); an uncertain variable needs")]
    [InlineData("[Design(LengthFrom = nameof(Huge))] double[] x", "'Huge' gives 'x' the length 2000000000; it must be at most 1,000,000")]
    [InlineData("[Design] double x, [Constraint(LengthFrom = nameof(Huge))] Span<double> g", "'Huge' gives 'g' the length")]
    [InlineData("[Design(ValuesFrom = nameof(Endless))] int x", "'Endless' holds too many numbers; a set can have at most 4,000,000")]
    public void UnusableDataIsNamed(string parameters, string message)
        => Assert.Contains(message, Assert.Throws<InvalidOperationException>(() => Problem(parameters).Info).Message);

    [Fact]
    public void LengthsCountTogether()
    {
        const string Longest = "[Design(LengthFrom = nameof(Most))] double[] x";
        Assert.Equal(1_000_000, Problem(Longest).Info.DesignCount);
        var fault = Assert.Throws<ArgumentException>(() => Problem(Longest + ", [Design] double y").Info);
        Assert.Equal("P is too large; a problem can have at most 1,000,000 design values.", fault.Message);
    }

    [Fact]
    public void EnclosuresHoldOverRangesWithoutEnd()
    {
        string[] formulas =
        [
            "x - x * x", "0 * x + 1", "x / (1 + x * x)", "1 / x", "Math.Pow(x, 3) - Math.Pow(2, x)", "Math.Pow(x, -2)", "Math.Pow(x, 0.5)",
            "Math.Sin(x) + Math.Cos(x)", "Math.Tan(x)", "Math.Atan(x) - Math.Tanh(x)", "Math.Atan2(x, 1 - x)", "Math.Exp(-x) * x",
            "Math.Log(x)", "Math.Cosh(x) - Math.Sinh(x)", "Math.Cbrt(x)", "x % 3", "Math.Round(x) - Math.Floor(x)", "(int)x",
            "Math.Sign(x)", "x > 2 ? 1 / x : -Math.Abs(x)", "Math.Clamp(x, -1, 1)", "double.Hypot(x, 1)", "double.SinPi(x)",
        ];
        var methods = formulas.Select((formula, i) => $"[Objective] double F{i}(double x) => {formula};");
        var problem = (IIntervalProblem)Build.Problem($"[Design(\"x\")] partial class P {{ {string.Concat(methods)} }}");
        double[] sizes = [0, 1e-200, 0.3, 1, 2.5, 4, 700, 1e9, 1e100];
        const double Infinity = double.PositiveInfinity;
        Interval[] ranges = [new(-Infinity, Infinity), new(0, Infinity), new(-Infinity, -1)];
        foreach (var range in ranges)
        {
            var enclosures = new Interval[formulas.Length];
            problem.Enclose(.., [range], [], enclosures, new Interval[formulas.Length]);
            foreach (double x in sizes.SelectMany(size => new[] { size, -size }).Where(x => range.Lower <= x && x <= range.Upper))
            {
                double[] values = new double[formulas.Length];
                problem.Evaluate(.., [x], [], values);
                foreach (var (formula, value, enclosure) in formulas.Zip(values, enclosures))
                {
                    bool holds = enclosure.Lower <= value && value <= enclosure.Upper;
                    Assert.True(holds || !double.IsFinite(value), $"{formula} is {value} at {x}, outside {enclosure}.");
                }
            }
        }
    }

    private static IProblem Problem(string parameters)
        => Build.Problem($"partial class P {{ {Data} [Objective] double F({parameters}) => 0; }}");
}
