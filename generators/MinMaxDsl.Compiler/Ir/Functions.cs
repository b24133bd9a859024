using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>The primitives behind the functions of <c>Math</c> and <c>double</c>.</summary>
/// <remarks>
/// The compiler's own library lacks many of them, so their values here are only near enough for the analyzers. The costs are empirical.
/// </remarks>
internal static class Functions
{
    private const double Ln2 = 0.6931471805599453;

    // Just over half a unit in the last place, relative to the number, so that adding it reaches the neighbour.
    private const double RelativeHalfUlp = 1.2e-16;

    private static readonly Dictionary<(string Name, int Arity), Primitive> ByName = [];

    public static readonly Primitive Abs = Framework("Abs", 1, x => Math.Abs(x[0]), isExact: true);
    public static readonly Primitive Floor = Framework("Floor", 1, x => Math.Floor(x[0]));
    public static readonly Primitive Ceiling = Framework("Ceiling", 1, x => Math.Ceiling(x[0]));
    public static readonly Primitive Truncate = Framework("Truncate", 1, x => Math.Truncate(x[0]));
    public static readonly Primitive Round = Framework("Round", 1, x => Math.Round(x[0]));
    public static readonly Primitive Min = Framework("Min", 2, x => Math.Min(x[0], x[1]), cost: 2);
    public static readonly Primitive Max = Framework("Max", 2, x => Math.Max(x[0], x[1]), cost: 2);
    public static readonly Primitive MinNative = Framework("MinNative", 2, x => x[0] < x[1] ? x[0] : x[1]);
    public static readonly Primitive MaxNative = Framework("MaxNative", 2, x => x[0] > x[1] ? x[0] : x[1]);
    public static readonly Primitive MinNumber = Framework("MinNumber", 2, x => Pick(x, x[0] < x[1] || double.IsNaN(x[1])), cost: 2);
    public static readonly Primitive MaxNumber = Framework("MaxNumber", 2, x => Pick(x, x[0] > x[1] || double.IsNaN(x[1])), cost: 2);
    public static readonly Primitive MinMagnitude = Framework("MinMagnitude", 2, x => Pick(x, Math.Abs(x[0]) < Math.Abs(x[1])), cost: 2);
    public static readonly Primitive MaxMagnitude = Framework("MaxMagnitude", 2, x => Pick(x, Math.Abs(x[0]) > Math.Abs(x[1])), cost: 2);
    public static readonly Primitive MinMagnitudeNumber = Framework("MinMagnitudeNumber", 2, MinMagnitude.Evaluate, cost: 2);
    public static readonly Primitive MaxMagnitudeNumber = Framework("MaxMagnitudeNumber", 2, MaxMagnitude.Evaluate, cost: 2);
    public static readonly Primitive CopySign = Framework("CopySign", 2, x => WithSign(x[0], x[1]));
    public static readonly Primitive FusedMultiplyAdd = Framework("FusedMultiplyAdd", 3, x => (x[0] * x[1]) + x[2]);
    public static readonly Primitive MultiplyAddEstimate = Framework("MultiplyAddEstimate", 3, FusedMultiplyAdd.Evaluate);
    public static readonly Primitive Sqrt = Define("Sqrt", 1, "$V.$Sqrt", 16, x => Math.Sqrt(x[0]));

    public static readonly Primitive Sin = Ours("Sin", 22, Math.Sin);
    public static readonly Primitive Cos = Ours("Cos", 22, Math.Cos);
    public static readonly Primitive Tan = Ours("Tan", 45, Math.Tan);
    public static readonly Primitive SinPi = Ours("SinPi", 22, x => Math.Sin(Math.PI * x));
    public static readonly Primitive CosPi = Ours("CosPi", 22, x => Math.Cos(Math.PI * x));
    public static readonly Primitive TanPi = Ours("TanPi", 45, x => Math.Tan(Math.PI * x));
    public static readonly Primitive Asin = Ours("Asin", 40, Math.Asin);
    public static readonly Primitive Acos = Ours("Acos", 40, Math.Acos);
    public static readonly Primitive Atan = Ours("Atan", 40, Math.Atan);
    public static readonly Primitive AsinPi = Ours("AsinPi", 40, x => Math.Asin(x) / Math.PI);
    public static readonly Primitive AcosPi = Ours("AcosPi", 40, x => Math.Acos(x) / Math.PI);
    public static readonly Primitive AtanPi = Ours("AtanPi", 40, x => Math.Atan(x) / Math.PI);
    public static readonly Primitive Sinh = Ours("Sinh", 35, Math.Sinh);
    public static readonly Primitive Cosh = Ours("Cosh", 35, Math.Cosh);
    public static readonly Primitive Tanh = Ours("Tanh", 35, Math.Tanh);
    public static readonly Primitive Asinh = Ours("Asinh", 60, x => Math.Log(Math.Abs(x) + Math.Sqrt((x * x) + 1)) * (x < 0 ? -1 : 1));
    public static readonly Primitive Acosh = Ours("Acosh", 60, x => x < 1 ? double.NaN : Math.Log(x + Math.Sqrt((x * x) - 1)));
    public static readonly Primitive Atanh = Ours("Atanh", 50, x => Math.Log((1 + x) / (1 - x)) / 2);
    public static readonly Primitive Exp = Ours("Exp", 18, Math.Exp);
    public static readonly Primitive Exp2 = Ours("Exp2", 18, x => Math.Pow(2, x));
    public static readonly Primitive Exp10 = Ours("Exp10", 18, x => Math.Pow(10, x));
    public static readonly Primitive ExpM1 = Ours("ExpM1", 25, x => Math.Exp(x) - 1);
    public static readonly Primitive Exp2M1 = Ours("Exp2M1", 25, x => Math.Pow(2, x) - 1);
    public static readonly Primitive Exp10M1 = Ours("Exp10M1", 25, x => Math.Pow(10, x) - 1);
    public static readonly Primitive Log = Ours("Log", 20, Math.Log);
    public static readonly Primitive Log2 = Ours("Log2", 20, x => Math.Log(x) / Ln2);
    public static readonly Primitive Log10 = Ours("Log10", 20, Math.Log10);
    public static readonly Primitive LogP1 = Ours("LogP1", 20, x => Math.Log(x + 1));
    public static readonly Primitive Log2P1 = Ours("Log2P1", 20, x => Math.Log(x + 1) / Ln2);
    public static readonly Primitive Log10P1 = Ours("Log10P1", 20, x => Math.Log10(x + 1));
    public static readonly Primitive Cbrt = Ours("Cbrt", 50, x => Root(x, 3));
    public static readonly Primitive BitIncrement = Ours("BitIncrement", 4, x => x + StepToNeighbour(x));
    public static readonly Primitive BitDecrement = Ours("BitDecrement", 4, x => x - StepToNeighbour(x));
    public static readonly Primitive ReciprocalEstimate = Ours("ReciprocalEstimate", 50, x => 1 / x);
    public static readonly Primitive ReciprocalSqrtEstimate = Ours("ReciprocalSqrtEstimate", 50, x => 1 / Math.Sqrt(x));

    public static readonly Primitive Pow = Define("Pow", 2, "$L.Pow", 65, x => Math.Pow(x[0], x[1]));
    public static readonly Primitive Atan2 = Define("Atan2", 2, "$L.Atan2", 55, x => Math.Atan2(x[0], x[1]));
    public static readonly Primitive Atan2Pi = Define("Atan2Pi", 2, "$L.Atan2Pi", 55, x => Math.Atan2(x[0], x[1]) / Math.PI);
    public static readonly Primitive Hypot = Define("Hypot", 2, "$L.Hypot", 25, x => Math.Sqrt((x[0] * x[0]) + (x[1] * x[1])));
    public static readonly Primitive LogBase = Define("Log", 2, "$L.LogBase", 55, x => Math.Log(x[0], x[1]));
    public static readonly Primitive ScaleB = Define("ScaleB", 2, "$L.ScaleB", 6, x => x[0] * Math.Pow(2, x[1]));
    public static readonly Primitive RootN = Define("RootN", 2, "$L.RootN", 90, x => Root(x[0], x[1]));
    public static readonly Primitive ILogB = Define("ILogB", 1, "$L.ILogB", 10, x => BinaryExponent(x[0]), IrType.Integer);

    public static readonly Primitive Ieee754Remainder
        = Define("Ieee754Remainder", 2, "$L.Ieee754Remainder", 50, x => Math.IEEERemainder(x[0], x[1]));

    public static readonly Primitive RoundAwayFromZero = new(
        "RoundAwayFromZero",
        IrType.Real,
        "double.Round({0}, global::System.MidpointRounding.AwayFromZero)",
        "$L.RoundAwayFromZero({0})",
        x => Math.Round(x[0], MidpointRounding.AwayFromZero))
    {
        Cost = 3,
        IsExact = false,
    };

    // Only the optimiser makes the rest.
    public static readonly Primitive PowInteger = new("PowInteger", IrType.Real, "double.Pow({0}, {1})", "", Pow.Evaluate)
    {
        VectorByScalar = "$L.PowInteger({0}, {1})",
        Cost = 20,
        IsExact = false,
    };

    public static readonly Primitive FastPow = new("FastPow", IrType.Real, Pow.Scalar, "$L.FastPow({0}, {1})", Pow.Evaluate)
    {
        Cost = 40,
        IsExact = false,
    };

    /// <summary>The sine and the cosine of a vector, as two results.</summary>
    public static readonly Primitive SinCos = new("SinCos", IrType.Real, "", "$L.SinCos({0}, out {1}, out {2})", Sin.Evaluate)
    {
        Cost = 32,
        IsExact = false,
    };

    /// <summary>The primitive for a static method of <c>double</c>.</summary>
    public static Primitive? Find(string name, int arity) => ByName.TryGetValue((name, arity), out var primitive) ? primitive : null;

    private static double Pick(double[] x, bool first) => first ? x[0] : x[1];

    private static double WithSign(double x, double sign) => BitConverter.DoubleToInt64Bits(sign) < 0 ? -Math.Abs(x) : Math.Abs(x);

    private static double StepToNeighbour(double x) => Math.Max(Math.Abs(x) * RelativeHalfUlp, double.Epsilon);

    private static double BinaryExponent(double x) => Integers.FromReal.Evaluate([Math.Floor(Math.Log(Math.Abs(x)) / Ln2)]);

    private static double Root(double x, double n) => x < 0 && n % 2 != 0 ? -Math.Pow(-x, 1 / n) : Math.Pow(x, 1 / n);

    private static Primitive Framework(string name, int arity, Func<double[], double> evaluate, int cost = 1, bool isExact = false)
        => Define(name, arity, "$V." + name, cost, evaluate, isExact: isExact);

    private static Primitive Ours(string name, int cost, Func<double, double> evaluate)
        => Define(name, 1, "$L." + name, cost, x => evaluate(x[0]));

    private static Primitive Define(
        string name, int arity, string vector, int cost, Func<double[], double> evaluate, IrType? result = null, bool isExact = false)
    {
        string arguments = $"({string.Join(", ", Enumerable.Range(0, arity).Select(Literals.Placeholder))})";
        var primitive = new Primitive(name, result ?? IrType.Real, $"double.{name}{arguments}", vector + arguments, evaluate)
        {
            Cost = cost,
            IsExact = isExact,
        };
        ByName[(name, arity)] = primitive;
        return primitive;
    }
}
