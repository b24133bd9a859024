using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Vectors.Tests;

public class SizeTests
{
    [Fact]
    public void ADoublingChainOfHelpersGivesLinearCode()
    {
        Build shorter = Chain(12), longer = Chain(24);
        Batches.Check(shorter.Create());
        Assert.True(longer.Create().Info.IsVectorized);
        Assert.InRange(longer.Generated.Length, 1, 3 * shorter.Generated.Length);

        static Build Chain(int length)
        {
            var helpers = Enumerable.Range(0, length).Select(i => $"static double H{i + 1}(double t) => H{i}(t) - H{i}(t + 1);");
            return Build.Of(Bodies.Source($"return H{length}(x * u);", "static double H0(double t) => t * 0.5;" + string.Concat(helpers)));
        }
    }

    [Fact]
    public void ALongLocalArrayOverflowsNoStack()
    {
        var problem = Build.Problem(Bodies.Source("""
            Span<double> s = stackalloc double[100_000];
            for (int i = 0; i < s.Length; i++) s[i] = u * i;
            return s[^1] + s[7] * x;
            """));
        Assert.True(problem.Info.IsVectorized);
        Agreement.CheckScenarios(problem, .., [2], Agreement.Samples(problem.Info.ScenarioDomains, 19, new Random(1)));
    }

    [Fact]
    public void ALongVectorVariableOverflowsNoStack()
    {
        var problem = Build.Problem("""
            partial class P
            {
                [Objective]
                double F([Design(0, 1, Length = 100_000)] ReadOnlySpan<double> x, [Uncertain(0, 1, Length = 100_000)] double[] u)
                {
                    double sum = 0;
                    for (int i = 0; i < x.Length; i++) sum += Math.Sqrt(x[i]) * u[i];
                    return sum;
                }
            }
            """);
        double[][] points = Agreement.Samples(problem.Info.ScenarioDomains, 3, new Random(1));
        Assert.True(problem.Info.IsVectorized);
        Agreement.CheckScenarios(problem, .., points[0], points);
        Agreement.CheckDesigns(problem, .., points, points[1]);
    }

    [Fact]
    public void ALongSumIsNoNesting()
    {
        string terms = string.Concat(Enumerable.Range(1, 1000).Select(term => $" + {term} * u"));
        Batches.Check(Build.Problem(Bodies.Source($"return x{terms};")));
    }

    [Theory]
    [InlineData("u = u * x + 1;", 6000)]
    [InlineData("if (u++ > x)", 200)]
    public void AHugeBodyRunsPointByPointAndSaysSo(string piece, int repeats)
    {
        var problem = Build.Problem(Bodies.Source($"{string.Concat(Enumerable.Repeat(piece, repeats))} u++; return u;"));
        Assert.False(problem.Info.IsVectorized);
        Assert.DoesNotContain("the translation failed", Assert.Single(problem.Info.Notes), StringComparison.Ordinal);
        Agreement.Check(problem);
    }

    [Theory]
    [InlineData(OptimizationLevel.Release)]
    [InlineData(OptimizationLevel.Debug)]
    public void BatchesAllocateNothing(OptimizationLevel level)
    {
        var project = Sources.Project(Bodies.Source(
            """
            ReadOnlySpan<double> weights = [1, 2, 3];
            double[] s = new double[50], fit = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
            for (int i = 0; i < s.Length; i++) s[i] = Math.Sin(u * i) / x * weights[i % 3] + fit[i % 10];
            return s[(int)(u + 3)] + _rows[(int)u][0] + (u > 1 ? _rows[0] : _rows[1]).Length + _list[(int)x] + (_cap ?? 1)
                + MathF.Exp((float)u);
            """,
            "readonly double[][] _rows = [[1], [2]]; readonly List<double> _list = [1, 2]; readonly double? _cap = 2;"));
        var problem = new Build(project.WithOptions(project.Options.WithOptimizationLevel(level))).Create();
        double[] points = [.. Enumerable.Range(1, 37).Select(index => index / 20.0)], values = new double[points.Length], other = [1];
        Allocated();
        Assert.Equal(0, Allocated());

        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            problem.EvaluateScenarios(.., other, points, values);
            problem.EvaluateDesigns(.., points, other, values);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
