using MinMaxDsl.Algorithms.Aidea;
using MinMaxDsl.Numerics;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Tests.Published;

public class MpAideaTests
{
    [Theory]
    [InlineData(1, null)]
    [InlineData(1, 0.2)]
    [InlineData(4, null)]
    public void FindsTheBottomOfRastriginsFunction(int populations, double? rate) => Scripted.Once(new GfRastrigin(4), context =>
    {
        var optimizer = new MpAidea { Populations = populations, CrossoverRate = rate, DifferentialWeight = rate is null ? null : 0.9 };
        var best = context.BestDesign([[0.5, 0.5, 0.5, 0.5]], []).Minimize(optimizer, 40_000);
        Assert.Equal(-5, best.Objective, tolerance: 1e-8);
    });

    [Fact]
    public void RestartsLocallyUntilTheBasinIsKnownAndThenGlobally() => Scripted.Once(new Mwp8(), context =>
    {
        AideaSearch After(int rounds, MpAidea settings)
        {
            var search = new AideaSearch(settings, context.BestDesign([[0.5]], []));
            for (int round = 0; round < rounds; round++)
            {
                search.Round();
            }

            return search;
        }

        var (early, single) = (After(2, new()), After(6, new() { Populations = 1, LocalRestarts = 2 }));
        Assert.Equal((1, 4, 0), (early.Minima.Count, early.LocalRestarts, early.GlobalRestarts));
        Assert.Equal((4, 2), (single.LocalRestarts, single.GlobalRestarts));

        // A basin's radius is its shortest descent, so only a start that sets a record passes the test.
        Assert.InRange(Enumerable.Range(0, 10).Count(_ => After(20, new()).GlobalRestarts > 0), 4, 10);
    });

    [Fact]
    public void ABasinIsKnownAfterFourVisitsAndWithinItsShortestDescent()
    {
        var minima = new MinimaArchive(1);
        foreach (double start in (double[])[0.9, 0.4, 0.8, 0.2])
        {
            Assert.False(minima.Explains(new([0.55], 2, 0)));
            minima.Add([start], new([0.5], 1, 0));
        }

        Assert.True(minima.Explains(new([0.55], 2, 0)));
        Assert.False(minima.Explains(new([0.65], 2, 0)));
        Assert.False(minima.Explains(new([0.55], 0, 0)));
    }

    [Theory]
    [InlineData(0.2, 0.2)]
    [InlineData(0.9, 0.48)]
    public void AGlobalRestartKeepsItsDistanceOrAsMuchAsThereIs(double distance, double least)
    {
        var minima = new MinimaArchive(1);
        minima.Add([0], new([0.49], 1, 0));
        minima.Add([0], new([0.51], 1, 0));
        double[][] points = minima.FarPoints(5, distance, new(1));
        Assert.Equal(5, points.Length);
        Assert.All(points, point => Assert.InRange(Math.Abs(point[0] - 0.5), least, 0.5));
    }

    [Fact]
    public void TheTableDriftsToSettingsThatGain()
    {
        var (table, rng) = (new ParzenTable([-1, 1, -1, 1], [0, 0, 1, 1], 0.5), new Rng(1));
        Assert.Equal(0, Enumerable.Range(0, 2000).Average(_ => table.Draw(rng).First), tolerance: 0.1);
        for (int i = 0; i < 4; i++)
        {
            table.Reward(2, 0.3, 0.7);
        }

        table.Reward(1, -1, 0);
        Assert.Equal(0.3, table.Draw(rng).First, tolerance: 1e-12);
        Assert.Equal(0.7, table.Draw(rng).Second, tolerance: 1e-12);
    }

    [Fact]
    public void ALatinHypercubeHasOnePointInEachSliceOfItsCutBubble()
    {
        double[][] points = Sampling.LatinHypercube(10, [0.5, 0.1], 0.2, new(1));
        Assert.Equal(Enumerable.Range(0, 10), points.Select(point => (int)((point[0] - 0.3) / 0.04)).Order());
        Assert.Equal(Enumerable.Range(0, 10), points.Select(point => (int)(point[1] / 0.03)).Order());
    }
}
