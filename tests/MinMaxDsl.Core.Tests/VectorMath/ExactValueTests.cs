using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.Core.Tests.VectorMath;

public sealed class ExactValueTests
{
    [Theory]
    [InlineData("Exp", 0, 1)]
    [InlineData("Exp", 1, Math.E)]
    [InlineData("Log", 1, 0)]
    [InlineData("Log", Math.E, 1)]
    [InlineData("Cos", 0, 1)]
    [InlineData("Cos", Math.PI, -1)]
    [InlineData("Cos", 2 * Math.PI, 1)]
    [InlineData("Sin", Math.PI / 2, 1)]
    [InlineData("Sin", 3 * Math.PI / 2, -1)]
    [InlineData("Cosh", 0, 1)]
    [InlineData("Tanh", 25, 1)]
    [InlineData("Asin", 1, Math.PI / 2)]
    [InlineData("Acos", -1, Math.PI)]
    [InlineData("Acos", 0, Math.PI / 2)]
    [InlineData("Atan", 1, Math.PI / 4)]
    [InlineData("SinPi", 0.5, 1)]
    [InlineData("CosPi", 3, -1)]
    public void FamiliarValuesAreExact(string name, double x, double expected) => AssertExact(name, x, 0, expected);

    [Fact]
    public void PowersOfTwoAndTheirLogarithmsAreExact()
    {
        for (var n = -1074; n <= 1023; n++)
        {
            var power = Math.ScaleB(1, n);
            AssertExact("Exp2", n, 0, power);
            AssertExact("Pow", 2, n, power);
            AssertExact("Log2", power, 0, n);
        }
    }

    [Fact]
    public void PowersOfTenAndTheirLogarithmsAreExact()
    {
        for (var n = -22; n <= 22; n++)
        {
            var power = double.Parse($"1e{n}", CultureInfo.InvariantCulture);
            AssertExact("Log10", power, 0, n);
            if (n >= 0)
            {
                AssertExact("Exp10", n, 0, power);
            }
        }
    }

    [Fact]
    public void PowersAndRootsThatFitADoubleAreExact()
    {
        for (var x = -300.0; x <= 300; x++)
        {
            var power = 1.0;
            for (var n = 0; n < 54; n++)
            {
                if (Math.Abs(power) >= 1L << 53)
                {
                    break;
                }

                AssertExact("Pow", x, n, power);
                power *= x;
            }

            AssertExact("Pow", x * x, 0.5, Math.Abs(x));
            AssertExact("Hypot", 3 * x, 4 * x, Math.Abs(5 * x));

            // The C library behind the scalar function misses some of these, and stands in where there is no FMA.
            AssertExact("Cbrt", x * x * x, 0, x, orScalar: !Vector512.IsHardwareAccelerated);
        }
    }

    [Fact]
    public void TheFirstPowerIsTheBase()
        => Assert.All(Arguments.Random(seed: 2, 20_000), point => AssertExact("Pow", point.X, 1, point.X));

    [Theory]
    [InlineData("Sin", Math.PI / 2)]
    [InlineData("Cos", 0)]
    [InlineData("Tanh", 19)]
    public void PeaksNeverExceedOne(string name, double peak)
    {
        var points = Enumerable.Range(-20_000, 40_000).Select(step => (peak + (step * 1e-12), 0.0)).ToArray();
        var function = LaneFunctions.Named(name);
        Assert.InRange(function.Evaluate(wide: true, points).Concat(function.Evaluate(wide: false, points)).Max(), 0.999, 1);
    }

    private static void AssertExact(string name, double x, double y, double expected, bool orScalar = false)
    {
        var function = LaneFunctions.Named(name);
        var wide = function.Wide(Vector512.Create(x), Vector512.Create(y))[0];
        var portable = function.Portable(Vector.Create(x), Vector.Create(y))[0];
        foreach (var value in new[] { wide, portable })
        {
            if (!value.Equals(expected) && !(orScalar && value == function.Scalar(x, y)))
            {
                Assert.Fail($"{name}({x}, {y}) is {value}, not {expected}");
            }
        }
    }
}
