using System.Reflection;

namespace MinMaxDsl.Vectors.Tests;

public class FunctionTests
{
    private static readonly string[] Exponents = ["-4", "-3", "-2", "-1", "-0.5", "0", "0.25", "1.0 / 3", "0.5", "1", "1.5", "2", "2.5", "3", "4", "7", "64"];

    // Estimates differ between processors by design.
    private static readonly Bodies Calls = new("", [
        .. from type in new[] { typeof(Math), typeof(double) }
           from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
           where method.ReturnType == typeof(double) && !method.IsSpecialName && !method.IsGenericMethod
           where !method.Name.EndsWith("Estimate", StringComparison.Ordinal) && !method.Name.EndsWith("Native", StringComparison.Ordinal)
           where method.GetParameters().All(parameter => parameter.ParameterType == typeof(double))
           select $"return {type.Name}.{method.Name}({string.Join(", ", "ux2".Take(method.GetParameters().Length))});",
        .. Exponents.Select(exponent => $"return Math.Pow(u, {exponent});")]);

    public static TheoryData<string> Cases => Calls.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryRealFunctionIsVectorisedWithinFourUlp(string body)
    {
        Assert.Empty(Calls[body].Info.Notes);
        Batches.Check(Calls[body], ulps: 4);
    }

    [Fact]
    public void FastMathIsWithinTwoUlpAnOperation()
        => Agreement.Check(Build.Problem("[FastMath] " + Bodies.Source("return (u * u + 1) / (x * x + 3);")), ulps: 6);
}
