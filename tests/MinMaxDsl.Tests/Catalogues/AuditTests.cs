using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Catalogues;

public sealed partial class AuditTests
{
    [Fact]
    public void GridSearchVisitsEveryWholeNumber() => Assert.Equal(7, GridSearch.Extreme(new Needle(), [2], 0, 1));

    [Fact]
    public void GridSearchKeepsOutOfTheGapsOfAUnion()
    {
        Assert.Equal(3 - 0.25, GridSearch.Extreme(new Gap(), [1], 0, 1), 1e-12);
        Assert.Equal(1 - 16, GridSearch.Extreme(new Gap(), [1], 0, -1), 1e-12);
    }

    [Fact]
    public void APlateauDoesNotHideANarrowPeak()
    {
        // The nodes next to the peak are lower than the plateau.
        static double Height(double[] x) => x[0] < 0.5 ? 1 : 2 - 1e6 * Math.Abs(x[0] - 0.7500062);
        Assert.Equal(2, GridSearch.Maximum([(0, 1)], Height), 1e-8);
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, true)]
    [InlineData(2.9, false)]
    public void ADesignBetterThanTheBestKnownIsSolved(double bestKnown, bool isSolved)
    {
        var verdict = Audit.JudgeByBestKnown(new("Slope", new Slope(2), bestKnown, []), new Slope(2).Solve());
        Assert.Equal((isSolved, false), (verdict.IsSolved, verdict.IsFalseClaim));
    }

    [Theory]
    [InlineData(1.9, true)]
    [InlineData(2.1, false)]
    public void OnlyAnUnderstatedWorstCaseIsAFalseClaim(double solvedFor, bool isFalse)
    {
        var verdict = Audit.JudgeByBestKnown(new("Slope", new Slope(2), 4, []), new Slope(solvedFor).Solve());
        Assert.Equal((!isFalse, isFalse), (verdict.IsSolved, verdict.IsFalseClaim));
    }

    [Fact]
    public void AShortPositionIsWorstWhenItsAssetGains()
    {
        double[] design = [-1, .. new double[149]];
        double[] gain = [1, .. new double[149]];
        var portfolio = new Portfolio(150);
        Assert.Equal(portfolio.Return(design, gain), Audit.WorstCase(portfolio, design));
    }

    private sealed partial class Needle
    {
        [Objective]
        private static double Cost([Design(0, 5)] double x, [Uncertain(-5000, 5000)] int row) => row == 4321 ? x + 5 : x;
    }

    private sealed partial class Gap
    {
        [Objective]
        private static double Cost(
            [Design(0, 5)] double x,
            [Uncertain(-2, -1), Uncertain(0.5, 4)] double u,
            [Uncertain(0, 2)] int step)
            => x + step - u * u;
    }

    private sealed partial class Slope(double rise)
    {
        [Objective]
        private double Cost([Design(1, 2)] double x, [Uncertain(0, 1)] double u) => x + rise * u;
    }
}
