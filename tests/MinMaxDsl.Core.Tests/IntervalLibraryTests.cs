using System.Numerics;
using MinMaxDsl.Intervals;

namespace MinMaxDsl.Core.Tests;

/// <summary>Checks the error that enclosures allow the platform's functions, against series in 320-bit fixed point.</summary>
public class IntervalLibraryTests
{
    private const int Bits = 320;

    private static readonly BigInteger One = BigInteger.One << Bits;

    // Each function's range must hold the exact value. An inverse function is checked by mapping its range back.
    private static readonly Dictionary<string, Case> Functions = new()
    {
        ["Exp"] = new(Elementary.Exp, -40, 40, Exp),
        ["Sin"] = new(Elementary.Sin, -50, 50, Sin),
        ["Cos"] = new(Elementary.Cos, -50, 50, Cos),
        ["Tan"] = new(Elementary.Tan, -50, 50, x => Over(Sin(x), Cos(x))),
        ["Sinh"] = new(Elementary.Sinh, -30, 30, Sinh),
        ["Cosh"] = new(Elementary.Cosh, -30, 30, Cosh),
        ["Tanh"] = new(Elementary.Tanh, -15, 15, x => Over(Sinh(x), Cosh(x))),
        ["Pow"] = new(x => Elementary.Pow(x, 0.75), 0, 99, y => Root(Times(Times(y, y), Times(y, y)), 3), IsInverse: true),
        ["Seventh power"] = new(x => Elementary.Pow(x, 7), -9, 9, x => BigInteger.Pow(x, 7) >> (6 * Bits)),
        ["Hypot"] = new(x => Elementary.Hypot(x, 3), -9, 9, x => Root(Times(x, x) + (9 * One), 2)),
        ["Sqrt"] = new(Elementary.Sqrt, 0, 99, y => Times(y, y), IsInverse: true),
        ["Cbrt"] = new(Elementary.Cbrt, -99, 99, y => Times(Times(y, y), y), IsInverse: true),
        ["Log"] = new(Elementary.Log, 0, 99, Exp, IsInverse: true),
        ["Log2"] = new(Elementary.Log2, 0, 99, y => Exp(Times(y, Ln(2))), IsInverse: true),
        ["Log10"] = new(Elementary.Log10, 0, 99, y => Exp(Times(y, Ln(10))), IsInverse: true),
        ["Asin"] = new(Elementary.Asin, -1, 1, Sin, IsInverse: true),
        ["Acos"] = new(Elementary.Acos, -1, 1, Cos, IsInverse: true),
        ["Atan"] = new(Elementary.Atan, -99, 99, y => Over(Sin(y), Cos(y)), IsInverse: true),
        ["Atan2"] = new(x => Elementary.Atan2(x, 3), -99, 99, y => 3 * Over(Sin(y), Cos(y)), IsInverse: true),
        ["Asinh"] = new(Elementary.Asinh, -99, 99, Sinh, IsInverse: true),
        ["Acosh"] = new(Elementary.Acosh, 1, 99, Cosh, IsInverse: true),
        ["Atanh"] = new(Elementary.Atanh, -1, 1, y => Over(Sinh(y), Cosh(y)), IsInverse: true),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ANarrowRangeHoldsTheExactValue(string name)
    {
        var (enclose, from, to, exact, isInverse) = Functions[name];
        var random = new Random(1);
        double origin = Math.Clamp(0, from, to);
        for (int i = 0; i < 400; i++)
        {
            // Every other argument is drawn towards the origin.
            double offset = double.Lerp(from, to, random.NextDouble()) - origin;
            double scale = i % 2 == 0 ? 1 : Math.Pow(10, -6 * random.NextDouble());
            double x = origin + (offset * scale);
            var range = enclose(x);
            bool isEnclosed = isInverse
                ? IsBetween(Fixed(x), exact(Fixed(range.Lower)), exact(Fixed(range.Upper)))
                : IsBetween(exact(Fixed(x)), Fixed(range.Lower), Fixed(range.Upper));
            Assert.True(isEnclosed, $"{name}({x}) is outside {range}.");
            Assert.InRange(range.Upper - range.Lower, 0, 3e-15 * Math.Abs(range.Upper));
        }
    }

    private static bool IsBetween(BigInteger x, BigInteger first, BigInteger second)
        => BigInteger.Min(first, second) <= x && x <= BigInteger.Max(first, second);

    private static BigInteger Fixed(double x) => new(Math.ScaleB(x, Bits));

    private static BigInteger Times(BigInteger x, BigInteger y) => (x * y) >> Bits;

    private static BigInteger Over(BigInteger x, BigInteger y) => (x << Bits) / y;

    private static BigInteger Series(BigInteger x, Func<int, int> sign)
    {
        var sum = BigInteger.Zero;
        var term = One;
        for (int n = 0; !term.IsZero; n++)
        {
            sum += sign(n) * term;
            term = term * x / One / (n + 1);
        }

        return sum;
    }

    private static BigInteger Exp(BigInteger x) => Series(x, _ => 1);

    private static BigInteger Sinh(BigInteger x) => Series(x, n => n % 2);

    private static BigInteger Cosh(BigInteger x) => Series(x, n => 1 - (n % 2));

    private static BigInteger Sin(BigInteger x) => Series(x, n => n % 2 * (2 - (n % 4)));

    private static BigInteger Cos(BigInteger x) => Series(x, n => (1 - (n % 2)) * (1 - (n % 4)));

    // Newton's method doubles the digits of a double's guess at each step.
    private static BigInteger Ln(int x)
    {
        var y = Fixed(Math.Log(x));
        for (int step = 0; step < 2; step++)
        {
            y += Over(x * One, Exp(y)) - One;
        }

        return y;
    }

    /// <summary>A square or cube root, likewise.</summary>
    private static BigInteger Root(BigInteger x, int n)
    {
        var y = Fixed(Math.Pow(Math.ScaleB((double)x, -Bits), 1.0 / n));
        for (int step = 0; step < 3; step++)
        {
            var lowerPower = n == 2 ? y : Times(y, y);
            y = (((n - 1) * y) + Over(x, lowerPower)) / n;
        }

        return y;
    }

    private sealed record Case(
        Func<Interval, Interval> Enclose, double From, double To, Func<BigInteger, BigInteger> Exact, bool IsInverse = false);
}
