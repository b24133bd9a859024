using MinMaxDsl.Interop;

namespace MinMaxDsl.Tests.Solving;

/// <summary>Where the best design is at the edge of a jump, it must be on the safe side in every scenario, by the exact geometry.</summary>
public class CliffTests
{
    private static readonly double[] Normal = [2.0 / 7, -3.0 / 7, 6.0 / 7];

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 1.0)]
    [InlineData(3, double.NaN)]
    public void ABallOfErrorsJustClearsAnObliqueEdge(int seed, double penalty)
    {
        // The target is the origin, on the edge. The best design is one radius before it.
        var solution = new ProblemBuilder().Design("x", -3, 4, 3).Uncertain("error", -0.5, 0.5, 3)
            .Assume("ball", u => Dot(u, u), atMost: 0.25)
            .Objective("cost", (d, u) => (Dot(d, d) / 10) + (Dot(Normal, d) + Dot(Normal, u) > 0 ? penalty : 0))
            .Build()
            .Solve(new() { Seed = seed });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(Dot(Normal, solution.DesignVector), -0.5 - 1e-6, -0.5);
        Assert.Equal(0.025, solution.WorstCase.Value, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ADesignSlidesAlongTheEdgeOfAPassOrFailConstraint(int seed)
    {
        // Each of five loads gives way in inverse proportion to its weight, until 1.05 times their sum is 10.
        double[] wanted = [1, 2, 3, 4, 5];
        var solution = new ProblemBuilder().Design("load", 0, 6, 5).Uncertain("draw", 0.95, 1.05, 5)
            .Objective("shortfall", (d, _) => d.Zip(wanted, (x, w) => (x - w) * (x - w) * (1 + (5 / w))).Sum())
            .Constraint("trips", (d, u) => Dot(d, u) > 10 ? 1 : 0, atMost: 0.5)
            .Build()
            .Solve(new() { Seed = seed });
        double excess = wanted.Sum() - (10 / 1.05);
        Assert.InRange(1.05 * solution.DesignVector.Sum(), 10 - 1e-6, 10);
        Assert.Equal(excess * excess / wanted.Sum(w => 1 / (1 + (5 / w))), solution.WorstCase.Value, 1e-5);
    }

    [Fact]
    public void ABoxOfErrorsJustClearsARoundPit()
    {
        var solution = new ProblemBuilder().Design("x", -3, 4, 2).Uncertain("error", -0.25, 0.25, 2)
            .Objective("cost", (d, u) => (double.Hypot(d[0] - 0.1, d[1] - 1) / 10) + (double.Hypot(d[0] + u[0], d[1] + u[1]) < 1.5 ? 1 : 0))
            .Build()
            .Solve();
        double[] nearest = Array.ConvertAll(solution.DesignVector, x => Math.Max(Math.Abs(x) - 0.25, 0));
        Assert.InRange(double.Hypot(nearest[0], nearest[1]), 1.5, 1.5 + 1e-6);
        Assert.Equal(0.075, solution.WorstCase.Value, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ADesignThatStartsOnAnEdgeIsMovedOffIt(int seed)
    {
        // The middle of the box is just unsafe, but only in the two scenarios at the very poles of the disc.
        var solution = new ProblemBuilder().Design("x", -1, 1, 2).Uncertain("error", -1, 1, 2)
            .Assume("disc", u => Dot(u, u), atMost: 0.04)
            .Objective("cost", (d, u) => 1 - d.Sum() + (d[0] + u[0] >= 0.2 || d[1] + u[1] >= 0.2 ? 5 : 0))
            .Build()
            .Solve(new() { Seed = seed });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.All(solution.DesignVector, x => Assert.InRange(x, -1e-7, -1e-11));
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e15)]
    public void TheMarginFromAnEdgeDoesNotGrowWithTheBounds(double bound)
    {
        var solution = new ProblemBuilder().Design("size", 0, bound).Uncertain("load", 2, 5)
            .Objective("cost", (d, _) => d[0])
            .Constraint("fails", (d, u) => u[0] >= d[0] ? 1 : 0, atMost: 0.5)
            .Build()
            .Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(solution.DesignVector[0], Math.BitIncrement(5), 5 + 1e-6);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
