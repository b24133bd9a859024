using System.Numerics;
using System.Runtime.Intrinsics;
using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Core.Tests.VectorMath;

/// <summary>Every real function that generated code calls.</summary>
internal static class LaneFunctions
{
    public static IReadOnlyList<LaneFunction> All { get; } =
    [
        Unary("Sin", 4, double.Sin, Lanes512.Sin, Lanes.Sin),
        Unary("Cos", 4, double.Cos, Lanes512.Cos, Lanes.Cos),
        Unary("Tan", 4, double.Tan, Lanes512.Tan, Lanes.Tan),
        Unary("Asin", 4, double.Asin, Lanes512.Asin, Lanes.Asin),
        Unary("Acos", 4, double.Acos, Lanes512.Acos, Lanes.Acos),
        Unary("Atan", 4, double.Atan, Lanes512.Atan, Lanes.Atan),
        Unary("Sinh", 4, double.Sinh, Lanes512.Sinh, Lanes.Sinh),
        Unary("Cosh", 4, double.Cosh, Lanes512.Cosh, Lanes.Cosh),
        Unary("Tanh", 4, double.Tanh, Lanes512.Tanh, Lanes.Tanh),
        Unary("Asinh", 4, double.Asinh, Lanes512.Asinh, Lanes.Asinh),
        Unary("Acosh", 4, double.Acosh, Lanes512.Acosh, Lanes.Acosh),
        Unary("Atanh", 4, double.Atanh, Lanes512.Atanh, Lanes.Atanh),
        Unary("Exp", 4, double.Exp, Lanes512.Exp, Lanes.Exp),
        Unary("Exp2", 4, double.Exp2, Lanes512.Exp2, Lanes.Exp2),
        Unary("Exp10", 4, double.Exp10, Lanes512.Exp10, Lanes.Exp10),
        Unary("ExpM1", 4, double.ExpM1, Lanes512.ExpM1, Lanes.ExpM1),
        Unary("Exp2M1", 4, double.Exp2M1, Lanes512.Exp2M1, Lanes.Exp2M1),
        Unary("Exp10M1", 4, double.Exp10M1, Lanes512.Exp10M1, Lanes.Exp10M1),
        Unary("Log", 4, double.Log, Lanes512.Log, Lanes.Log),
        Unary("Log2", 4, double.Log2, Lanes512.Log2, Lanes.Log2),
        Unary("Log10", 4, double.Log10, Lanes512.Log10, Lanes.Log10),
        Unary("LogP1", 4, double.LogP1, Lanes512.LogP1, Lanes.LogP1),
        Unary("Log2P1", 4, double.Log2P1, Lanes512.Log2P1, Lanes.Log2P1),
        Unary("Log10P1", 4, double.Log10P1, Lanes512.Log10P1, Lanes.Log10P1),
        Unary("Cbrt", 4, double.Cbrt, Lanes512.Cbrt, Lanes.Cbrt),
        Unary("SinPi", 4, double.SinPi, Lanes512.SinPi, Lanes.SinPi),
        Unary("CosPi", 4, double.CosPi, Lanes512.CosPi, Lanes.CosPi),
        Unary("TanPi", 4, double.TanPi, Lanes512.TanPi, Lanes.TanPi),
        Unary("AsinPi", 4, double.AsinPi, Lanes512.AsinPi, Lanes.AsinPi),
        Unary("AcosPi", 4, double.AcosPi, Lanes512.AcosPi, Lanes.AcosPi),
        Unary("AtanPi", 4, double.AtanPi, Lanes512.AtanPi, Lanes.AtanPi),
        Unary("BitIncrement", 0, double.BitIncrement, Lanes512.BitIncrement, Lanes.BitIncrement),
        Unary("BitDecrement", 0, double.BitDecrement, Lanes512.BitDecrement, Lanes.BitDecrement),
        Unary("RoundAwayFromZero", 0,
            x => Math.Round(x, MidpointRounding.AwayFromZero),
            Lanes512.RoundAwayFromZero,
            Lanes.RoundAwayFromZero),
        new("Pow", 4, double.Pow, Lanes512.Pow, Lanes.Pow),
        new("Atan2", 4, double.Atan2, Lanes512.Atan2, Lanes.Atan2),
        new("Atan2Pi", 4, double.Atan2Pi, Lanes512.Atan2Pi, Lanes.Atan2Pi),
        new("Hypot", 4, double.Hypot, Lanes512.Hypot, Lanes.Hypot),
        new("LogBase", 4, Math.Log, Lanes512.LogBase, Lanes.LogBase),
        new("Ieee754Remainder", 0, double.Ieee754Remainder, Lanes512.Ieee754Remainder, Lanes.Ieee754Remainder),
        new("Remainder", 0, (x, y) => x % y, Lanes512.Remainder, Lanes.Remainder),
        new("ScaleB", 0,
            (x, y) => double.ScaleB(x, (int)y),
            (x, y) => Lanes512.ScaleB(x, Integers(y)),
            (x, y) => Lanes.ScaleB(x, Integers(y))),
        new("RootN", 4, (x, y) => double.RootN(x, (int)y), (x, y) => Lanes512.RootN(x, Integers(y)), (x, y) => Lanes.RootN(x, Integers(y))),
        Unary("ILogB", 0,
            x => Math.ILogB(x),
            x => Vector512.ConvertToDouble(Lanes512.ILogB(x)),
            x => Vector.ConvertToDouble(Lanes.ILogB(x))),

        // The framework's own, which are emitted directly.
        Unary("Sqrt", 0, double.Sqrt, x => Vector512.Sqrt(x), x => Vector.SquareRoot(x)),
        Unary("Abs", 0, double.Abs, x => Vector512.Abs(x), x => Vector.Abs(x)),
        Unary("Floor", 0, double.Floor, x => Vector512.Floor(x), x => Vector.Floor(x)),
        Unary("Ceiling", 0, double.Ceiling, x => Vector512.Ceiling(x), x => Vector.Ceiling(x)),
        Unary("Round", 0, double.Round, x => Vector512.Round(x), x => Vector.Round(x)),
        Unary("Truncate", 0, double.Truncate, x => Vector512.Truncate(x), x => Vector.Truncate(x)),
        new("Min", 0, double.Min, (x, y) => Vector512.Min(x, y), (x, y) => Vector.Min(x, y)),
        new("Max", 0, double.Max, (x, y) => Vector512.Max(x, y), (x, y) => Vector.Max(x, y)),
        new("MinNumber", 0, double.MinNumber, (x, y) => Vector512.MinNumber(x, y), (x, y) => Vector.MinNumber(x, y)),
        new("MaxNumber", 0, double.MaxNumber, (x, y) => Vector512.MaxNumber(x, y), (x, y) => Vector.MaxNumber(x, y)),
        new("MinMagnitude", 0, double.MinMagnitude, (x, y) => Vector512.MinMagnitude(x, y), (x, y) => Vector.MinMagnitude(x, y)),
        new("MaxMagnitude", 0, double.MaxMagnitude, (x, y) => Vector512.MaxMagnitude(x, y), (x, y) => Vector.MaxMagnitude(x, y)),
        new("MinMagnitudeNumber", 0,
            double.MinMagnitudeNumber,
            (x, y) => Vector512.MinMagnitudeNumber(x, y),
            (x, y) => Vector.MinMagnitudeNumber(x, y)),
        new("MaxMagnitudeNumber", 0,
            double.MaxMagnitudeNumber,
            (x, y) => Vector512.MaxMagnitudeNumber(x, y),
            (x, y) => Vector.MaxMagnitudeNumber(x, y)),
        new("CopySign", 0, double.CopySign, (x, y) => Vector512.CopySign(x, y), (x, y) => Vector.CopySign(x, y)),
        new("FusedMultiplyAdd", 0,
            (x, y) => Math.FusedMultiplyAdd(x, y, -x),
            (x, y) => Vector512.FusedMultiplyAdd(x, y, -x),
            (x, y) => Vector.FusedMultiplyAdd(x, y, -x)),
    ];

    public static LaneFunction Named(string name) => All.Single(function => function.Name == name);

    public static LaneFunction Unary(
        string name,
        int bound,
        Func<double, double> scalar,
        Func<Vector512<double>, Vector512<double>> wide,
        Func<Vector<double>, Vector<double>> portable)
        => new(name, bound, (x, _) => scalar(x), (x, _) => wide(x), (x, _) => portable(x));

    private static Vector512<long> Integers(Vector512<double> y)
        => Vector512.ConvertToInt64(Vector512.Clamp(y, Vector512.Create<double>(int.MinValue), Vector512.Create<double>(int.MaxValue)));

    private static Vector<long> Integers(Vector<double> y)
        => Vector.ConvertToInt64(Vector.Clamp(y, Vector.Create<double>(int.MinValue), Vector.Create<double>(int.MaxValue)));
}
