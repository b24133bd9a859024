using System.Reflection;

namespace MinMaxDsl.Vectors.Tests;

public class FunctionTests
{
    private static readonly string[] Exponents =
        ["-4", "-3", "-2", "-1", "-0.5", "0", "0.25", "1.0 / 3", "0.5", "1", "1.5", "2", "2.5", "3", "4", "7", "64"];

    // The native forms leave NaN and the sign of zero to the processor.
    private static readonly Bodies Calls = new("", [
        .. from type in new[] { typeof(Math), typeof(double) }
           from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
           where method.ReturnType == typeof(double) && !method.IsSpecialName && !method.IsGenericMethod
           where !method.Name.EndsWith("Estimate", StringComparison.Ordinal) && !method.Name.EndsWith("Native", StringComparison.Ordinal)
           where method.GetParameters().All(parameter => parameter.ParameterType == typeof(double))
           select $"return {type.Name}.{method.Name}({string.Join(", ", "ux2".Take(method.GetParameters().Length))});",
        "return double.ScaleB(u, (int)x);",
        "return double.RootN(u, 3) * double.RootN(1, (int)x | 1);",
        "return Math.ILogB(u);",
        "return double.SinCosPi(u).CosPi;",
        "var (sine, cosine) = Math.SinCos(u); return x > 0 ? sine : cosine;",
        "return double.ReciprocalEstimate(u);",
        "return double.ReciprocalSqrtEstimate(u);",
        .. Enum.GetNames<MidpointRounding>()
            .Select(mode => $"return Math.Round(u, MidpointRounding.{mode}) + Math.Round(u, 3, MidpointRounding.{mode});"),
        .. from method in typeof(double).GetMethods(BindingFlags.Public | BindingFlags.Static)
           where method.Name.StartsWith("Is", StringComparison.Ordinal) && method.Name is not ("IsPow2" or "IsNegative" or "IsPositive")
           select $"return double.{method.Name}(u) ? 1 : double.{method.Name}(Math.Round(x)) ? 2 : 3;",
        .. from name in "Exp Sin Cos Sinh Cosh Conjugate Reciprocal".Split(' ')
           from part in (string[])["Real", "Imaginary"]
           select $"return System.Numerics.Complex.{name}(new(x, u)).{part};",
        "return System.Numerics.Complex.Log(new(x * x + 9, u)).Real;", "return System.Numerics.Complex.Log(new(x, u)).Imaginary;",
        "return new System.Numerics.Complex(x, u).Magnitude;", "return new System.Numerics.Complex(x, u).Phase;",
        .. Exponents.Select(exponent => $"return Math.Pow(u, {exponent});")]);

    public static TheoryData<string> Cases => Calls.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryRealFunctionIsVectorisedWithinFourUlp(string body)
    {
        Assert.Empty(Calls[body].Info.Notes);
        Batches.Check(Calls[body], ulps: 4);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryRealFunctionStaysInsideItsEnclosure(string body)
    {
        double continuous = Enclosures.Check(Calls[body], boxes: 120);
        bool alwaysJumps = body.Contains("Estimate", StringComparison.Ordinal) || body.Contains(".Bit", StringComparison.Ordinal);
        Assert.True(continuous > 0.05 || alwaysJumps, $"Only {continuous} were continuous.");
    }

    [Fact]
    public void FastMathIsWithinTwoUlpAnOperation()
        => Agreement.Check(Build.Problem("[FastMath] " + Bodies.Source("return (u * u + 1) / (x * x + 3);")), ulps: 6);
}
