using MinMaxDsl.Fronts.Tests.Auditing;
using MinMaxDsl.Fronts.Tests.Problems;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Fronts.Tests;

public class DefaultMethodTests
{
    [Theory]
    [InlineData("TC1", 56_700, 0.004, 0.022)]
    [InlineData("TC3", 378_100, 0.012, 0.025)]
    [InlineData("TC4", 398_000, 0.027, 0.042)]
    [InlineData("TC5", 548_200, 0.015, 0.035)]
    [InlineData("TC6", 43_510, 0.009, 0.042, 10)]
    [InlineData("TP4", 200_000, 0.01, 0.02)]
    [InlineData("ACWC2", 100_000, 0.01, 0.02)]
    [InlineData("BrokenFront", 100_000, 0.01, 0.02)]
    public void ReachesTheReferenceFrontWithinItsBudget(string name, long budget, double convergence, double spread, int seeds = 1)
    {
        var benchmark = FrontCatalogue.All.Single(entry => entry.Name == name);
        Front Solve(int seed) => benchmark.Problem.SolveFront(new() { Seed = seed, MaxEvaluations = budget, UseDerivatives = false });
        Front[] fronts = [.. Enumerable.Range(1, seeds).Select(Solve)];
        var scores = Array.ConvertAll(fronts, front => FrontAudit.Judge(benchmark, front));
        Assert.All(fronts, front => Assert.InRange(front.Evaluations, 1, budget));
        Assert.InRange(scores.Average(score => score.Convergence), 0, convergence);
        Assert.InRange(scores.Average(score => score.Spread), 0, spread);
        Assert.All(scores.SelectMany(score => score.Maximised), share => Assert.InRange(share, 0.99, 1));
    }

    [Fact]
    public void MixedSensesAndAConstraintGiveASortedFeasibleFront()
    {
        var front = new Beam().SolveFront(new() { MaxPoints = 30 });
        Assert.Equal(SolveStatus.Converged, front.Status);
        Assert.Equal(30, front.Points.Count);
        Assert.Equal(126.383, front.Points[0].Objectives[0].Value, 1e-2);
        Assert.Equal(new Beam.Design(0.2, 0.4), front.Points[^1].Design);
        Assert.All(front.Points.Zip(front.Points.Skip(1)), pair =>
        {
            Assert.True(pair.First.Objectives[0] < pair.Second.Objectives[0].Value);
            Assert.True(pair.First.Objectives[1] < pair.Second.Objectives[1].Value);
        });
        Assert.All(front.Points, point =>
        {
            Assert.InRange(18 * 2e4 / (point.Design.Width * Math.Pow(point.Design.Depth, 2)), 0, 250e6 * (1 + 1e-8));
            Assert.Equal(190e9, point.Objectives[1].Scenario.Modulus);
        });
    }

    [Fact]
    public void UnitsDoNotChangeTheFront()
    {
        var options = new FrontOptions { MaxPoints = 10 };
        var plain = new Beam().SolveFront(options);
        var scaled = new Beam { Scale = 1 << 30 }.SolveFront(options);
        Assert.Equal(plain.Points.Select(point => point.Design), scaled.Points.Select(point => point.Design));
    }

    [Fact]
    public void ConstraintsHoldOnAnAssumedSet()
    {
        var front = new Arc().SolveFront(new() { MaxPoints = 20 });
        Assert.Equal(20, front.Points.Count);
        Assert.All(front.Points, point => Assert.InRange(double.Hypot(point.Design.X, point.Design.Y), 1 - 1e-4, 1 + 1e-8));
        Assert.All(front.Ideal, best => Assert.Equal(1, best, 1e-4));
    }

    [Fact]
    public void AnEqualityIsFollowed() => AssertOnFront(new Line(), 20, values => values[0] + values[1] - 0.9);

    [Fact]
    public void TiedWorstCasesAreResolved() => AssertOnFront(new Fit(), 20, values => values[1] - Fit.MinError(values[0]));

    [Fact]
    public void AWorstCaseOnAMovingKinkIsTrue()
    {
        var front = new Ridge().SolveFront(new() { MaxPoints = 10 });
        Assert.All(
            front.Points, point => Assert.Equal(point.Design.X + Math.Pow(point.Design.Y - 0.3, 2), point.Objectives[0].Value, 1e-6));
        Assert.All(front.Points, point => Assert.Equal(Math.Pow(1 - point.Objectives[0], 2), point.Objectives[1].Value, 0.05));
    }

    // In about one seed in four, evolution takes over from descent.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(20)]
    public void LocalFrontsAreLeftBehind(int seed)
        => AssertOnFront(new Rugged(), 20, values => values[1] - 1.1 + Math.Sqrt(values[0]), seed);

    [Fact]
    public void ANarrowMovingPeakIsFoundAtEveryPoint() => AssertOnFront(new Needle(), 20, values => values[0] + values[1] - 2);

    [Fact]
    public void ThreeObjectivesCoverTheirSurface()
    {
        var front = AssertOnFront(new Octant(), 60, values => Math.Sqrt(values.Sum(value => value * value)) - 1.02);
        foreach (double[] direction in (double[][])[[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 1, 1]])
        {
            double projection = front.Points.Max(point => point.Objectives.Zip(direction, (objective, x) => objective * x).Sum());
            double cosine = projection / 1.02 / Math.Sqrt(direction.Sum());
            Assert.InRange(cosine, Math.Cos(0.16), 1.001);
        }
    }

    [Fact]
    public void FiveObjectivesReachEveryCorner()
        => Assert.All(AssertOnFront(new Shares(), 60, values => values.Sum() - 1).Nadir, most => Assert.InRange(most, 0.7, 1.001));

    [Fact]
    public void EachIntegerGetsItsOwnBestRealValue()
    {
        var front = new Stages().SolveFront();
        Assert.Equal(Enumerable.Range(1, 12), front.Points.Select(point => point.Design.N));
        Assert.All(front.Points, point => Assert.Equal(0.1 * point.Design.N, point.Design.Gain, 1e-3));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(16)]
    public void ADiscreteFrontIsComplete(int size)
    {
        (double Cost, double Value) Exact(int mask)
        {
            int[] taken = [.. Enumerable.Range(0, size).Where(i => (mask >> i & 1) == 1)];
            int worstLoss = taken.Where(i => i <= 3).Select(Basket.Worth).DefaultIfEmpty().Max();
            return (taken.Sum(Basket.Price), taken.Sum(Basket.Worth) - worstLoss);
        }

        List<(double Cost, double Value)> exact = [];
        foreach (var point in Enumerable.Range(0, 1 << size).Select(Exact).Distinct().OrderBy(point => (point.Cost, -point.Value)))
        {
            if (exact is [] || point.Value > exact[^1].Value)
            {
                exact.Add(point);
            }
        }

        Assert.Equal(exact, new Basket(size).SolveFront().Points.Select(point => (point.Objectives[0].Value, point.Objectives[1].Value)));
    }

    [Fact]
    public void ObjectivesThatAgreeGiveOnePoint()
    {
        var front = new Formulas((d, u) => (d - u) * (d - u), (d, u) => 2 * (d - u) * (d - u)).SolveFront();
        Assert.Equal(0.5, Assert.Single(front.Points).Design.D, 1e-6);
    }

    private static Front AssertOnFront(IProblem problem, int points, Func<double[], double> error, int seed = 1)
    {
        var front = problem.SolveFront(new() { MaxPoints = points, Seed = seed });
        Assert.Equal(SolveStatus.Converged, front.Status);
        Assert.Equal(points, front.Points.Count);
        Assert.All(front.Points, point => Assert.Equal(0, error([.. point.Objectives.Select(objective => objective.Value)]), 1e-3));
        return front;
    }
}
