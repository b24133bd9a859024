using System.Text.RegularExpressions;

namespace MinMaxDsl.Vectors.Tests;

public class OptimisationTests
{
    [Fact]
    public void WorkOnTheFixedSideLeavesTheSweep()
    {
        const string Body = "double sum = Math.Exp(x); for (int i = 0; i < 9; i++) if (u > i) sum += Math.Tanh(x * x + i) * u; return sum;";
        var (prelude, sweep) = Kernel(Body);
        Assert.Contains("double.Exp(", prelude);
        Assert.Contains("double.Tanh(", prelude);
        Assert.DoesNotMatch("Exp|Tanh", sweep);
    }

    [Fact]
    public void ACommonSubexpressionIsComputedOnce()
        => Assert.Single(Regex.Matches(Kernel("return Math.Sqrt(u + x) * (1 + Math.Sqrt(u + x));").Sweep, @"Sqrt\("));

    [Fact]
    public void SmallPowersBecomeProductsAndRoots()
        => Assert.DoesNotContain("Pow", Kernel("return Math.Pow(u, 2) + Math.Pow(u * u, 1.5) + Math.Pow(u * u + 1, -2);").Sweep);

    [Fact]
    public void TheSineAndCosineOfOneAngleArePaired()
    {
        string sweep = Kernel("return 5 + Math.Sin(u * x) + Math.Cos(u * x);").Sweep;
        Assert.Contains("SinCos(", sweep);
        Assert.DoesNotMatch(@"\.(Sin|Cos)\(", sweep);
    }

    [Fact]
    public void OnlyADearArmIsSkipped()
    {
        Assert.Contains("Any(", Kernel("return u > 2 ? Math.Pow(u, x) : u;").Sweep);
        Assert.DoesNotContain("Any(", Kernel("return u > 2 ? u * x : u;").Sweep);
    }

    [Fact]
    public void ARecurrenceKeepsSeveralVectorsInFlightUnderTheUsersNames()
        => Assert.Contains(
            "speedD = ",
            Kernel("double speed = u; for (int i = 0; i < 50; i++) speed = x / (1 + speed * speed); return speed;").Sweep);

    [Fact]
    public void OnlyFastMathFusesAndTakesReciprocals()
    {
        const string Body = "return (u * u + 1) / (x * x + 3);";
        Assert.DoesNotContain("MultiplyAdd", Kernel(Body).Sweep);
        Assert.Contains(" / ", Kernel(Body).Sweep);
        Assert.Contains("MultiplyAdd", Kernel(Body, "[FastMath] ").Sweep);
        Assert.DoesNotContain(" / ", Kernel(Body, "[FastMath] ").Sweep);
    }

    [Fact]
    public void AnIndexMadeOfTestsIsNeitherWrappedNorChecked()
    {
        const string Table = "Span<double> t = stackalloc double[6]; for (int i = 0; i < 6; i++) t[i] = u * i; ";
        Assert.DoesNotMatch("Wrap|Check", Kernel(Table + "return t[(u > x ? 3 : 0) + (u > 1 ? 2 : 0)];").Sweep);
        Assert.Contains("Check", Kernel(Table + "return t[(u > 100 ? 4 : 0) + (u > 1 ? 2 : 0)];").Sweep);
        Assert.Contains("Wrap", Kernel("return (u > x ? int.MaxValue : 0) + (u > 1 ? 2 : 0);").Sweep);
    }

    private static (string Prelude, string Sweep) Kernel(string body, string attributes = "")
    {
        var build = Build.Of(attributes + Bodies.Source(body));
        Agreement.Check(build.Create(), ulps: 64);
        const string Pattern = @"void FOverScenarios512\(Sweep sweep\)(.*?)while \(sweep.MoveNext(.*?)\n    }";
        var parts = Regex.Match(build.Generated, Pattern, RegexOptions.Singleline);
        Assert.True(parts.Success);
        return (parts.Groups[1].Value, parts.Groups[2].Value);
    }
}
