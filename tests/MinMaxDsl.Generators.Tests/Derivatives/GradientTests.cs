using System.Reflection;

namespace MinMaxDsl.Generators.Tests.Derivatives;

public class GradientTests
{
    private const string Simulation = """
        using System.Numerics;

        record struct Body(double Position, double Speed);

        sealed partial class Rig
        {
            static readonly double[] Drag = [0.1, 0.3, 0.2, 0.6, 0.4];
            int N { get; } = 11;

            void Run(
                [Design(0.2, 1, LengthFrom = nameof(N))] ReadOnlySpan<double> gain, [Design(1, 3)] int stages,
                [Uncertain(0.5, 2, Length = 6)] double[] load,
                [Objective] out double cost, [Constraint(Length = 3)] Span<double> stress)
            {
                Span<double> now = stackalloc double[4], next = stackalloc double[4];
                var body = new Body(load[0], 0);
                for (int step = 0; step < 12 * stages; step++)
                {
                    int cell = Math.Clamp((int)body.Position, 0, 3);
                    double drag = double.Lerp(Drag[cell], Drag[cell + 1], body.Position - cell);
                    body = body with { Speed = body.Speed + 0.05 * (gain[step % N] * load[step % 6] - drag * body.Speed),
                        Position = body.Position + 0.05 * body.Speed };
                    for (int i = 0; i < 4; i++) next[i] = 0.5 * now[(i + 1) % 4] + Math.Sin(body.Speed + i);
                    next.CopyTo(now);
                    if (body.Position > 2.4) break;
                }

                double root = load[1];
                while (Math.Abs(root * root - gain[2]) > 1e-14) root = 0.5 * (root + gain[2] / root);
                Shape(now, gain[3], out double first);
                Shape(now[1..], load[4], out double second);
                cost = body.Position + root + first * second + (new Complex(gain[0], load[2]) / new Complex(load[3], gain[^1])).Magnitude;
                for (int i = 0; i < 2; i++) stress[i] = load[i] > 1 ? now[i] * gain[i] : gain[i + 1] / load[5];
            }

            [Constraint]
            double Size(ReadOnlySpan<double> gain) => gain[0] * gain[5];

            static void Shape(Span<double> state, double x, out double y)
            {
                y = x;
                BULK
                state[0] += y;
            }
        }
        """;

    private static readonly string Large = Simulation.Replace(
        "BULK",
        string.Concat(Enumerable.Range(1, 40).Select(i => $"y = 0.9 * y + Math.Cos(x * {i % 3} + state[{i % 3}]) / {i};\n")));

    [Fact]
    public void EveryRealFunctionMatchesFiniteDifferences()
    {
        var functions = typeof(double).GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Where(method => method is { IsSpecialName: false, IsGenericMethod: false } && method.ReturnType == typeof(double))
            .Where(method => !method.Name.EndsWith("Estimate", StringComparison.Ordinal))
            .Where(method => method.GetParameters().All(parameter => parameter.ParameterType == typeof(double)))
            .Select(CallOf)
            .Concat(["x % u", "double.RootN(x - u, 3)", "double.ScaleB(x * u, 3)"])
            .Concat(["Math.Pow(x - u, 3)", "Math.Pow(x, 0.5) * Math.Pow(2, u)", "double.SinCos(x * u).Cos"])
            .ToList();
        const string Header = "[Objective] double F([Design(0, 1)] double x, [Uncertain(0, 1)] double u)";
        var build = Build.Of(string.Concat(functions.Select((call, i) => $"partial class P{i} {{ {Header} => {call}; }}\n")));
        Assert.True(functions.Count > 60);
        Assert.All(functions.Index(), function =>
        {
            var (compared, nonZero) = Gradients.Check(build.Create($"P{function.Index}"));
            Assert.InRange(compared, 25, 40);
            Assert.Equal(function.Item.Split('.', '(') is [_, "Floor" or "Ceiling" or "Truncate" or "Round", ..], nonZero == 0);
        });
    }

    [Fact]
    public void ASimulationMatchesFiniteDifferences()
    {
        var build = Build.Of(Large);
        Assert.Contains("ShapeDesignGradient", build.Generated);
        var (compared, nonZero) = Gradients.Check(build.Create());
        Assert.InRange(compared, 1700, 1800);
        Assert.InRange(nonZero, 500, 1800);
    }

    [Theory]
    [InlineData("u > 0 ? Math.Sqrt(u) : u", 0, -4, 0, 1)]
    [InlineData("Math.Sqrt(x) + 3 * u", 0, 1, double.PositiveInfinity, 3)]
    [InlineData("Math.Sqrt(x * x + u * u)", 0, 0, 0, 0)]
    [InlineData("double.Hypot(x, u) + Math.Atan2(x, u)", 0, 0, 0, 0)]
    [InlineData("x * Math.Sqrt(x) + Math.Pow(x, 1.5) + u", 0, 1, 0, 1)]
    [InlineData("Math.Pow(x, u)", 0, 2, 0, 0)]
    [InlineData("Math.Abs(x) + Math.Abs(u)", 0, -1, 1, -1)]
    [InlineData("Math.Max(x, u) + Math.Min(x, u)", 1, 1, 2, 0)]
    [InlineData("Math.Max(0, Math.Log(x)) + u", 0, 1, 0, 1)]
    [InlineData("Math.Floor(x) + (int)u * x", 1, 2, 2, 0)]
    public void KinksAndPolesStayWithTheirOwnVariable(string body, double x, double u, double byX, double byU)
    {
        string source = $"partial class P {{ [Objective] double F([Design(-5, 5)] double x, [Uncertain(-5, 5)] double u) => {body}; }}";
        var problem = Build.Problem(source);
        Assert.Equal([byX], problem.GradientsAt([x], [u], byDesign: true, out _));
        Assert.Equal([byU], problem.GradientsAt([x], [u], byDesign: false, out double[] values));
        Assert.Equal(problem.At([x], [u]), values);
    }

    [Fact]
    public void GradientsAllocateNothingAndKeepToTheirRange()
    {
        var problem = (IDifferentiableProblem)Build.Problem(Large);
        double[] design = [.. Enumerable.Repeat(0.5, 11), 2];
        double[] scenario = [1.5, 0.7, 1, 1, 1, 1];
        double[] values = new double[2];
        double[] gradients = new double[24];
        double[] all = problem.GradientsAt(design, scenario, byDesign: true, out double[] allValues);
        long before = GC.GetAllocatedBytesForCurrentThread();
        problem.EvaluateDesignGradient(1..3, design, scenario, values, gradients);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(all[12..36], gradients);
        Assert.Equal(allValues[1..3], values);
        var error = Assert.Throws<ArgumentException>(() => problem.EvaluateScenarioGradient(1..3, design, scenario, values, gradients));
        Assert.Equal("gradients", error.ParamName);
    }

    [Fact]
    public void OnlyVectorisedOutputsHaveGradients()
    {
        var build = Build.Of("""
            partial class Mixed
            {
                float Scale = 2;
                [Objective] double F([Design(0, 1)] double x) => x > 2 ? throw new InvalidOperationException("far") : Scale * Scale * x;
                [Constraint] double G(double x) => (float)x;
            }

            partial class Opaque { int calls; [Objective] double F([Design(0, 1)] double x) => x + calls++; }
            """);
        var mixed = (IDifferentiableProblem)build.Create("Mixed");
        double[] gradient = [0];
        mixed.EvaluateDesignGradient(0..1, [0.5], [], [0], gradient);
        mixed.EvaluateScenarioGradient(0..1, [0.5], [], [0], []);
        Assert.Equal([4], gradient);
        Assert.Equal([true, false], mixed.Info.Outputs.Select(output => output.HasGradient));
        var refusal = Assert.Throws<NotSupportedException>(() => mixed.EvaluateDesignGradient(1..2, [0.5], [], [0], [0]));
        Assert.Contains("'G' has no gradient", refusal.Message);
        Assert.Equal("far", Assert.Throws<InvalidOperationException>(() => mixed.EvaluateDesignGradient(0..1, [3], [], [0], [0])).Message);
        Assert.IsNotAssignableFrom<IDifferentiableProblem>(build.Create("Opaque"));
    }

    private static string CallOf(MethodInfo method)
    {
        string[] arguments = [method.Name == "Acosh" ? "1 + x * u" : "x * u", "x - u", "x + u"];
        string call = $"double.{method.Name}({string.Join(", ", arguments.Take(method.GetParameters().Length))})";
        return call.Replace("Log(x * u, x - u)", "Log(x * u, x + 1)");
    }
}
