namespace MinMaxDsl.Vectors.Tests;

public class StateTests
{
    [Theory]
    [InlineData("_sum += u; return _sum * x;")]
    [InlineData("return _random.NextDouble() * u - _random.NextDouble();")]
    [InlineData("_scratch[0] += u; return _scratch[0] + x;")]
    public void SideEffectsHappenInTheMethodsOrder(string body)
    {
        const string Fields = "public double _sum = 0; readonly Random _random = new(1); readonly double[] _scratch = [0];";
        var build = Build.Of(Bodies.Source(body, Fields));
        IProblem batched = build.Create(), single = build.Create();
        double[] scenarios = [.. Enumerable.Range(0, 19).Select(index => index / 7.0)], values = new double[scenarios.Length];
        batched.EvaluateScenarios(.., [2], scenarios, values);
        Assert.Equal(scenarios.Select(u => single.At([2], [u])[0]), values);
    }

    [Fact]
    public void AHelperMayReadPrivateDataOfAnotherClass() => Batches.Check(Build.Problem(Bodies.Source("return _curve.At(u) * x;", """
        readonly Curve _curve = new([-2, 0, 1, 4], [5, 3, 2, 7]);

        sealed class Curve(double[] knots, double[] heights)
        {
            readonly double[] _knots = knots, _heights = heights;

            public double At(double t)
            {
                int i = 0;
                while (i < _knots.Length - 2 && t > _knots[i + 1]) i++;
                return _heights[i] + (_heights[i + 1] - _heights[i]) * (t - _knots[i]) / (_knots[i + 1] - _knots[i]);
            }
        }
        """)));

    [Fact]
    public void EveryKindOfOutputIsVectorised() => Batches.Check(Build.Problem(Examples.Mission));
}
