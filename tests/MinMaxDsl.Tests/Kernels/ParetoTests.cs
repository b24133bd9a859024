using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class ParetoTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void DominanceFollowsItsDefinition(int objectives)
    {
        var points = PointsWithTies(60, objectives, new(objectives));
        foreach (double[] a in points)
        {
            Assert.All(points, b => Assert.Equal(DominatesByDefinition(a, b), Pareto.Dominates(a, b)));
            Assert.All(points, b => Assert.Equal(DominatesByDefinition(a, b) || a.SequenceEqual(b), Pareto.WeaklyDominates(a, b)));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void NonDominatedKeepsTheFirstOfEachUndominatedValueInOrder(int objectives)
    {
        var rng = new Rng(objectives);
        for (int trial = 0; trial < 50; trial++)
        {
            var points = PointsWithTies(rng.Next(40), objectives, rng);
            var expected = FirstFront(points).DistinctBy(Digits).OrderBy(Digits, StringComparer.Ordinal);
            Assert.Equal(expected, Pareto.NonDominated(points, point => point), ReferenceEquals);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void SelectByRankTakesWholeFrontsBeforeLaterOnes(int objectives)
    {
        var rng = new Rng(objectives);
        List<double[]> points = [.. Enumerable.Range(0, 50).Select(_ => Sampling.Uniform(objectives, rng))];
        Dictionary<double[], int> ranks = [];
        for (int rank = 0; ranks.Count < points.Count; rank++)
        {
            FirstFront([.. points.Except(ranks.Keys)]).ForEach(point => ranks.Add(point, rank));
        }

        for (int count = 0; count <= points.Count + 1; count++)
        {
            var selected = Pareto.SelectByRank(points, point => point, count);
            Assert.Equal(ranks.Values.Order().Take(count), selected.Distinct().Select(point => ranks[point]));
        }
    }

    [Fact]
    public void WithinAFrontTheExtremesComeFirstAndTheMostCrowdedLast()
    {
        double[] positions = [0.5, 0, 0.1, 1, 0.2];
        Assert.Equal([0, 1, 0.5, 0.2, 0.1], Pareto.SelectByRank(positions, x => [x, 1 - x], 5));
    }

    [Fact]
    public void ThinningKeepsTheExtremesAndSpreadsTheRest()
    {
        double[] positions = [.. Enumerable.Range(0, 17).Select(i => i / 16.0)];
        Assert.Equal([0, 1, 0.5, 0.25, 0.75], Pareto.SelectEvenly(positions, x => [x, 1 - x], 5));

        var archive = EnergyArchive.Choose([], [.. positions.Select(x => new EvaluatedPoint([x], [x, 1 - x]))], capacity: 5);
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], archive.Select(member => member.Point[0]).Order());
    }

    private static bool DominatesByDefinition(double[] a, double[] b)
        => a.Zip(b).All(pair => pair.First <= pair.Second) && a.Zip(b).Any(pair => pair.First < pair.Second);

    private static List<double[]> FirstFront(List<double[]> points)
        => points.FindAll(point => !points.Exists(other => DominatesByDefinition(other, point)));

    private static string Digits(double[] point) => string.Concat(point);

    private static List<double[]> PointsWithTies(int count, int objectives, Rng rng)
        => [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(Sampling.Uniform(objectives, rng), x => Math.Floor(5 * x)))];
}
