using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics;
using MinMaxDsl.CompilerServices;
using Xunit.Abstractions;

namespace MinMaxDsl.Core.Tests.VectorMath;

public sealed class AgreementTests(ITestOutputHelper output)
{
    private static readonly (double X, double Y)[] Points = Arguments.Random(
        seed: 1, int.Parse(Environment.GetEnvironmentVariable("MINMAXDSL_MATH_POINTS") ?? "100000", CultureInfo.InvariantCulture));

    public static TheoryData<string> Names => [.. LaneFunctions.All.Select(function => function.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithTheScalarFunction(string name)
    {
        var function = LaneFunctions.Named(name);
        var error = Math.Max(Ulps.AssertWithinBound(function, Arguments.Special), Ulps.AssertWithinBound(function, Points));
        output.WriteLine($"{name}: {error} ulp");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ALaneDependsOnNeitherItsNeighboursNorTheWidth(string name)
    {
        var function = LaneFunctions.Named(name);
        var points = Points[..4000];
        var together = function.Evaluate(wide: true, points);
        var alone = points.Select(point => function.Wide(Vector512.Create(point.X), Vector512.Create(point.Y))[0]);
        var portableAlone = points.Select(point => function.Portable(new(point.X), new(point.Y))[0]);

        AssertSameBits(alone, together);
        AssertSameBits(portableAlone, function.Evaluate(wide: false, points));
        if (Vector512.IsHardwareAccelerated)
        {
            AssertSameBits(portableAlone, together);
        }
    }

    [Fact]
    public void NoFunctionAllocates()
    {
        long BytesForOnePass(LaneFunction function)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var (x, y) in Points.AsSpan(0, 500))
            {
                function.Wide(Vector512.Create(x), Vector512.Create(y));
                function.Portable(new(x), new(y));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime may allocate while it compiles the first pass.
        Assert.All(LaneFunctions.All, function => Assert.Equal(0, Math.Min(BytesForOnePass(function), BytesForOnePass(function))));
    }

    [Fact]
    public void SinCosGivesTheBitsOfSinAndCos()
    {
        var wide = Points[..4000].Select(point => Vector512.Create(point.X).WithElement(1, point.Y));
        Assert.All(wide, x
        =>
        {
            Lanes512.SinCos(x, out var sin, out var cos);
            AssertSameBits([Lanes512.Sin(x)[0], Lanes512.Cos(x)[0]], [sin[0], cos[0]]);

            var narrow = Vector.Create(x[0]).WithElement(1, x[1]);
            Lanes.SinCos(narrow, out var narrowSin, out var narrowCos);
            AssertSameBits([Lanes.Sin(narrow)[0], Lanes.Cos(narrow)[0]], [narrowSin[0], narrowCos[0]]);
        });
    }

    [Fact]
    public void IntegerPowersAgreeWithPow()
    {
        var specialBases = Arguments.Special.DistinctBy(point => BitConverter.DoubleToInt64Bits(point.X));
        (double X, double Y)[] points = [.. Points[..(Points.Length / 20)], .. specialBases];
        var error = Enumerable.Range(-66, 133).Max(n => Ulps.AssertWithinBound(Power(n), points));
        output.WriteLine($"PowInteger: {error} ulp");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void FastPowKeepsSpecialValuesAndItsStatedError(bool wide)
    {
        (double X, double Y)[] points = [.. Points, .. Arguments.Special];
        var values = new LaneFunction("FastPow", 0, Math.Pow, Lanes512.FastPow, Lanes.FastPow).Evaluate(wide, points);
        foreach (var ((x, y), value) in points.Zip(values))
        {
            var expected = Math.Pow(x, y);
            var bound = double.IsFinite(expected) && expected != 0 ? 2 + (4 * Math.Abs(Math.Log(Math.Abs(expected)))) : 0;
            if (Ulps.Between(expected, value) > bound)
            {
                Assert.Fail($"FastPow({x}, {y}) is {value}, not {expected}");
            }
        }
    }

    private static LaneFunction Power(int n)
        => LaneFunctions.Unary($"Power{n}", 4, x => Math.Pow(x, n), x => Lanes512.PowInteger(x, n), x => Lanes.PowInteger(x, n));

    private static void AssertSameBits(IEnumerable<double> expected, IEnumerable<double> actual)
        => Assert.Equal(0, expected.Zip(actual, Ulps.Between).Max());
}
