using MinMaxDsl.Fronts.Tests.Problems;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Fronts.Tests;

public class FrontTests
{
    private static readonly Front<Formulas.Design, Formulas.Scenario> Concave = Formulas.Concave().SolveFront();

    [Fact]
    public void WeightsPickFromAConcaveFront()
    {
        Assert.Equal(0.618, Concave.Best(1, 1).Design.D, 0.01);
        Assert.Same(Concave.Points[0], Concave.Best(5, 0));
        Assert.Same(Concave.Points[^1], Concave.Best(0, 1));
    }

    [Fact]
    public void AConcaveFrontHasItsKneeAtEqualWeights() => Assert.Same(Concave.Best(1, 1), Concave.Knee());

    [Fact]
    public void TheKneeIsWhereTheFrontBends()
        => Assert.Equal(0.3, new Formulas((d, _) => d, (d, _) => Math.Max(1 - (3 * d), (1 - d) / 7)).SolveFront().Knee().Design.D, 0.01);

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.0, 0.0)]
    [InlineData(1.0, -1.0)]
    [InlineData(1.0, double.NaN)]
    public void UnusableWeightsAreRefused(params double[] weights) => Assert.Throws<ArgumentException>(() => Concave.Best(weights));

    [Fact]
    public void ItPrintsAsATable()
    {
        string[] lines = new Beam().SolveFront(new() { MaxPoints = 5 }).ToString().Split(Environment.NewLine);
        Assert.StartsWith("Beam: 5 points, Converged after ", lines[0]);
        Assert.Matches(@"^  #  Mass +Stiffness \(max\) +width +depth$", lines[1]);
        Assert.Matches(@"^  4  1884 kg +2.25185e7 +0.2 m +0.4 m$", lines[6]);
        Assert.Single(lines, line => line.EndsWith("knee", StringComparison.Ordinal));
    }

    [Fact]
    public void ALongTableIsAbridged() => Assert.Matches(@"Shown: 2[12] of 100 points\.", Concave.ToString());

    // The figures were computed independently, from the same reference points.
    [Theory]
    [InlineData("TC1", 0.8523)]
    [InlineData("TC6", 0.7628)]
    [InlineData("TP3", 0.3796)]
    [InlineData("ACWC1", 0.9091)]
    [InlineData("ACWC2", 0.5424)]
    public void AReferenceFrontHasItsKnownHypervolume(string name, double volume)
    {
        var reference = FrontCatalogue.All.Single(entry => entry.Name == name).Reference;
        Assert.Equal(volume, FrontMetrics.Hypervolume(reference, reference), 2e-4);
    }

    [Fact]
    public void MetricsAreScaledByTheReference()
    {
        double[][] reference = [[0, 10], [2, 0]], points = [[0, 11]];
        Assert.Equal(0.1, FrontMetrics.Convergence(points, reference), 1e-12);
        Assert.Equal((0.1 + double.Hypot(1, 1.1)) / 2, FrontMetrics.Spread(points, reference), 1e-12);
        Assert.Equal([1.0, 0.5], FrontMetrics.Maximised([[0.001, 10], [2, 0.02]], reference, reference));
        double[][] corners = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
        Assert.Equal(Math.Pow(1.1, 3) - 1, FrontMetrics.Hypervolume(corners, corners), 1e-12);
    }

    [Theory]
    [InlineData("TC1", 1, 2 * 25, 2 * 8)]
    [InlineData("TC2", 2.5, 8 * 56.25, 8 * 3.907898)]
    [InlineData("TC5", 1, 4 * 5.374923, 4 * 16.520069)]
    [InlineData("TC6", 2.5, 8.673386, 3.518950)]
    [InlineData("ZDT1", 0.5, 0.525, 4.075947)]
    [InlineData("ZDT2", 0.5, 0.525, 5.685590)]
    [InlineData("TP2", 0.5, 0.734323, 4.589516)]
    [InlineData("TP3", 0.5, 0.774375, 4.589516)]
    [InlineData("TP4", 0.5, 0.401831, 3.152493)]
    [InlineData("BrokenFront", -5.12, 64.278004, 1)]
    public void TheCatalogueAndTheAuditGiveKnownWorstCases(string name, double everyVariable, double first, double second)
    {
        var problem = FrontCatalogue.All.Single(entry => entry.Name == name).Problem;
        double[] truth = Auditing.FrontAudit.Truth(problem, [.. Enumerable.Repeat(everyVariable, problem.Info.DesignCount)]);
        Assert.Equal(first, truth[0], 1e-5);
        Assert.Equal(second, truth[1], 1e-5);
    }
}
