using MinMaxDsl.Algorithms.Macs;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class KrigingTests
{
    [Fact]
    public void TwoPointsGiveTheClosedForm()
    {
        // Standardised, the inputs are √2 apart and the outputs are ±1/√2. So R has ρ = exp(-2θ) off its diagonal, and μ is zero.
        const double Theta = 0.5;
        double rho = Math.Exp(-2 * Theta);
        var model = new Kriging([[0], [1]], [1, 3]);
        double variance = 0.5 / (1 - rho);
        Assert.Equal((2 * Math.Log(variance)) + Math.Log(1 - (rho * rho)), model.Fit([Theta]), 1e-8);
        foreach (double x in (double[])[-1, 0.25, 0.5, 2, 100])
        {
            double expected = 2 + ((Math.Exp(-2 * Theta * (x - 1) * (x - 1)) - Math.Exp(-2 * Theta * x * x)) / (1 - rho));
            Assert.Equal(expected, model.Predict([x]), 1e-8);
        }
    }

    [Fact]
    public void FarAwayItPredictsAMeanThatCountsAClusterOnce()
    {
        var model = new Kriging([[0], [0], [0], [1]], [2, 2, 2, 6]);
        Assert.True(double.IsFinite(model.Fit([20])));
        Assert.Equal(4, model.Predict([100]), 1e-4);
    }

    [Fact]
    public void InterpolatesItsDataAndApproximatesASmoothFunction()
    {
        static double Function(double[] x) => Math.Sin(5 * x[0]) + (x[0] * Math.Cos(4 * x[1]));

        var rng = new Rng(1);
        double[][] points = Sampling.LatinHypercube(40, 2, rng);
        var model = new Kriging(points, Array.ConvertAll(points, Function));
        model.Fit([2, 2]);
        Assert.All(points, x => Assert.Equal(Function(x), model.Predict(x), 1e-6));

        model.Fit(model.Tune(() => { }));
        Assert.All(Sampling.LatinHypercube(50, [0.5, 0.5], 0.4, rng), x => Assert.Equal(Function(x), model.Predict(x), 0.01));
    }

    [Fact]
    public void TuningRaisesTheLikelihoodAndFindsTheInputThatMatters()
    {
        double[][] points = Sampling.LatinHypercube(30, 2, new(1));
        var model = new Kriging(points, Array.ConvertAll(points, x => Math.Sin(15 * x[0])));
        double[] theta = model.Tune(() => { });
        Assert.True(model.Fit(theta) < model.Fit([1, 1]));
        Assert.True(theta[0] > 10 * theta[1]);
    }

    [Fact]
    public void ConstantInputsAndOutputsAreHarmless()
    {
        var model = new Kriging([[0, 5], [0.5, 5], [1, 5]], [7, 7, 7]);
        Assert.True(double.IsFinite(model.Fit(model.Tune(() => { }))));
        Assert.Equal(7, model.Predict([0.3, 5]), 1e-12);
    }
}
