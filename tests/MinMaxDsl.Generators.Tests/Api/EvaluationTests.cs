namespace MinMaxDsl.Generators.Tests.Api;

public class EvaluationTests
{
    private static readonly IProblem Beam = Build.Problem(Examples.Beam);
    private static readonly IProblem Mission = Build.Problem(Examples.Mission);

    [Fact]
    public void InfoHasCountsNamesAndUnits()
    {
        var info = Beam.Info;
        Assert.Equal(("Beam", 2, 1, 2), (info.Name, info.DesignCount, info.ScenarioCount, info.OutputCount));
        var variables = info.DesignVariables.Concat(info.UncertainVariables);
        Assert.Equal(["width m", "depth m", "load N"], variables.Select(variable => $"{variable.Name} {variable.Unit}"));
        Assert.Equal(["Mass kg", "Stress Pa"], info.Outputs.Select(output => $"{output.Name} {output.Unit}"));
    }

    [Fact]
    public void BatchesAreVariableMajor()
    {
        double[] values = new double[6];
        Mission.EvaluateDesigns(..2, [1, 2, 3, 4, 5, 6, 0, 0, 0], [0, 0], values);
        Assert.Equal([4, 10, 18, 40, 50, 60], values);
        Mission.EvaluateScenarios(3..5, [2, 1, 0], [0.1, 0.2, 0.3, 0.4, 0.5, 0.6], values);
        Assert.Equal([0.2, 0.4, 0.6, 0.8, 1, 1.2], values);
    }

    [Fact]
    public void EveryRangeOfOutputsIsASliceOfTheWhole()
    {
        double[] design = [2, 3, 0], scenario = [0.5, -0.25], all = Mission.At(design, scenario);
        for (int start = 0; start <= all.Length; start++)
        {
            for (int end = start; end <= all.Length; end++)
            {
                var range = start..^(all.Length - end);
                double[] values = new double[end - start];
                Mission.Evaluate(range, design, scenario, values);
                Assert.Equal(all[range], values);
                Agreement.CheckScenarios(Mission, range, design, [scenario, [0, 1], [1, 0]]);
            }
        }
    }

    [Fact]
    public void OnlyTheMethodsAskedForRunAndTheirExceptionsSurface()
    {
        var problem = Build.Problem("""
            partial class P
            {
                [Objective] double F([Design(0, 9)] double x) => x;
                [Constraint] double G(double x) => x > 5 ? throw new TimeoutException() : x;
            }
            """);
        double[] values = new double[2];
        problem.EvaluateDesigns(..1, [1, 7], [], values);
        Assert.Equal([1, 7], values);
        Assert.Throws<TimeoutException>(() => problem.EvaluateDesigns(1.., [1, 7], [], values));
    }

    [Theory]
    [InlineData("point", 1, 1, 2, "design")]
    [InlineData("point", 2, 2, 2, "scenario")]
    [InlineData("point", 2, 1, 4, "values")]
    [InlineData("scenarios", 4, 3, 6, "design")]
    [InlineData("scenarios", 2, 3, 5, "values")]
    [InlineData("designs", 5, 1, 4, "designs")]
    [InlineData("designs", 4, 0, 4, "scenario")]
    [InlineData("designs", 4, 1, 6, "values")]
    public void AWrongLengthThrowsAndNamesTheArgument(string shape, int design, int scenario, int values, string argument)
    {
        Action<Range, ReadOnlySpan<double>, ReadOnlySpan<double>, Span<double>> evaluate = shape switch
        {
            "point" => Beam.Evaluate,
            "designs" => Beam.EvaluateDesigns,
            _ => Beam.EvaluateScenarios,
        };
        Assert.Throws<ArgumentException>(argument, () => evaluate(.., new double[design], new double[scenario], new double[values]));
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 1)]
    public void ARangeOutsideTheOutputsThrows(int start, int end)
        => Assert.Throws<ArgumentOutOfRangeException>("outputs", () => Beam.EvaluateScenarios(start..end, [1, 1], [1], new double[3]));

    [Theory]
    [InlineData(0)]
    [InlineData(67)]
    public void BatchCallsAllocateNothing(int count)
    {
        foreach (var problem in new[] { Beam, Mission })
        {
            var info = problem.Info;
            double[] designs = Ones(info.DesignCount * count);
            double[] scenarios = Ones(info.ScenarioCount * count);
            double[] values = new double[info.OutputCount * count];
            double[] design = Ones(info.DesignCount), scenario = Ones(info.ScenarioCount);
            long Allocated()
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                problem.EvaluateDesigns(.., designs, scenario, values);
                problem.EvaluateScenarios(.., design, scenarios, values);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            // A thread's first call sets up its workspace.
            Allocated();
            Assert.Equal(0, Allocated());
        }

        static double[] Ones(int length) => [.. Enumerable.Repeat(1.0, length)];
    }

    [Fact]
    public async Task ThreadsDoNotDisturbOneAnother()
    {
        await Task.WhenAll(Enumerable.Range(0, 4).Select(Start));

        static Task Start(int thread) => Task.Factory.StartNew(() => CheckSeeds(10 * thread), TaskCreationOptions.LongRunning);

        static void CheckSeeds(int first)
        {
            foreach (int seed in Enumerable.Range(first, 10))
            {
                Agreement.Check(Mission, seed: seed);
            }
        }
    }
}
