using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Algorithms.FrontTracing;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Tests.Solving;

/// <summary>What keeps searches from wasting their evaluations on steps and cusps.</summary>
public partial class RoughTerrainTests
{
    private static readonly Space Square = new Model(new Plane()).Designs;

    [Fact]
    public void PatternSearchLeavesTheEdgeOfAStepAfterAFewRounds()
    {
        var terrace = new Counted((x, y) => Math.Ceiling(4 * x) + Math.Ceiling(4 * y));
        Assert.Equal(0, terrace.Search([0, 0]).Score.Objective);
        Assert.InRange(terrace.Batches, 2, 5);
    }

    [Fact]
    public void PatternSearchStillClosesInOnACusp()
    {
        var funnel = new Counted((x, y) => Math.Sqrt(Math.Abs(x - 0.3)) + Math.Sqrt(Math.Abs(y - 0.6)));
        Assert.InRange(funnel.Search([0.32, 0.57]).Score.Objective, 0, 1e-3);
    }

    [Fact]
    public void PatternSearchStopsOnceItsEvaluationsAreSpent()
    {
        var slope = new Counted((x, y) => x + y) { MostBatches = 3 };
        Assert.InRange(slope.Search([0.9, 0.9]).Score.Objective, 1.5, 1.79);
        Assert.Equal(3, slope.Batches);
    }

    [Fact]
    public void ASearchThatKeepsFailingIsTriedLessOftenUntilItSucceeds()
    {
        var backOff = new BackOff();
        List<int> tried = [];
        for (int round = 0; round < 24; round++)
        {
            if (backOff.IsDue())
            {
                tried.Add(round);
                backOff.Record(hasFailed: round < 20);
            }
        }

        Assert.Equal([0, 1, 2, 7, 20, 21, 22, 23], tried);
    }

    [Theory]
    [InlineData(true, 0.03)]
    [InlineData(true, 0.01, 0.01)]
    [InlineData(false, 0.01, 0.0, 0.01)]
    [InlineData(false, 0.001, 0.001, 0.001)]
    public void EvolutionReplacesDescentOnlyAfterClearWins(bool isRough, params double[] gains)
    {
        var terrain = new LocalMethodSelector(Square);
        Array.ForEach(gains, gain => terrain.Record(gain));
        Assert.Equal(isRough, terrain.PrefersEvolution);
    }

    private sealed partial class Plane
    {
        [Objective]
        private static double Sum([Design(0, 1)] double x, [Design(0, 1)] double y) => x + y;
    }

    private sealed class Counted(Func<double, double, double> height) : MinimaxProgram(Square, new(budget: null))
    {
        public int Batches { get; private set; }

        public int MostBatches { get; init; } = int.MaxValue;

        public override bool IsExhausted => Batches >= MostBatches;

        public Iterate Search(double[] point)
        {
            LayOut(new Model(new Plane()).Groups);
            Roles[0] = FunctionRole.Objective;
            var start = new Iterate(point);
            Evaluate([start]);
            return PatternSearch.Run(this, start, new(1));
        }

        public override void EvaluateBlock(int block, PointBatch batch, int offset)
        {
            Batches++;
            for (int k = 0; k < batch.Count; k++)
            {
                batch.Values[offset + k] = height(batch.At(k, 0), batch.At(k, 1));
            }
        }

        public override bool Reads(int block, Axis axis) => true;
    }
}
