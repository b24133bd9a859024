using MinMaxDsl.Intervals;

namespace MinMaxDsl.CompilerServices;

// The functions that are bounded through others.
public readonly ref partial struct Box
{
    // Below this exponent a power of two is a normal number, so that multiplying by it is the same as scaling.
    private const double MaxScaleExponent = 1000;

    // The processor's estimates are good to 8 bits or more, and may take a tiny number for zero.
    private const double MinEstimateRatio = 0.99;
    private const double MaxEstimateRatio = 1.01;
    private const double MinEstimateArgument = 1e-300;
    private const double MaxEstimateArgument = 1e300;

    private static Bounded Pi => new(Elementary.Pi);

    /// <summary><see cref="double.ExpM1"/>.</summary>
    public Bounded ExpM1(Bounded x) => Subtract(Exp(x), 1);

    /// <summary><see cref="double.Exp2"/>.</summary>
    public Bounded Exp2(Bounded x) => Pow(2, x);

    /// <summary><see cref="double.Exp10"/>.</summary>
    public Bounded Exp10(Bounded x) => Pow(10, x);

    /// <summary><see cref="double.Exp2M1"/>.</summary>
    public Bounded Exp2M1(Bounded x) => Subtract(Exp2(x), 1);

    /// <summary><see cref="double.Exp10M1"/>.</summary>
    public Bounded Exp10M1(Bounded x) => Subtract(Exp10(x), 1);

    /// <summary><see cref="double.LogP1"/>.</summary>
    public Bounded LogP1(Bounded x) => Log(Add(x, 1));

    /// <summary><see cref="double.Log2P1"/>.</summary>
    public Bounded Log2P1(Bounded x) => Log2(Add(x, 1));

    /// <summary><see cref="double.Log10P1"/>.</summary>
    public Bounded Log10P1(Bounded x) => Log10(Add(x, 1));

    /// <summary><see cref="double.SinPi"/>.</summary>
    public Bounded SinPi(Bounded x) => Sin(Multiply(x, Pi));

    /// <summary><see cref="double.CosPi"/>.</summary>
    public Bounded CosPi(Bounded x) => Cos(Multiply(x, Pi));

    /// <summary><see cref="double.TanPi"/>.</summary>
    public Bounded TanPi(Bounded x) => Tan(Multiply(x, Pi));

    /// <summary><see cref="double.AsinPi"/>.</summary>
    public Bounded AsinPi(Bounded x) => Divide(Asin(x), Pi);

    /// <summary><see cref="double.AcosPi"/>.</summary>
    public Bounded AcosPi(Bounded x) => Divide(Acos(x), Pi);

    /// <summary><see cref="double.AtanPi"/>.</summary>
    public Bounded AtanPi(Bounded x) => Divide(Atan(x), Pi);

    /// <summary><see cref="double.Atan2Pi"/>.</summary>
    public Bounded Atan2Pi(Bounded y, Bounded x) => Divide(Atan2(y, x), Pi);

    /// <summary><see cref="double.FusedMultiplyAdd"/>.</summary>
    public Bounded FusedMultiplyAdd(Bounded x, Bounded y, Bounded z) => Add(Multiply(x, y), z);

    /// <summary><see cref="double.BitIncrement"/>.</summary>
    public Bounded BitIncrement(Bounded x)
    {
        double lower = Math.BitIncrement(x.Range.Lower);
        double upper = x.Range.IsEmpty ? x.Range.Upper : Math.BitIncrement(x.Range.Upper);
        return Chain(new Interval(lower, upper, x.Range.Decoration | Decoration.Jump), x, 1);
    }

    /// <summary><see cref="double.BitDecrement"/>.</summary>
    public Bounded BitDecrement(Bounded x) => Negate(BitIncrement(Negate(x)));

    /// <summary><see cref="double.ReciprocalEstimate"/>.</summary>
    public Bounded ReciprocalEstimate(Bounded x) => Estimate(Divide(1, x), x);

    /// <summary><see cref="double.ReciprocalSqrtEstimate"/>.</summary>
    public Bounded ReciprocalSqrtEstimate(Bounded x) => Estimate(Divide(1, Sqrt(x)), x);

    /// <summary><see cref="double.ScaleB"/>.</summary>
    public Bounded ScaleB(Bounded x, Bounded n)
        => Math.Abs(n.Range.Lower) + Math.Abs(n.Range.Upper) < MaxScaleExponent ? Multiply(x, Exp2(ToDouble(n))) : Unknown(x);

    /// <summary><see cref="Math.Log(double, double)"/>, which has cases of its own for a base of 0, 1 or infinity.</summary>
    public Bounded LogBase(Bounded x, Bounded y)
        => y.Range is { Lower: > 0, IsFinite: true } && !y.Range.Contains(1) ? Divide(Log(x), Log(y)) : Unknown(x, y);

    /// <summary><see cref="double.RootN"/>. .NET rounds 1/n before it takes the power.</summary>
    public Bounded RootN(Bounded x, Bounded n) => n.Range switch
    {
        { IsPoint: true, Lower: 2 } => Sqrt(x),
        { IsPoint: true, Lower: 3 } => Cbrt(x),
        { IsPoint: true, Lower: not 0 } when x.Range.Lower > 0 || (x.Range.Lower == 0 && n.Range.Lower > 0) => Pow(x, Divide(1, n)),
        { IsPoint: true, Lower: > 0 } when n.Range.Lower % 2 == 1 => CopySign(Pow(Abs(x), Divide(1, n)), x),
        _ => Unknown(x),
    };

    /// <summary><c>x % y</c>.</summary>
    public Bounded Remainder(Bounded x, Bounded y)
    {
        double minRatio = x.Range.Lower < 0 ? -1 : 0;
        double maxRatio = x.Range.Upper > 0 ? 1 : 0;
        return RemainderOf(x, y, Truncate(Divide(x, y)), minRatio, maxRatio);
    }

    /// <summary><see cref="double.Ieee754Remainder"/>.</summary>
    public Bounded Ieee754Remainder(Bounded x, Bounded y) => RemainderOf(x, y, Round(Divide(x, y)), -1, 1);

    // x − quotient·y lies between minRatio·|y| and maxRatio·|y|, however wide the range of the quotient is.
    private Bounded RemainderOf(Bounded x, Bounded y, Bounded quotient, double minRatio, double maxRatio)
    {
        if (!x.Range.IsFinite || !y.Range.IsFinite || y.Range.HasZero || !quotient.Range.IsFinite)
        {
            return Unknown(x, y);
        }

        var remainder = Subtract(x, Multiply(quotient, y));
        double maxDivisor = Elementary.Abs(y.Range).Upper;
        return new(remainder.Range.Within(minRatio * maxDivisor, maxRatio * maxDivisor), remainder.Node);
    }

    private Bounded Estimate(Bounded exact, Bounded x)
    {
        if (Elementary.Abs(x.Range) is not { Lower: > MinEstimateArgument, Upper: < MaxEstimateArgument })
        {
            return Unknown(x);
        }

        var range = exact.Range * new Interval(MinEstimateRatio, MaxEstimateRatio);
        return new(range.With(Decoration.Jump), exact.Node);
    }

    private Bounded Unknown(Bounded x, Bounded y = default) => Chain(Interval.Unknown, x, Interval.Entire, y, Interval.Entire);
}
