namespace MinMaxDsl.Interop.Tests;

public class BuilderTests
{
    [Fact]
    public void ABuiltProblemHasTheAnswerOfItsGeneratedTwin()
    {
        var built = new ProblemBuilder()
            .Assume("Size", u => Mixed.Size(u[0]), atMost: 0.25)
            .Constraint("Reach", (d, u) => Mixed.Reach(d[0], (int)d[1], u[0]), atLeast: -4, atMost: 5)
            .Objective("Gain", (d, u) => Mixed.Gain(d[0], (int)d[1], u[0]), maximize: true)
            .Design(new("x", new Domain([(-2, -1), (1, 3)]))).Design("n", 0, 5, isInteger: true).Uncertain("u", -1, 1).Build();
        Assert.Equal(["Gain", "Reach", "Size"], built.Info.Outputs.Select(output => output.Name));
        Assert.All([built.Solve(), new Mixed().Solve()], solution =>
        {
            Assert.Equal(3.5, solution.WorstCase.Value, 1e-6);
            Assert.Equal([-1, 5], solution.DesignVector.Select(value => Math.Round(value, 6)));
        });
    }

    [Fact]
    public void ASimulationRunsOncePerPointAndMayOverwriteItsArguments()
    {
        int runs = 0;
        var problem = new ProblemBuilder().Design("x", 0, 9, length: 2).Uncertain("u", 0, 9)
            .Simulation([new("c", OutputRole.Constraint), new("f", OutputRole.Objective)], (d, u) => [++runs, d[0] += d[1] * u[0]]).Build();
        double[] values = new double[4];
        problem.EvaluateScenarios(.., [1, 2], [3, 4], values);
        Assert.Equal([7, 9, 1, 2], values);
        problem.EvaluateDesigns(..1, [1, 2, 3, 4], [5], values.AsSpan(0, 2));
        Assert.Equal([16, 22], values[..2]);
        Assert.Equal(0, problem.Info.Outputs[1].AtMost);
        Assert.Throws<ArgumentException>(() => problem.Evaluate(.., [1], [3], new double[2]));
    }

    [Fact]
    public void BadDeclarationsNameTheirCauseAndChangeNothing()
    {
        var builder = new ProblemBuilder("Rig").Design("x", 0, 1);
        void Refused(string cause, Func<object> act) => Assert.Contains(cause, Assert.ThrowsAny<SystemException>(act).Message);
        Refused("already has a variable 'x'", () => builder.Uncertain("x", 0, 1));
        Refused("'y' runs from 2 to 1", () => builder.Design("y", 2, 1));
        Refused("none lies between", () => builder.Design("y", 0.2, 0.8, isInteger: true));
        Refused("the length 0", () => builder.Design("y", 0, 1, length: 0));
        Refused("No value of 'c'", () => builder.Constraint("c", atLeast: 2, atMost: 1));
        Refused("Rig has no objective", builder.Build);
        Refused("'f' has no function", builder.Objective("f").Build);
        Refused("already has an output 'f'", () => builder.Constraint("f"));
        Assert.Equal((1, 0, 1), (builder.Describe().DesignCount, builder.Describe().ScenarioCount, builder.Describe().OutputCount));

        var broken = new ProblemBuilder().Design("x", 0, 1).Simulation([new("f", OutputRole.Objective)], (_, _) => [1, 2]).Build();
        Assert.Contains("declares 1 outputs, but returned 2", Assert.Throws<EvaluationException>(() => broken.Solve()).Message);
    }
}
