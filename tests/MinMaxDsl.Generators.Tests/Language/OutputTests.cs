using static System.FormattableString;

namespace MinMaxDsl.Generators.Tests.Language;

public class OutputTests
{
    [Theory]
    [InlineData("[Constraint]", "-Infinity to 0")]
    [InlineData("[Constraint(AtMost = 3)]", "-Infinity to 3")]
    [InlineData("[Constraint(AtLeast = 0.3)]", "0.3 to Infinity")]
    [InlineData("[Constraint(AtLeast = -1, AtMost = 1, Tolerance = 0.01)]", "-1 to 1 within 0.01")]
    [InlineData("[Assume]", "-Infinity to 0")]
    [InlineData("[Assume(AtLeast = 2)]", "2 to Infinity")]
    public void LimitsAreDescribedButNotSubtracted(string attribute, string limits)
    {
        var problem = Build.Problem($$"""
            partial class P
            {
                {{attribute}} double G([Uncertain(0, 9)] double u) => u;
                [Objective(Maximize = true)] double F([Design(0, 9)] double x) => x;
            }
            """);
        var limited = problem.Info.Outputs[1];
        Assert.Equal(limits, Invariant($"{limited.AtLeast} to {limited.AtMost}{limited.Tolerance: within 0.00}"));
        Assert.True(problem.Info.Outputs[0].Maximize);
        Assert.Equal([4, 7], problem.At([4], [7]));
    }

    [Fact]
    public void OutputsAreNumberedByRoleThenByDeclaration()
    {
        var problem = Build.Problem(Examples.Mission);
        Assert.Equal(
            [
                "Objective mass 1", "Objective Cost 2",
                "Constraint coverage 1", "Constraint stress[0] 1", "Constraint stress[1] 1",
                "Assumption Ball 0",
            ],
            problem.Info.Outputs.Select(output => $"{output.Role} {output.Name} {output.Method}"));
        Assert.Equal(["panels"], problem.Info.Outputs[1].Reads);
        Assert.Equal([6, 30, 1.5, 1, -0.5, 0.3125], problem.At([2, 3, 0], [0.5, -0.25]));
        Agreement.Check(problem);
    }

    [Fact]
    public void AnOutputBufferStartsAtZeroAtEveryPoint()
    {
        var problem = Build.Problem("""
            partial class P
            {
                [Objective]
                double F([Design(-1, 1)] double x, [Uncertain(-1, 1)] double u, [Constraint(Length = 2)] double[] g)
                {
                    if (x > u) g[0] += x; else g[1] += u;
                    return x;
                }
            }
            """);
        Assert.Equal([0.5, 0.5, 0], problem.At([0.5], [0.25]));
        Assert.Equal([0.25, 0, 0.5], problem.At([0.25], [0.5]));
        Agreement.Check(problem);
    }

    [Theory]
    [InlineData("[Objective] public static int F([Design(0, 9)] double x) => (int)x;")]
    [InlineData("[Objective] protected internal virtual float F([Design(0, 9)] double x) => (float)x;")]
    [InlineData("""
        string F([Design(0, 9)] double x, out List<int>? log, [Objective] out long y)
        {
            (log, y) = (null, (long)x);
            return "";
        }
        """)]
    [InlineData("[Objective] double F([Design(0, 9)] ref readonly double x) => x;")]
    [InlineData("double last; [Objective] ref double F([Design(0, 9)] double x) { last = x; return ref last; }")]
    [InlineData("""
        [Objective] double F([Design(0, 9)] double x, float k = 0.5f, int? n = 2, decimal? m = 0, string s = "\"",
            DayOfWeek d = (DayOfWeek)(-1), Range r = default) => x * k * n ?? 0;
        """)]
    [InlineData("[Objective] private partial double F([Design(0, 9)] double x); private partial double F(double x) => x;")]
    [InlineData("private partial double F(double x); [Objective] private partial double F([Design(0, 9)] double x) => x;")]
    [InlineData("""
        private partial void F(double x, out double y);
        private partial void F([Design(0, 9)] double x, [Objective] out double y) => y = x;
        """)]
    [InlineData("""
        [Objective] double F([Design(0, 9, Length = 1)] ReadOnlySpan<double> x) => x[0];
        double F(double[] x) => -1;
        double F(Span<double> x) => -1;
        """)]
    [InlineData("[Objective] double F([Design(0, 9)] double x) => x; double F(in double x) => -1; double F<T>(T x) => -1;")]
    [InlineData("[Objective, Obsolete] double F([Design(0, 9)] double x) => x;")]
    [InlineData("[Objective, System.Diagnostics.CodeAnalysis.Experimental(\"NEW1\")] double F([Design(0, 9)] double x) => x;")]
    [InlineData("[Objective] unsafe double F([Design(0, 9l)] double x) => *&x;")]
    [InlineData("""
        [method: global::MinMaxDsl.ObjectiveAttribute()] double Evaluate([param: Design(0, 9)] double x) => x;
        public int Info => 0;
        """)]
    public void AnyCallableMethodCanBeTheObjective(string members)
    {
        var problem = Build.Problem($"partial class P {{ {members} }}");
        Assert.Equal([4], problem.At([4], []));
        Agreement.Check(problem);
    }

    [Fact]
    public void OutputsOfOneNameAreNumbered()
    {
        var problem = Build.Problem("""
            partial class P
            {
                [Objective] double F([Design(0, 9)] double x, [Uncertain(0, 9)] double u) => x;
                [Constraint] double Stress(double x) => 2 * x;
                [Constraint] double Stress(double x, double u) => x * u;
                [Constraint] double Stress2(double u) => -u;
            }
            """);
        Assert.Equal(["F", "Stress", "Stress3", "Stress2"], problem.Info.Outputs.Select(output => output.Name));
        Assert.Equal([4, 8, 12, -3], problem.At([4], [3]));
    }

    [Fact]
    public void AnOverrideIsWhatRuns()
    {
        var problem = Build.Of("""
            abstract partial class Plant
            {
                [Objective] protected virtual double F([Design(0, 9)] double x) => x;
                [Constraint] protected abstract double G(double x);
            }

            class Works : Plant
            {
                protected override double F(double x) => 2 * x;
                protected override double G(double x) => -x;
            }
            """).Create("Works");
        Assert.Equal([8, -4], problem.At([4], []));
        Agreement.Check(problem);
    }
}
