using MinMaxDsl.Problems;

namespace MinMaxDsl.Interop.Tests;

public class PlainFunctionTests
{
    [Fact]
    public void WorstCasesAreTrueAndRepeatable()
    {
        var random = new Random(3);
        double[] Draw() => [0.02 + (0.9 * random.NextDouble()), 0.1 + (0.9 * random.NextDouble())];
        double[][] designs = [.. Enumerable.Range(0, 60).Select(_ => Draw())];
        var function = new VibrationAbsorber().AsFunction();
        double[] values = [.. designs.Select(function.Objective)];
        Assert.All(designs.Zip(values), pair => Assert.Equal(Truth.OfAbsorber(pair.First), pair.Second, 1e-5));
        Assert.Equal(values, designs.Select(new VibrationAbsorber().AsFunction().Objective));

        long spent = function.Evaluations;
        Assert.Equal(values.Reverse(), designs.Reverse().Select(function.Objective));
        Assert.Equal(spent, function.Evaluations);
    }

    [Fact]
    public void APeakOnceFoundIsFollowedWhereSamplesWouldMissIt()
    {
        var spike = new ProblemBuilder().Design("x", 0, 1).Uncertain("u", 0, 1)
            .Objective("f", (d, u) => (0.5 * u[0]) + Math.Exp(-Math.Pow((u[0] - 0.3137 - (0.001 * d[0])) / 2e-4, 2))).Build();
        var function = spike.AsFunction();
        Assert.All(Enumerable.Range(0, 50), k => Assert.InRange(function.Objective([k / 50.0]), 1.15, 1.16));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SignsLimitsAndGradientsSuitAMinimiser(bool useDerivatives)
    {
        var function = new Mixed().AsFunction(new() { UseDerivatives = useDerivatives });
        double[] design = [2, 3];
        Assert.Equal([-2, 0], function.Lower);
        Assert.Equal([3, 5], function.Upper);
        Assert.Equal(2, function.Objective(design), 1e-7);
        Assert.Equal([4.5, 0], function.Gradient(design).Select(Rounded));
        Assert.Equal([-8.5, 0.5], function.Constraints(design).Select(Rounded));
        Assert.Equal([-1, 0, 1, 0], function.ConstraintGradients(design).SelectMany(row => row).Select(Rounded));
        Assert.Equal([-0.5, -0.5, 0.5], function.Scenarios(design).Select(scenario => Rounded(scenario[0])));
    }

    [Fact]
    public void PointsMoveToTheNearestAllowedDesign()
    {
        var function = new Mixed().AsNominalFunction([0.5]);
        Assert.Equal([1, 3], function.Nearest([0.2, 2.6]));
        Assert.Equal([-2, 5], function.Nearest([double.NegativeInfinity, 99]));
        Assert.Equal(-Mixed.Gain(1, 3, 0.5), function.Objective([0.2, 2.6]));
        Assert.Contains("'x' is NaN", Assert.Throws<ArgumentException>(() => function.Objective([double.NaN, 1])).Message);
        Assert.Contains("has 2 values", Assert.Throws<ArgumentException>(() => function.Objective([1])).Message);
        Assert.Contains("'u' is 7", Assert.Throws<ArgumentException>(() => new Mixed().AsNominalFunction([7])).Message);
    }

    [Fact]
    public void EachObjectiveHasItsOwnWorstCaseAndNaNIsInfinitelyBad()
    {
        var function = new ProblemBuilder().Design("x", 0, 2).Uncertain("u", 0, 1)
            .Objective("a", (d, u) => d[0] + u[0]).Objective("b", (d, u) => Math.Sqrt(d[0] - u[0])).Build().AsFunction();
        Assert.Equal([2, 1], function.Objectives([1]).Select(Rounded));
        Assert.Equal(double.PositiveInfinity, function.Objectives([0.5])[1]);
        Assert.Contains("2 objectives", Assert.Throws<InvalidOperationException>(() => function.Objective([1])).Message);
    }

    [Fact]
    public void LimitsHoldForAllCallsTogether()
    {
        var function = new VibrationAbsorber().AsFunction(new() { MaxEvaluations = 2000 });
        var values = Enumerable.Range(1, 2001).Select(k => function.Objective([k / 3000.0, 0.9]));
        var stopped = Assert.Throws<OperationCanceledException>(() => values.Sum());
        Assert.Contains("MaxEvaluations", stopped.Message);
        Assert.InRange(function.Evaluations, 1900, 2000);
    }

    private static double Rounded(double value) => Math.Round(value, 6) + 0.0;
}
