using System.Numerics;
using MinMaxDsl.Intervals;

namespace MinMaxDsl.Core.Tests;

/// <summary>Checks the error that enclosures allow the platform's functions, against series in 320-bit fixed point.</summary>
public class IntervalLibraryTests
{
    private const int Bits = 320;

    private static readonly BigInteger One = BigInteger.One << Bits;

    // Each function's range must hold the exact value. An inverse function is checked by mapping its range back.
    private static readonly Dictionary<string, (Func<Interval, Interval> Range, double From, double To, Func<BigInteger, BigInteger> Exact, bool IsInverse)> Functions = new()
    {
        ["Exp"] = (Elementary.Exp, -40, 40, Exp, false),
        ["Sin"] = (Elementary.Sin, -50, 50, Sin, false),
        ["Cos"] = (Elementary.Cos, -50, 50, Cos, false),
        ["Tan"] = (Elementary.Tan, -50, 50, x => Over(Sin(x), Cos(x)), false),
        ["Sinh"] = (Elementary.Sinh, -30, 30, Sinh, false),
        ["Cosh"] = (Elementary.Cosh, -30, 30, Cosh, false),
        ["Tanh"] = (Elementary.Tanh, -15, 15, x => Over(Sinh(x), Cosh(x)), false),
        ["Pow"] = (x => Elementary.Pow(x, 0.75), 0, 99, y => Root(Times(Times(y, y), Times(y, y)), 3), true),
        ["Seventh power"] = (x => Elementary.Pow(x, 7), -9, 9, x => BigInteger.Pow(x, 7) >> (6 * Bits), false),
        ["Hypot"] = (x => Elementary.Hypot(x, 3), -9, 9, x => Root(Times(x, x) + (9 * One), 2), false),
        ["Sqrt"] = (Elementary.Sqrt, 0, 99, y => Times(y, y), true),
        ["Cbrt"] = (Elementary.Cbrt, -99, 99, y => Times(Times(y, y), y), true),
        ["Log"] = (Elementary.Log, 0, 99, Exp, true),
        ["Log2"] = (Elementary.Log2, 0, 99, y => Exp(Times(y, Ln(2))), true),
        ["Log10"] = (Elementary.Log10, 0, 99, y => Exp(Times(y, Ln(10))), true),
        ["Asin"] = (Elementary.Asin, -1, 1, Sin, true),
        ["Acos"] = (Elementary.Acos, -1, 1, Cos, true),
        ["Atan"] = (Elementary.Atan, -99, 99, y => Over(Sin(y), Cos(y)), true),
        ["Atan2"] = (x => Elementary.Atan2(x, 3), -99, 99, y => 3 * Over(Sin(y), Cos(y)), true),
        ["Asinh"] = (Elementary.Asinh, -99, 99, Sinh, true),
        ["Acosh"] = (Elementary.Acosh, 1, 99, Cosh, true),
        ["Atanh"] = (Elementary.Atanh, -1, 1, y => Over(Sinh(y), Cosh(y)), true),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ANarrowRangeHoldsTheExactValue(string name)
    {
        var ((enclose, from, to, exact, isInverse), random) = (Functions[name], new Random(1));
        for (int i = 0; i < 400; i++)
        {
            double origin = Math.Clamp(0, from, to), x = origin + ((double.Lerp(from, to, random.NextDouble()) - origin) * (i % 2 == 0 ? 1 : Math.Pow(10, -6 * random.NextDouble())));
            var range = enclose(x);
            var (first, second, inside) = isInverse ? (exact(Fixed(range.Lower)), exact(Fixed(range.Upper)), Fixed(x)) : (Fixed(range.Lower), Fixed(range.Upper), exact(Fixed(x)));
            Assert.True(BigInteger.Min(first, second) <= inside && inside <= BigInteger.Max(first, second), $"{name}({x}) is outside {range}.");
            Assert.InRange(range.Upper - range.Lower, 0, 3e-15 * Math.Abs(range.Upper));
        }
    }

    private static BigInteger Fixed(double x) => new(Math.ScaleB(x, Bits));

    private static BigInteger Times(BigInteger x, BigInteger y) => (x * y) >> Bits;

    private static BigInteger Over(BigInteger x, BigInteger y) => (x << Bits) / y;

    private static BigInteger Series(BigInteger x, Func<int, int> sign)
    {
        var (sum, term) = (BigInteger.Zero, One);
        for (int n = 0; !term.IsZero; term = term * x / One / ++n)
        {
            sum += sign(n) * term;
        }

        return sum;
    }

    private static BigInteger Exp(BigInteger x) => Series(x, _ => 1);

    private static BigInteger Sinh(BigInteger x) => Series(x, n => n % 2);

    private static BigInteger Cosh(BigInteger x) => Series(x, n => 1 - (n % 2));

    private static BigInteger Sin(BigInteger x) => Series(x, n => n % 2 * (2 - (n % 4)));

    private static BigInteger Cos(BigInteger x) => Series(x, n => (1 - (n % 2)) * (1 - (n % 4)));

    // Newton's method doubles the digits of a double's guess at each step.
    private static BigInteger Ln(int x) => Enumerable.Range(0, 2).Aggregate(Fixed(Math.Log(x)), (y, _) => y + Over(x * One, Exp(y)) - One);

    private static BigInteger Root(BigInteger x, int n)
        => Enumerable.Range(0, 3).Aggregate(Fixed(Math.Pow(Math.ScaleB((double)x, -Bits), 1.0 / n)), (y, _) => (((n - 1) * y) + Over(x, n == 2 ? y : Times(y, y))) / n);
}
