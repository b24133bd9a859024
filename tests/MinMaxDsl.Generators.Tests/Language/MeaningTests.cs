using System.Globalization;

namespace MinMaxDsl.Generators.Tests.Language;

public class MeaningTests
{
    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void TheBuildsCultureChangesNothing(string name)
    {
        const string source = """
            partial class P
            {
                [Objective] double F([Design(-0.25, 1 / 3.0)] double x, [Uncertain(Values = [0.25, -1e-7])] double inner)
                    => 0.25 * x - 1.5e-9 * inner + -3;
                [Constraint(AtMost = 0.5, Tolerance = 1e-3)] double G(double x) => x;
            }
            """;
        var invariant = InCulture(CultureInfo.InvariantCulture, source);

        // The separators are set by hand, since a machine may have no culture data.
        var installed = CultureInfo.GetCultures(CultureTypes.SpecificCultures).FirstOrDefault(known => known.Name == name);
        var culture = (CultureInfo)(installed ?? CultureInfo.InvariantCulture).Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "\u2212");
        var build = InCulture(culture, source);
        Assert.Equal(invariant.Generated, build.Generated);
        Assert.Equal([(-0.25, 1 / 3.0)], build.Create().Info.DesignDomains[0].Intervals);
        Agreement.Check(build.Create());
    }

    [Theory]
    [InlineData("const double step = 1.0 / 255.0; return x * step + Step;", (3 * (1.0 / 255.0)) + (1.0 / 255.0))]
    [InlineData("return 0.1f * x;", (double)0.1f * 3)]
    [InlineData("return x * (1.0 / 2);", 1.5)]
    [InlineData("return x * (1 / 2);", 0)]
    [InlineData("double sum = 0; for (int k = 0; k < 4; k++) sum += x * (k / 2); return sum;", 6)]
    [InlineData("return (int)(x * -0.9) + (int)x / 2;", -1)]
    public void ConstantsAndIntegersKeepTheirMeaning(string body, double atThree)
    {
        string source =
            $"partial class P {{ const double Step = 1.0 / 255.0; [Objective] double F([Design(-9, 9)] double x) {{ {body} }} }}";
        var problem = Build.Problem(source);
        double[] values = new double[9];
        problem.EvaluateDesigns(.., [.. Enumerable.Repeat(3.0, 9)], [], values);
        Assert.All(values, value => Assert.Equal(atThree, value));
        Agreement.Check(problem);
    }

    [Fact]
    public void StateIsReadAtEachCall()
    {
        var build = Build.Of("""
            partial class P
            {
                public static double Load = 1;
                static readonly double Scale = 2;
                static P() => Scale = 10;
                [Objective] double F([Design(0, 9)] double x) => Scale * Load * x;
            }

            class Script { static double Run(double load) => P.Load = load; }
            """);
        var problem = build.Create();
        double[] values = new double[2];
        problem.EvaluateDesigns(.., [1, 2], [], values);
        Assert.Equal([10, 20], values);
        build.Run<double>("Run", 3.0);
        problem.EvaluateDesigns(.., [1, 2], [], values);
        Assert.Equal([30, 60], values);
    }

    [Fact]
    public void AnUntakenBranchLeaksNoNaN()
    {
        var problem = Build.Problem(
            "partial class P { [Objective] double F([Design(0, 1)] double x, [Uncertain(-9, 9)] double u) => u > 0 ? Math.Sqrt(u) : u; }");
        double[] values = new double[9];
        problem.EvaluateScenarios(.., [0], [-4, 4, -4, 9, 1, -1, 0, 4, -4], values);
        Assert.Equal([-4, 2, -4, 3, 1, -1, 0, 2, -4], values);
    }

    private static Build InCulture(CultureInfo culture, string source)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return Build.Of(source);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
