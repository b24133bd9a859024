using MinMaxDsl.Fronts.Tests.Problems;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Fronts.Tests;

public partial class DerivedProblemTests
{
    [Fact]
    public void TheAverageIsAnObjectiveThatReadsNoScenario()
    {
        var problem = new Acwc1().WithAverage(Acwc1.Typical.Select(scenario => new Acwc1.Scenario(scenario)));
        var assessment = problem.Assess(new Acwc1.Design([0.5, 0.25, 1]));
        Assert.Equal(["Cost", "AverageCost"], assessment.Objectives.Select(objective => objective.Name));
        Assert.Equal(2.604167, assessment.Objectives[0].Value, 1e-6);
        Assert.Equal(0.270833, assessment.Objectives[1].Value, 1e-6);
        Assert.Equal(["d"], problem.Info.Outputs[1].Reads);
    }

    [Fact]
    public void TheAverageKeepsTheSenseAndTheConstraints()
    {
        var info = new Tank().WithAverage([new(0.2), new(0.4)]).Info;
        Assert.Equal((2, 2), (info.ObjectiveCount, info.ConstraintCount));
        Assert.True(info.Outputs[1].Maximize);
    }

    [Fact]
    public void UnusableScenariosAreRefused()
    {
        Assert.Contains("at least one", Assert.Throws<ArgumentException>(() => new Tank().WithAverage(Array.Empty<double[]>())).Message);
        var tooLong = Assert.Throws<ArgumentException>(() => new Tank().WithAverage([0.1], [0.1, 0.2]));
        Assert.Contains("Scenario 1 has 2 values", tooLong.Message);
        Assert.Contains("not finite", Assert.Throws<ArgumentException>(() => new Tank().WithAverage([double.NaN])).Message);
    }

    [Fact]
    public void ATradeOffNeedsAConstraint()
        => Assert.Contains("no constraints", Assert.Throws<InvalidOperationException>(() => new Acwc1().AsTradeOff()).Message);

    [Theory]
    [InlineData(0.1, 0.5 - 0.1)]
    [InlineData(0.9, 0.9 + 1 - 1.2)]
    public void TheViolationIsTheLargestExcessOverEitherSide(double level, double violation)
        => Assert.Equal(violation, new Tank().AsTradeOff().Assess(new Tank.Design(level)).Objectives[1].Value, 1e-9);

    [Fact]
    public void ConstraintsInDifferentUnitsAreComparedByTheirLimits()
        => Assert.Equal(0.5, new Mixed().AsTradeOff().Assess(new Mixed.Design(1.5)).Objectives[1].Value, 1e-12);

    [Fact]
    public void APeakThatAnotherConstraintHidesIsStillFound()
    {
        var front = new Hidden().AsTradeOff().SolveFront(new() { MaxPoints = 5 });
        Assert.All(front.Points, point => Assert.Equal(1.001 - point.Design.D, point.Objectives[1].Value, 1e-6));
    }

    [Fact]
    public void BatchesAndGradientsAgreeWithSinglePoints()
    {
        var problem = Assert.IsAssignableFrom<IDifferentiableProblem>(new Tank().WithAverage([0.2], [0.9]).AsTradeOff());
        double[] At(double design, double scenario)
        {
            double[] values = new double[3];
            problem.Evaluate(.., [design], [scenario], values);
            return values;
        }

        double[] batch = new double[6];
        double[] values = new double[3];
        double[] gradients = new double[3];
        problem.EvaluateDesigns(.., [0.1, 0.9], [0.7], batch);
        Assert.Equal(At(0.1, 0.7).Zip(At(0.9, 0.7)).SelectMany(pair => (double[])[pair.First, pair.Second]), batch);
        problem.EvaluateScenarios(.., [0.1], [0.1, 0.7], batch);
        Assert.Equal(At(0.1, 0.1).Zip(At(0.1, 0.7)).SelectMany(pair => (double[])[pair.First, pair.Second]), batch);
        problem.EvaluateDesignGradient(.., [0.1], [0.2], values, gradients);
        Assert.Equal(At(0.1, 0.2), values);
        Assert.All(Enumerable.Range(0, 3), i => Assert.Equal((At(0.1 + 1e-7, 0.2)[i] - values[i]) / 1e-7, gradients[i], 1e-5));
        problem.EvaluateScenarioGradient(.., [0.1], [0.2], values, gradients);
        Assert.All(Enumerable.Range(0, 3), i => Assert.Equal((At(0.1, 0.2 + 1e-7)[i] - values[i]) / 1e-7, gradients[i], 1e-5));
        Assert.Throws<ArgumentException>(() => problem.EvaluateDesigns(.., [0.1, 0.9], [0.7], values));
    }

    private sealed partial class Tank
    {
        [Objective(Maximize = true)]
        private static double Yield([Design(0, 1)] double level, [Uncertain(0, 1)] double rain) => level * (1 + (rain * rain));

        [Constraint(AtLeast = 0.5, AtMost = 1.2)]
        private static double Depth(double level, double rain) => level + rain;

        [Constraint(AtMost = 2)]
        private static double Load(double level) => level;
    }

    private sealed partial class Mixed
    {
        [Objective]
        private static double Cost([Design(0, 2)] double d) => -d;

        [Constraint(AtMost = 1e6, Unit = "Pa")]
        private static double Stress(double d) => 0.8e6 * d;

        [Constraint(AtMost = 1e-3, Unit = "m")]
        private static double Sag(double d) => 1e-3 * d;
    }

    // The second constraint is broad, but rises above the first only within 1e-6 of its peak.
    private sealed partial class Hidden
    {
        [Objective]
        private static double Cost([Design(0, 1)] double d) => d;

        [Constraint]
        private static double Flat(double d) => 1 - d;

        [Constraint]
        private static double Steep(double d, [Uncertain(0, 1)] double u) => 1.001 - d - (1e9 * Math.Pow(u - 0.3712, 2));
    }
}
